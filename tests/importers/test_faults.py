"""What a planner is told about a workbook: everything at once, each with its cell, its cause and its cure."""

from datetime import date
from io import BytesIO

import openpyxl
import pytest

import importers
from planning.faults import InputError
from planning.language import speaking
from tests.importers.books import CLINIC, WARD, changed, csv_files, faults, load, remarks


def test_every_fault_is_reported_at_once_in_the_order_of_the_sheets():
    sheets = changed(
        WARD,
        Staff_C3="lots",
        Shifts_C2="25h",
        Demand_D2=3,
        Requests_A2="Ada Aldr",
        Requests_B2="Leeve",
        Rules_A2="Minimum rset",
    )
    assert faults(sheets) == [
        "Staff!C3: 'lots' is not a number that can be used. Write it like 3 or 7.5.",
        "Shifts!C2: '25h' is not a time of day. Write it like 07:30.",
        "Demand!E2: Min 3 is more than Max 2. Lower the first, or raise the second.",
        "Requests!A2: no one is called 'Ada Aldr'. Did you mean 'Ada Alder'?",
        "Requests!B2: 'Leeve' is not one of the choices. Did you mean 'Leave'?",
        "Rules!A2: no rule is called 'Minimum rset'. Did you mean 'Minimum rest'?",
    ]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (
            {"Plan_B2": "Shift rooster"},
            "Plan!B2: 'Shift rooster' is not one of the choices. Did you mean 'Shift roster'?",
        ),
        ({"Plan_B3": None}, "Plan!B3: Start date is empty"),
        ({"Plan_B4": date(2026, 1, 17)}, "Plan!B4: End date is before Start date"),
        ({"Plan_B4": date(2072, 1, 17)}, "Plan!B4: a plan of 16450 days is over the limit"),
        ({"Plan_A5": "End date", "Plan_B5": date(2027, 2, 1)}, "Plan!A5: End date is already set in row 4"),
        ({"Staff_A1": "Nmae"}, "Staff!A1: 'Nmae' is not a known column. Did you mean 'Name'?"),
        ({"Staff_A3": "Ada Alder"}, "Staff!A3: an earlier row is also called 'Ada Alder'"),
        ({"Staff_A3": None}, "Staff!A3: Name is empty"),
        ({"Staff_B3": "Ada Alder"}, "Staff!B3: 'Ada Alder' is the name of a row as well as a group"),
        ({"Staff_C2": "=5*7"}, "Staff!C2: this formula has no stored result"),
        ({"Staff_C2": "#REF!"}, "Staff!C2: this cell shows the error #REF!"),
        ({"Staff_C2": 1607}, "Staff!C2: a week has only 168 hours"),
        ({"Shifts": None}, "Shifts: the sheet Shifts is missing"),
        ({"Shifts_A3": "Off"}, "Shifts!A3: 'Off' already has a meaning"),
        ({"Demand_A2": "Night"}, "Demand!A2: no shift or post has the code 'Night'. Did you mean 'N'?"),
        ({"Demand_B2": "seniors"}, "Demand!B2: no one is called 'seniors'. Did you mean 'senior'?"),
        ({"Demand_C2": "Mon AM"}, "Demand!C2: only a post rota has mornings"),
        ({"Requests_D2": date(2027, 1, 4)}, "Requests!D2: To is before From"),
        ({"Requests_B2": "Leave window"}, "Requests!A2: a leave window needs the number of days"),
        ({"Rules_C2": None}, "Rules!C2: the rule Minimum rest needs Min"),
        ({"Rules_C2": "eleven"}, "Rules!C2: 'eleven' is not a number"),
        ({"Rules_A3": "Count"}, "Rules!C3: the rule Count needs Min or Max"),
        (
            {"Rules_A3": "Never", "Rules_F3": "N > X"},
            "Rules!F3: no shift or post has the code 'X'. Write one of: D, N.",
        ),
        ({"Rules_A3": "In a row", "Rules_D3": 2.5}, "Rules!D3: 2.5 is not a whole number"),
        ({"Rules_A3": "Same all day"}, "Rules!A3: this rule is about half-days"),
        (
            {"Priorities": [["Objective", "Priority"], ["Wishs", 1]]},
            "Priorities!A2: no row uses the objective 'Wishs', so it has no effect. Did you mean 'Wishes'?",
        ),
        (
            {"Balances": [["Name", "Measure", "Amount"], ["Ada Alder", "Nigths", 2]]},
            "Balances!B2: 'Nigths' cannot be measured. Did you mean 'Nights'?",
        ),
        ({"History": [["Name", date(2027, 1, 3)], ["Ada Alder", "Q"]]}, "History!B2: 'Q' is not a code here"),
        (
            {"History": [["Name", "Sun"], ["Ada Alder", "N"]]},
            "History!A2: no row above this one holds the dates",
        ),
    ],
)
def test_one_slip_gives_one_fault(cells, expected):
    (fault,) = faults(changed(WARD, **cells))
    assert fault.startswith(expected)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (
            {"Staff_C1": "Hours per wek"},
            "Staff!C1: 'Hours per wek' is not a known column. It is kept, but not used. "
            "Did you mean 'Hours per week'?",
        ),
        ({"Staff_E2": "ext. 12"}, "Staff!E1: this column has no header"),
        ({"Staff_A6": "Note: Zoé leaves in May"}, "Staff!A6: 'Note: Zoé leaves in May' is taken for a note"),
        ({"Rules_A3": "Minimum rest", "Rules_C3": 11}, "Rules!A3: this row repeats row 2, and counts once."),
        ({"Rules_E2": "Week"}, "Rules!E2: the rule Minimum rest does not use Per"),
        ({"Requests_C2": date(2026, 1, 5)}, "Requests!C2: 2026-01-05 is outside the plan"),
        ({"Demand_C2": "Holiday"}, "Demand!C2: no day is a holiday yet"),
        (
            {"Plan_A5": "Time zon", "Plan_B5": "Paris"},
            "Plan!A5: 'Time zon' is not a setting of this kind of plan. It is kept, but not used. "
            "Did you mean 'Time zone'?",
        ),
        ({"Requests": None, "Reqests": WARD["Requests"]}, "Reqests: this sheet is read as Requests"),
        ({"Staff": None, "Sheet1": WARD["Staff"]}, "Sheet1: this sheet is read as Staff"),
        ({"Phones": [["Lab", 4411]]}, "Phones: this sheet is not part of the template"),
    ],
)
def test_nothing_is_set_aside_without_a_word(cells, expected):
    (remark,) = remarks(load(changed(WARD, **cells)))
    assert remark.startswith(expected)


