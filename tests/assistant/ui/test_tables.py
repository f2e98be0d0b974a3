"""What is on the screen in an input table is what is saved."""

from playwright.sync_api import expect

from planning.roster.model import Request
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, ward
from tests.assistant.ui.tables import Table


def test_save_takes_the_cell_that_is_being_typed_and_a_draft_outlasts_a_reload(planner, store):
    saved, page, table = store.create(*ward()), planner.page, Table(planner)
    planner.open(saved.id, step="inputs", table="staff")
    table.type(0, 2, "seniors")
    planner.keyed("save").click()
    planner.saved("Edit Staff")
    assert store.open(saved.id).problem.staff[0].groups == ("seniors",)

    table.type(1, 3, "lots\n")
    planner.sees("Row 3, Hours per week:")
    expect(page.locator("mark")).to_have_text("lots")
    expect(page.locator(".wp-good")).to_have_count(0)
    page.reload()
    planner.sees("Row 3, Hours per week:")
    planner.keyed("icon-language").click()
    planner.sees("Ligne 3, Heures")
    planner.keyed("icon-language").click()
    planner.sees("Row 3, Hours per week:")
    planner.step("plan")
    planner.sees("Your edits to Staff are not saved")
    planner.step("inputs")
    table.type(1, 3, "30\n")
    planner.keyed("save").click()
    planner.sees("The inputs are in order")
    assert store.open(saved.id).problem.staff[1].hours_per_week == 30

    planner.turn_to("Settings")
    end = page.get_by_role("textbox", name="End date")
    end.fill("01/05/2024")
    planner.keyed("save").click()
    planner.sees("End date: '01/05/2024' is ambiguous")
    end.fill("2024-01-05")
    planner.keyed("save").click()
    planner.saved("Change the settings")
    assert store.open(saved.id).problem.end.day == 5


def test_rows_keep_their_identity_and_what_else_saving_does_is_shown_first(planner, store):
    problem, plan = ward()
    wishes = tuple(Request(who=name, request="Prefers", shifts="D") for name in (ADA, BORIS, CARMEN))
    saved, table = store.create(problem.replace(requests=wishes), plan), Table(planner)
    planner.open(saved.id, step="inputs", table="staff")
    table.type(0, 1, "Ada Aspen\n")
    planner.sees("Saving also does this")
    table.delete(2)
    planner.sees(CARMEN, ".wp-notice.wp-warn")
    table.add(2, "Dan Dogwood\n")
    planner.keyed("icon-language").click()
    planner.sees("Enregistrer a aussi ces effets")
    planner.open(saved.id, step="inputs", table="staff", language="en").keyed("save").click()
    planner.saved("Edit Staff")
    saved = store.open(saved.id)
    assert [str(row.who) for row in saved.problem.requests] == ["Ada Aspen", BORIS]
    assert saved.plan.rows == {"Ada Aspen": plan.rows[ADA], BORIS: plan.rows[BORIS], "Dan Dogwood": ("",) * 3}

    table.type(1, 1, "")  # which empties Boris's row, and so removes him
    planner.keyed("save").click()
    planner.sees("Saving also does this")
    planner.keyed("discard").click()
    planner.sees("The inputs are in order")
    assert store.open(saved.id).version == saved.version
