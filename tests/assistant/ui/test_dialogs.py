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
    dialog.get_by_text("Unavailable", exact=True).click()
    expect(dialog.get_by_role("radio", name="Sick")).not_to_be_checked()
    close(planner)
    planner.menu(planner.cell(BORIS, 1), "Enter an absence…")
    planner.sees(BORIS, "[role=dialog]")
    expect(dialog.get_by_role("radio", name="Sick")).to_be_checked()
    planner.press("Only enter it")
    planner.saved(BORIS)
    assert [(str(row.who), row.first.day) for row in store.open(saved.id).problem.requests] == [(BORIS, 2)]

    planner.open(store.create(*clinic()).id).menu(planner.booking("A1"), "Move…")
    expect(dialog.get_by_role("combobox", name="Start")).to_have_value("08:00")
    close(planner)
    planner.menu(planner.booking("A2"), "Move…")
    expect(dialog.get_by_role("combobox", name="Start")).to_have_value("14:00")


def test_what_is_typed_in_a_list_is_kept_without_enter(planner, store):
    saved, page = store.create(*clinic()), planner.page
    planner.open(saved.id).keyed("book").click()
    page.get_by_role("combobox", name="Patient").last.press_sequentially(
        "Patient"
    )  # only the start of others
    page.keyboard.press("Tab")
    planner.settle().page.get_by_role("combobox", name="Needs").press_sequentially("Physio")
    minutes = page.locator(".st-key-new-minutes input")
    minutes.click()
    minutes.fill("30")
    planner.sees("The earliest free time", "[role=dialog]")
    planner.keyed("option-0").click()
    planner.saved("Book A3")
    booked = store.open(saved.id).problem.appointments[-1]
    assert (booked.patient, [need.skill for need in booked.needs]) == ("Patient", ["physio"])

    saved = store.create(ward()[0].replace(preset="EU Directive 2003/88"))
    planner.open(saved.id, table="rules").sees("also checks that")
    planner.keyed("add-rule").click()
    planner.choose("Rule", "Apart")
    planner.sees("do not work the same shifts")
    planner.choose("Who", ADA)
    planner.settle().page.keyboard.type(BORIS)
    page.keyboard.press("Tab")
    planner.sees("never together", "[role=dialog]")
    planner.press("Add this rule")
    planner.saved("Add to Rules")
    assert store.open(saved.id).problem.rules[-1].who.include == (ADA, BORIS)
