import re

import openpyxl
from playwright.sync_api import expect

import exporters
import importers
from assistant.actions import SetCell
from planning.problem import audit
from planning.roster.model import Request
from templates.examples import EXAMPLES
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, MONDAY, ward


def test_upload_solve_reorder_solve_again_and_download(planner, tmp_path):
    """No one wants Monday's night, so cover and wishes cannot both be met: their order decides."""
    wishes = (Request(who=name, request="Avoids", first=MONDAY, shifts="N") for name in (ADA, BORIS, CARMEN))
    exporters.save(tmp_path / "ward.xlsx", ward()[0].replace(requests=tuple(wishes)))
    planner.open().upload(tmp_path / "ward.xlsx")
    planner.sees("The inputs are in order")
    planner.solve()
    planner.sees("Wishes 1", ".st-key-verdict")

    planner.step("priorities")
    planner.press("Move Wishes up")
    planner.saved("Minimum cover > Wishes > Contract hours")
    planner.press("Move Wishes up")
    planner.saved("Wishes > Minimum cover")
    planner.solve()
    planner.sees("1 shift is open", ".st-key-verdict")
    planner.turn_to("Before and after")
    planner.sees("1 better")
    planner.sees("1 worse")

    planner.step("download")
    path = planner.download(planner.keyed("workbook"), tmp_path)
    assert openpyxl.load_workbook(path).active.title == "Roster"
    loaded = importers.read(path)
    scores = [(score.name, score.penalty) for score in audit(loaded.problem, loaded.plan).scores]
    assert scores[:2] == [("Wishes", 0), ("Minimum cover", 1)]


def test_edit_pin_replan_undo_and_download(planner, store, tmp_path):
    saved = store.create(*ward())
    planner.open(saved.id).menu(planner.cell(BORIS, 1), "D")
    planner.sees("This plan breaks a Must rule")
    expect(planner.cell(BORIS, 1)).to_have_class(re.compile("broken"))
    planner.keyed("icon-undo").click()
    planner.sees("Every Must rule is kept")

    planner.menu(planner.page.get_by_role("rowheader", name=BORIS), "Pin")
    expect(planner.page.locator("td.pinned")).to_have_count(3)
    planner.menu(planner.cell(BORIS, 2), "Unpin")
    expect(planner.page.locator("td.pinned")).to_have_count(2)

    planner.menu(planner.cell(ADA, 1), "Enter an absence…")
    planner.sees("Ada Alder is off sick on Tue 2 Jan", "[role=dialog]")
    planner.keyed("replan-now").click()
    planner.solved("Replanned")
    planner.sees("Tue 2 Jan: Off → D", ".st-key-calls")
    planner.sees("2 changes")
    mended = {ADA: ("D", "Leave", "D"), BORIS: ("N", "N", "N"), CARMEN: ("", "D", "")}
    assert store.open(saved.id).plan.rows == mended

    planner.keyed("icon-undo").click()
    planner.sees("1 shift is open")
    planner.keyed("icon-redo").click()
    planner.saved("Replanned")
    planner.step("download")
    assert importers.read(planner.download(planner.keyed("workbook"), tmp_path)).plan.rows == mended
    planner.keyed("publish-now").click()
    planner.sees("People have this plan")
    assert CARMEN in planner.download(planner.keyed("csv"), tmp_path).read_text(encoding="utf-8-sig")
    assert planner.download(planner.keyed("calendars"), tmp_path).suffix == ".zip"
    planner.press("Start the next period")
    planner.saved("Opened")
    assert store.open(store.plans()[0].id).problem.history.rows[CARMEN][-3:] == ("", "D", "")


def test_a_solve_is_found_again_after_a_reload_and_can_be_stopped(planner, store):
    saved = store.create(EXAMPLES["ward"].build())
    planner.open(saved.id).solve_at_length()
    planner.page.reload()
    planner.sees("Points lost", ".st-key-progress")  # the live curve
    planner.keyed("stop").click()
    planner.solved()
    expect(planner.page.get_by_role("rowheader", name=ADA)).to_be_visible()


def test_answers_swaps_charts_and_versions(planner, store):
    saved = store.create(*ward())
    planner.open(saved.id).menu(planner.cell(ADA, 0), "Who can cover?")
    planner.sees(CARMEN, ".st-key-option-0")
    planner.keyed("option-0").click()
    expect(planner.cell(CARMEN, 0)).to_have_text("D")

    planner.menu(planner.cell(BORIS, 2), "Swap with someone…")
    planner.choose("Swap Boris Birch with", CARMEN)
    planner.keyed("confirm").click()
    expect(planner.cell(CARMEN, 2)).to_have_text("N")

    planner.turn_to("By shift")
    expect(planner.cell("N", 2)).to_have_text(CARMEN)
    planner.turn_to("Charts")
    planner.sees("Fair share")
    planner.keyed("icon-versions").click()
    planner.keyed("restore-1").click()
    planner.saved("Back to version 1")
    assert store.open(saved.id).plan == saved.plan


def test_what_if_and_alternatives_change_nothing_until_they_are_taken(planner, store):
    saved = store.create(*ward())
    planner.open(saved.id).menu(planner.cell(BORIS, 2), "Enter an absence…")
    planner.press("What if? Try it on a copy")
    planner.sees(CARMEN, ".st-key-view-what-if")
    assert store.open(saved.id).version == saved.version
    planner.press("Make it so")
    expect(planner.cell(CARMEN, 2)).to_have_text("N")

    mended = store.open(saved.id).plan
    planner.use("exact")
    planner.step("plan")
    planner.turn_to("Alternatives")
    planner.press("Find alternatives")
    planner.press("Take this plan")
    planner.saved("Take another plan")
    assert store.open(saved.id).plan != mended
    planner.sees("Every Must rule is kept")


def test_methods_are_compared_in_a_table_and_a_plot(planner, store):
    planner.open(store.create(ward()[0]).id).step("priorities")
    planner.page.get_by_text("Advanced options").click()
    for method in ("tabu", "genetic", "guided", "hungarian"):
        planner.turn_to(method)
    planner.press("Compare these methods")
    planner.sees("Distance from the ideal", ".st-key-view-methods")
    expect(planner.page.locator(".wp-table td:first-child")).to_have_count(3)  # auto, exact and the ideal
    planner.keyed("take-exact").click()
    planner.sees("Every Must rule is kept")


def test_a_built_rule_is_said_and_its_conflict_explained(planner, store):
    problem = ward()[0].replace(requests=(Request(who=ADA, request="Must work", shifts="D"),))
    planner.open(store.create(problem).id, table="rules").keyed("add-rule").click()
    planner.choose("Rule", "In a row")
    planner.choose("Shifts", "D")
    planner.page.get_by_role("textbox", name="Max").fill("2")
    planner.sees("at most 2 days of D in a row", "[role=dialog]")
    planner.press("Add this rule")
    planner.saved("Add to Rules")
    planner.use("exact")
    planner.solve()
    planner.sees("The Must rules cannot all hold")
    planner.sees("To end the conflict")


def test_a_change_from_a_stale_tab_is_refused(planner, store):
    saved = store.create(*ward())
    planner.open(saved.id).cell(ADA, 0).wait_for()
    store.apply(saved, SetCell(person=ADA, day=MONDAY, value="N"))
    planner.menu(planner.cell(ADA, 0), "Off")
    planner.sees("changed in another tab")
    expect(planner.cell(ADA, 0)).to_have_text("N")
