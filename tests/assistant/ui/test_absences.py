"""Absences by kind, a person's hours, and the default objectives, in a browser."""

from playwright.sync_api import expect

from tests.assistant.contracts import ward

DIALOG = "[role=dialog]"


def test_a_planner_enters_absences_opens_hours_and_copies_a_default(planner, store):
    saved, page = store.create(*ward()), planner.page
    planner.open(saved.id, step="plan")
    planner.sees("No rest rule is set", ".st-key-verdict")
    planner.sees("Cost: 120", ".st-key-verdict")
    expect(page.locator("td.outside")).to_have_count(3)

    planner.menu(planner.cell("Ana", 1), "Enter an absence…")
    planner.sees("Ana is off sick on Tue 2 Jan", DIALOG)
    planner.press("Only enter it")
    expect(planner.cell("Ana", 1)).to_have_text("Sick")

    planner.menu(planner.cell("Ben", 0), "Enter an absence…")
    page.locator(DIALOG).get_by_text("Study day (SD)").click()
    planner.sees("Ben is on SD", DIALOG)
    page.locator(DIALOG).get_by_text("Afternoon only").click()
    planner.sees("Ben is on SD on Mon 1 Jan (afternoon)", DIALOG)
    planner.press("Only enter it")
    expect(planner.cell("Ben", 0)).to_have_text("E½")
    planner.sees("Study day", ".legend")

    page.get_by_role("button", name="Ana, 36 / 36").click()
    planner.sees("Sick, Tue 2 Jan", DIALOG)
    planner.sees("Ana ends the plan on contract.", DIALOG)

    planner.open(saved.id, step="plan", view="findings")
    planner.sees("small misses", ".st-key-view-findings")
    expect(page.locator(".st-key-view-findings")).not_to_contain_text("in a row")

    planner.step("priorities")
    planner.keyed("read-rules-Rhythm").click()
    planner.sees("in a row", DIALOG)
    planner.keyed("copy-default").click()
    planner.saved("Copy the rules of Rhythm into Rules")
    assert store.open(saved.id).problem.rules
    planner.keyed("icon-undo").click()
    expect(planner.keyed("read-rules-Rhythm")).to_be_visible()
    assert not store.open(saved.id).problem.rules
