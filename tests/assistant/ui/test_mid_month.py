"""Living with a plan that is under way."""

from datetime import datetime

from playwright.sync_api import expect

import importers
from assistant.actions import Pin, SetCell
from planning.roster.model import Request
from planning.selectors import Moment
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, MONDAY, clinic, rota, ward

DIALOG = "[role=dialog]"


def test_a_ward_keeps_its_past_and_lists_whom_to_tell(planner, store, app_clock, tmp_path):
    problem, plan = ward()
    saved = store.create(problem.replace(requests=(Request(who=ADA, request="Avoids"),)), plan)
    app_clock(datetime(2024, 1, 2, 20))
    planner.open(saved.id, step="download")
    assert importers.read(planner.download(planner.keyed("workbook"), tmp_path)).plan == plan
    planner.sees("Are you giving this plan out?", DIALOG)
    planner.keyed("publish-now").click()
    planner.sees("it was published on Tue 2 Jan at 20:00")

    planner.step("plan")
    planner.menu(planner.cell(BORIS, 1), "Who can cover?")
    planner.sees("Has already begun or worked D that day", DIALOG)
    planner.keyed("option-0").click()
    planner.sees("2 changes to tell")
    planner.use("exact")
    planner.solve()
    rows = store.open(saved.id).plan.rows
    assert (rows[ADA], rows[BORIS][0]) == (("D", "D", ""), "N")

    planner.menu(planner.cell(ADA, 0), "Off")
    planner.sees("This has already begun, or is over: Ada Alder, Mon 1 Jan (D → Off)", DIALOG)
    planner.press("Change nothing")
    expect(planner.page.locator(DIALOG)).to_have_count(0)
    assert store.open(saved.id).plan.rows == rows

    app_clock(datetime(2024, 1, 3, 8))
    planner.keyed("icon-undo").click()  # which would give Ada this morning's shift back
    planner.sees("Wed 3 Jan (Off → D)", DIALOG)
    planner.press("Change nothing")
    expect(planner.page.locator(DIALOG)).to_have_count(0)
    planner.settle().keyed("untold").click()
    planner.sees("Wed 3 Jan: D → Off", ".st-key-calls")
    planner.keyed("told").click()
    planner.keyed("publish-now").click()
    planner.sees("0 changes")


def test_a_whole_date_spares_leave_and_a_stale_dialog_works_at_the_second_try(planner, store, app_clock):
    problem, plan = ward()
    saved = store.create(
        problem.replace(requests=(Request(who=CARMEN, request="Leave", first=problem.end),)), plan
    )
    app_clock(datetime(2024, 1, 2, 6))
    planner.open(saved.id).menu(planner.page.locator("th[data-first='2']"), "Off")
    expect(planner.cell(ADA, 2)).to_have_text("")
    assert [row[2] for row in store.open(saved.id).plan.rows.values()] == ["", "", "Leave"]

    planner.settle().keyed("replan").click()
    planner.choose("Who is away?", BORIS)
    planner.sees("Boris Birch is off sick on Tue 2 Jan", DIALOG)  # today, and not the plan's first day
    planner.page.keyboard.press("Tab")
    store.apply(store.open(saved.id), SetCell(person=ADA, day=MONDAY, value=""), Pin(people=(BORIS,)))
    planner.press("Only enter it")
    planner.sees("changed in another tab", DIALOG)
    planner.sees("No longer pinned: Boris Birch, Tue 2 Jan", DIALOG)
    planner.press("Only enter it")
    planner.saved("Boris Birch is off sick")


def test_a_post_is_closed_on_one_half_day_each_week(planner, store):
    saved = store.create(rota())
    planner.open(saved.id).use("exact")
    planner.solve()
    planner.keyed("replan").click()
    planner.page.get_by_text("Different demand").click()
    planner.settle().page.get_by_text("Every week").click()
    planner.settle().page.locator(DIALOG).get_by_text("Tue", exact=True).click()
    planner.settle().page.get_by_text("Afternoon only").click()
    planner.settle().page.get_by_role("spinbutton", name="People needed").fill("0")
    planner.page.keyboard.press("Enter")
    planner.sees("Tue PM", DIALOG)
    planner.keyed("replan-now").click()
    planner.solved("Replanned")
    assert [any(cells) for cells in zip(*store.open(saved.id).plan.rows.values(), strict=True)] == [
        1,
        1,
        1,
        0,
        1,
        1,
    ]


def test_a_clinic_asks_before_a_fixed_time_goes_and_offers_only_what_lies_ahead(planner, store, app_clock):
    problem, plan = clinic()
    fixed = problem.appointments[1].replace(fixed_at=Moment(MONDAY, 14 * 60), extra=(("Phone", "555 0102"),))
    saved = store.publish(store.create(problem.replace(appointments=(problem.appointments[0], fixed)), plan))
    app_clock(datetime(2024, 1, 1, 11, 10))
    box = planner.open(saved.id).booking("A2").bounding_box()
    planner.page.mouse.move(box["x"] + 9, box["y"] + 9)
    planner.page.mouse.down()
    planner.page.mouse.move(box["x"] + 9 + box["width"], box["y"] + 9, steps=3)
    planner.page.mouse.up()
    planner.sees("Fixed at: 2024-01-01 15:00 instead of 2024-01-01 14:00", DIALOG)
    assert store.open(saved.id).plan == plan
    planner.keyed("go-ahead").click()
    planner.saved("15:00")

    planner.menu(planner.booking("A2"), "Move…")
    planner.page.get_by_text("Show the earliest free times").click()
    planner.sees("The earliest free time is Mon 1 Jan at 15:00", DIALOG)
    expect(planner.page.locator(DIALOG)).not_to_contain_text("Mon 1 Jan at 08:00")
    planner.page.keyboard.press("Escape")
    planner.settle().keyed("untold").click()
    planner.sees("Patients to phone (1)", ".st-key-calls")
    planner.sees("555 0102", ".st-key-calls")