@pytest.mark.parametrize(
    "name", ["Total Recall", "*Ada* <b>B</b>", "# 7", "Maria de la Cruz y Lopez", "Notes Keeper"]
)
def test_an_odd_name_alone_on_its_row_is_still_a_person(name):
    loaded = load(changed(WARD, Staff_A5=name))
    assert loaded.problem.staff[-1].name == name
    assert "is read as a name" in loaded.remarks[0].text


@pytest.mark.parametrize(
    "cells",
    [
        {"Staff_A5": "TOTAL", "Staff_B5": "3 people"},
        {"Staff_A5": "Total contracted", "Staff_C5": 100.5},
        {"Staff_C5": 100.5},
        {"Staff_A5": "* part-time from March"},
        {"Staff": [WARD["Staff"][0], [None, None, "(h)"], *WARD["Staff"][1:]]},
        {"Shifts_A4": "Times are local"},
        {"Shifts_A4": "```"},
        {"Shifts_C4": "-", "Shifts_D4": "---"},
        {"Demand_A4": "see last year"},
        {"Requests_A3": "to be confirmed"},
        {"Rules_A3": "Agreed with union"},
    ],
)
def test_totals_and_notes_are_not_data(cells):
    loaded = load(changed(WARD, **cells))
    assert (loaded.problem.canonical(), len(loaded.remarks)) == (load(WARD).problem.canonical(), 1)


def test_rows_that_only_look_like_totals_and_notes():
    tasks = [["Task", "Minutes"], ["Check the cabinets", 10], ["Total parenteral nutrition", 90]]
    pharmacy = changed(CLINIC, Plan_B2="Task plan", Appointments=None, Tasks=tasks)
    assert len(load(pharmacy).problem.tasks) == 2
    assert faults(changed(pharmacy, Tasks_A4="Count the narcotics"))[0].startswith(
        "Tasks!B4: Minutes is empty"
    )
    assert faults(changed(WARD, Rules_A4="In a row"))[0].startswith("Rules!C4: the rule In a row needs")


def test_headers_on_two_rows():
    shifts = [["Code", "Name", "Times"], [None, None, "Start", "End"], *WARD["Shifts"][1:]]
    loaded = load(changed(WARD, Shifts=shifts))
    assert (loaded.problem.canonical(), loaded.remarks) == (load(WARD).problem.canonical(), ())


def test_an_unreadable_cell_does_not_make_its_row_unknown_to_others():
    assert faults(changed(CLINIC, Appointments_C2="a while")) == [
        "Appointments!C2: 'a while' is not a length of time. Write it like 45, 2 h or 3 days."
    ]


