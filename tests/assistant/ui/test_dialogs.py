"""A dialog starts from what was clicked, and keeps what is typed in it."""

from playwright.sync_api import expect

from tests.assistant.ui.plans import ADA, BORIS, clinic, ward


def close(planner):
    planner.settle().page.get_by_role("dialog").get_by_role("button", name="Close").first.click()
    expect(planner.page.get_by_role("dialog")).to_have_count(0)


def test_each_opening_starts_from_what_was_clicked(planner, store):
    saved, dialog = store.create(*ward()), planner.page.get_by_role("dialog")
    planner.open(saved.id).menu(planner.cell(ADA, 0), "Enter an absence…")
    planner.sees(ADA, "[role=dialog]")
    dialog.get_by_text("Counts toward their hours").click()
    expect(dialog.get_by_role("checkbox").first).not_to_be_checked()
    close(planner)
    planner.menu(planner.cell(BORIS, 1), "Enter an absence…")
    planner.sees(BORIS, "[role=dialog]")
    expect(dialog.get_by_role("checkbox").first).to_be_checked()
    planner.press("Only enter it")
    planner.saved(BORIS)
    assert [(str(row.who), row.first.day) for row in store.open(saved.id).problem.requests] == [(BORIS, 2)]

    planner.open(store.create(*clinic()).id).menu(planner.booking("A1"), "Move…")
    expect(dialog.get_by_role("combobox", name="Start")).to_have_value("08:00")
    close(planner)
    planner.menu(planner.booking("A2"), "Move…")
    expect(dialog.get_by_role("combobox", name="Start")).to_have_value("14:00")
