"""A result workbook reads back with its plan, the planner's edits and the planner's own sheets."""

import io
from datetime import date, datetime, timedelta

import openpyxl
import pytest

import importers
from exporters.workbook import template_bytes, workbook_bytes
from planning.faults import InputError
from planning.language import LANGUAGES, speaking
from planning.result import Result
from planning.roster.model import Roster
from planning.timetable.model import Booking, Timetable
from templates.sheets import TEMPLATES
from tests.importers.books import CLINIC, WARD, changed, faults, load, remarks, saved

OWN = {
    "Staff_D1": "Phone",
    "Staff_D3": 4411,
    "Plan_A5": "Approved by",
    "Plan_B5": "Matron",
    "Notes": [[], [None, "Ring the lab", date(2027, 1, 6)]],
}
START = date(2027, 1, 4)
ROSTER = Roster(
    start=START,
    rows={"Ada Alder": ("D", "Leave", *[""] * 12), "Boris Birch": ("N", "") * 7, "Zoé Cèdre": ("",) * 14},
)
FIRST = Booking(id="A1", start=datetime(2027, 1, 4, 9), resources=("Pat One", "Ada Alder", "Room 1"))


def written(problem, plan, language="en"):
    with speaking(language):
        return workbook_bytes(problem, Result.checked(problem, plan), language)


def edited(data, sheet, label, column, value):
    """The workbook read again, after one cell changed in the row that starts with `label`."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    row = next(row for row in book[sheet].iter_rows() if row[0].value == label)
    place = column if isinstance(column, int) else [cell.value for cell in book[sheet][1]].index(column)
    row[place].value = value
    return importers.read_bytes(saved(book), "result.xlsx")


@pytest.fixture(scope="module")
def ward_result():
    return written(load(WARD).problem, ROSTER)


@pytest.mark.parametrize("language", LANGUAGES)
def test_nothing_piles_up_and_nothing_of_the_planners_is_lost(language):
    problem = first = load(changed(WARD, **OWN)).problem
    for _again in range(2):
        loaded = importers.read_bytes(written(problem, ROSTER, language), "result.xlsx")
        problem = loaded.problem
    assert loaded.plan == ROSTER
    assert problem.extra_sheets == first.extra_sheets
    assert problem.extra_sheets[0].rows[1] == (None, "Ring the lab", date(2027, 1, 6))
    assert problem.extra_settings == (("Approved by", "Matron"),)
    assert [row.extra for row in problem.staff + problem.rules] == [(), (("Phone", 4411),), (), ()]


def test_a_sheet_of_the_planners_with_a_results_name_survives():
    problem = load(changed(WARD, Summary=[["Mine"]])).problem
    again = importers.read_bytes(written(problem, ROSTER), "result.xlsx").problem
    assert [(sheet.name, sheet.rows) for sheet in again.extra_sheets] == [("Summary (own)", (("Mine",),))]


@pytest.mark.parametrize(("typed", "value"), [(" n ", "N"), ("off", ""), (None, ""), ("congé", "Leave")])
def test_an_edited_cell(ward_result, typed, value):
    assert edited(ward_result, "Roster", "Ada Alder", 1, typed).plan.rows["Ada Alder"][0] == value


def test_leave_typed_only_in_the_roster_is_pointed_out(ward_result):
    (remark,) = remarks(edited(ward_result, "Roster", "Ada Alder", 3, "Leave"))
    assert remark.startswith("Ada Alder has leave on Wed 6 Jan, but not in Requests")


def test_a_result_without_its_roster_leaves_nothing_behind(ward_result):
    book = openpyxl.load_workbook(io.BytesIO(ward_result))
    del book["Roster"]
    loaded = importers.read_bytes(saved(book), "result.xlsx")
    assert (loaded.plan, loaded.problem.extra_sheets) == (None, ())


def test_a_mistyped_cell_or_name(ward_result):
    with pytest.raises(InputError, match=r"Roster!B\d: 'Q' is not a code here. Write one of D, N"):
        edited(ward_result, "Roster", "Ada Alder", 1, "Q")
    with pytest.raises(
        InputError, match=r"Roster!A\d: no one is called 'Ada Adler'. Did you mean 'Ada Alder'"
    ):
        edited(ward_result, "Roster", "Ada Alder", 0, "Ada Adler")


def test_someone_who_left_staff_is_pointed_out(ward_result):
    loaded = edited(ward_result, "Staff", "Boris Birch", 0, "Cleo Newcomer")
    assert "Boris Birch" not in loaded.plan.rows
    assert any("'Boris Birch' is not in Staff" in remark for remark in remarks(loaded))


def test_last_periods_roster_pasted_into_history(ward_result):
    pasted = [list(row) for row in openpyxl.load_workbook(io.BytesIO(ward_result))["Roster"].values]
    sheets = changed(
        WARD, Plan_B3=date(2027, 1, 18), Plan_B4=date(2027, 1, 31), Requests=None, History=pasted
    )
    loaded = load(changed(sheets, Roster=pasted))
    assert (loaded.problem.history, loaded.plan) == (ROSTER, None)
    assert "outside the plan" in loaded.remarks[0].text


def test_history_with_day_numbers_ends_before_the_plan():
    history = load(
        changed(WARD, History=[["Name", 30, 31, 1, 2, 3], ["ada alder", "N", "N"]])
    ).problem.history
    assert history == Roster(start=date(2026, 12, 30), rows={"Ada Alder": ("N", "N", "", "", "")})


def test_a_date_twice_in_history():
    (fault,) = faults(
        changed(WARD, History=[["Name", date(2027, 1, 2), *[date(2027, 1, 3)] * 2], ["Ada Alder", "N"]])
    )
    assert fault.startswith("History!D1: Sun 3 Jan has too many columns")


@pytest.mark.parametrize("language", LANGUAGES)
def test_half_days(language):
    problem = load(
        changed(
            WARD,
            Plan_B2="Post rota",
            Plan_B4=START,
            Requests=None,
            Shifts=None,
            Posts=[["Code"], ["D"], ["N"]],
        )
    ).problem
    plan = Roster(
        start=START, rows={"Ada Alder": ("D", "N"), "Boris Birch": ("", "D"), "Zoé Cèdre": ("N", "N")}
    )
    loaded = importers.read_bytes(written(problem, plan, language), "result.xlsx")
    assert (loaded.plan, loaded.problem.extra_sheets) == (plan, ())


def test_a_timetable_and_its_edits():
    data = written(load(CLINIC).problem, Timetable(bookings=(FIRST,)))
    loaded = importers.read_bytes(data, "result.xlsx")
    assert (loaded.plan.bookings, loaded.problem.extra_sheets, loaded.remarks) == ((FIRST,), (), ())
    later = FIRST.start + timedelta(days=1, minutes=30)
    assert edited(data, "List", "A1", "Start", "5 Jan 9h30").plan.bookings == (FIRST.replace(start=later),)
    assert edited(data, "List", "A1", "Start", None).plan.bookings == ()
    with pytest.raises(InputError, match=r"List!.2: no one is called 'Ada Adler'. Did you mean 'Ada Alder'"):
        edited(data, "List", "A1", "With", "Ada Adler")


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_blank_template_asks_only_for_what_is_missing(kind):
    with pytest.raises(InputError) as raised:
        importers.read_bytes(template_bytes(kind, "en"), "blank.xlsx")
    assert [fault.text for fault in raised.value.faults[:2]] == [
        "Start date is empty. Fill it in.",
        "End date is empty. Fill it in.",
    ]
    assert {fault.sheet for fault in raised.value.faults} <= {"Plan", "Staff", "Shifts", "Posts"}