def test_a_newer_format_is_refused_before_anything_else():
    (fault,) = faults(changed(WARD, Plan_B2="Something new", Plan_A5="Format", Plan_B5=2))
    assert fault.startswith("Plan!B5: this file is in format 2, from a newer Wardplan")


def test_faults_speak_french():
    with speaking("fr"):
        (fault,) = faults(changed(WARD, Requests_A2="Ada Aldr"))
    assert (
        fault.replace("\xa0", " ")
        == "Requests!A2: personne ne s'appelle « Ada Aldr ». Vouliez-vous dire « Ada Alder » ?"
    )


def test_a_flood_of_faults_is_cut_short():
    found = faults(
        changed(WARD, Requests=[["Name", "Request"], *([f"Ghost {n}", "Leave"] for n in range(450))])
    )
    assert (len(found), found[-1]) == (201, "250 more are not shown. Mend these first.")


@pytest.mark.parametrize(
    ("start", "end", "leave", "expected"),
    [
        ("04/01/2027", "17/01/2027", "05/01/2027", date(2027, 1, 5)),  # no month is the 17th
        ("01/04/2027", "01/17/2027", "01/05/2027", date(2027, 1, 5)),
        (date(2027, 1, 4), date(2027, 1, 17), "01/05/2027", date(2027, 1, 5)),  # only this lies in the plan
        (date(2026, 12, 28), date(2027, 1, 17), "5 Jan", date(2027, 1, 5)),
        ("02/01/2027", "01/02/2027", "05/01/2027", date(2027, 1, 5)),  # a plan ends after it starts
    ],
)
def test_the_order_of_day_and_month_is_settled_from_the_whole_workbook(start, end, leave, expected):
    loaded = load(changed(WARD, Plan_B3=start, Plan_B4=end, Requests_C2=leave))
    assert (loaded.problem.requests[0].first, loaded.remarks) == (expected, ())


def test_an_order_that_stays_ambiguous_is_said_to_be():
    found = faults(changed(WARD, Plan_B3="01/02/2027", Plan_B4="03/04/2027", Requests=None))
    assert [fault[:34] for fault in found] == [
        "Plan!B3: '01/02/2027' is ambiguous",
        "Plan!B4: '03/04/2027' is ambiguous",
    ]
    week = load(changed(WARD, Plan_B3="04/01/2027", Plan_B4="08/01/2027", Requests=None))
    assert week.problem.end == date(2027, 1, 8)
    assert "ambiguous" in week.remarks[0].text


@pytest.mark.parametrize(
    ("name", "page"),
    [("Łucja Żółć", "cp1250"), ("Дарья Клён", "cp1251"), ("Inès Müller", "mac_roman"), ("Œil Çà", "cp1252")],
)
def test_code_pages_are_told_apart(name, page):
    loaded = importers.read_files(csv_files(changed(WARD, Staff_A4=name), page, ";"))
    assert loaded.problem.staff[2].name == name
    assert page in loaded.remarks[0].text


def test_one_stray_byte_does_not_spoil_a_utf8_file():
    files = [(name, data.replace("è".encode(), b"\xe8")) for name, data in csv_files(WARD)]
    assert importers.read_files(files).problem.staff[2].name == "Zoé Cèdre"


@pytest.mark.parametrize(
    "name", ["ward", "radiology", "clinic", "clinic-large", "pharmacy", "pharmacy-large"]
)
def test_the_samples_read_without_a_remark(shared, name):
    loaded = importers.read(shared / "samples" / f"{name}.xlsx")
    assert (loaded.problem.start, loaded.plan, loaded.remarks) == (date(2027, 1, 4), None, ())


@pytest.mark.parametrize("end", ["2026-01-01", "soon", "2127-01-01"])
def test_a_bad_end_date_hides_no_other_fault(end):
    sheets = {
        "Plan": [
            ["Setting", "Value"],
            ["Kind", "Shift roster"],
            ["Start date", "2027-01-04"],
            ["End date", end],
        ],
        "Staff": [["Name", "Hours per week"], ["Ana", 400]],
        "Shifts": [["Code", "Start", "End"], ["D", "07:00", "15:00"]],
        "Demand": [["Shifts", "Min"], ["X", 1]],
    }
    book, data = openpyxl.Workbook(), BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    with pytest.raises(InputError) as raised:
        importers.read_bytes(data.getvalue(), "ward.xlsx")
    found = {(fault.sheet, fault.cell) for fault in raised.value.faults if fault.blocking}
    assert found == {("Plan", "B4"), ("Staff", "B2"), ("Demand", "A2")}
