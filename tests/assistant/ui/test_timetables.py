import re
from datetime import datetime

from playwright.sync_api import expect

import importers
from templates.examples import EXAMPLES
from tests.assistant.ui.plans import ADA, BORIS, clinic


def bookings(plan):
    return {booking.id: (booking.start, set(booking.resources)) for booking in plan.bookings}


def test_move_pin_replan_undo_and_download(planner, store, tmp_path):
    saved = store.create(*clinic())
    planner.open(saved.id).menu(planner.booking("A1"), "Move…")
    planner.choose("Start", "10:00")
    planner.sees("Mon 1 Jan at 10:00", "[role=dialog]")
    planner.keyed("confirm").click()
    planner.saved("10:00")

    box = planner.booking("A1").bounding_box()  # an hour wide
    planner.page.mouse.move(box["x"] + 9, box["y"] + 9)
    planner.page.mouse.down()
    planner.page.mouse.move(box["x"] + 9 - box["width"], box["y"] + 9, steps=3)
    planner.page.mouse.up()
    planner.saved("09:00")

    planner.menu(planner.booking("A2"), "Pin")
    expect(planner.booking("A2")).to_have_class(re.compile("pinned"))

    planner.keyed("replan").click()
    planner.page.get_by_role("textbox", name="Only during these hours").fill("08:00-12:00")
    planner.choose("Who is away, or what is closed?", ADA)
    planner.sees("Ada Alder is away on Mon 1 Jan, 08:00-12:00", "[role=dialog]")
    planner.page.keyboard.press("Tab")  # closes the list
    planner.keyed("replan-now").click()
    planner.solved("Replanned")
    planner.sees("1 change")
    mended = bookings(store.open(saved.id).plan)
    assert mended["A1"] != (datetime(2024, 1, 1, 9), {"Patient 1", ADA})
    assert mended["A2"] == (datetime(2024, 1, 1, 14), {"Patient 2", ADA})

    planner.keyed("icon-undo").click()
    planner.sees("This plan breaks a Must rule")
    planner.keyed("icon-redo").click()
    planner.saved("Replanned")
    planner.step("download")
    assert bookings(importers.read(planner.download(planner.keyed("workbook"), tmp_path)).plan) == mended


def test_a_new_appointment_takes_the_earliest_free_time(planner, store):
    saved = store.create(*clinic())
    planner.open(saved.id).keyed("book").click()
    planner.page.get_by_role("combobox", name="Patient").last.fill("Patient 3")
    planner.page.keyboard.press("Tab")
    planner.choose("Needs", "physio")
    planner.page.get_by_role("textbox", name="Minutes").fill("30")
    planner.sees("The earliest free time is Mon 1 Jan at 08:00", "[role=dialog]")
    planner.keyed("option-0").click()
    planner.saved("Book A3")
    assert bookings(store.open(saved.id).plan)["A3"] == (datetime(2024, 1, 1, 8), {"Patient 3", BORIS})

    planner.turn_to("By patient")
    planner.choose("All patients", "Patient 2")
    expect(planner.page.locator(".block")).to_have_count(1)
    planner.page.keyboard.press("Escape")
    planner.turn_to("Charts")
    planner.sees("2 h")


def test_a_solve_is_found_again_after_a_reload_and_can_be_stopped(planner, store):
    saved = store.create(EXAMPLES["pharmacy"].build())
    planner.open(saved.id).solve_at_length()
    planner.page.reload()
    planner.sees("Points lost", ".st-key-progress")  # the live curve
    planner.keyed("stop").click()
    planner.solved()
    expect(planner.page.locator(".block").first).to_be_visible()
