"""A planner's own column, setting or objective keeps its meaning when a built-in has the same name."""

from datetime import date
from io import BytesIO

import openpyxl
import pytest

import importers
from exporters.workbook import workbook_bytes
from importers import editing
from planning.faults import InputError
from planning.language import speaking
from templates.columns import Headers
from templates.sheets import TEMPLATES
from tests.importers.books import WARD, changed, faults, load, remarks, saved


def with_column(sheet, header, *values):
    first, *rows = WARD[sheet]
    body = [[*row, value] for row, value in zip(rows, values, strict=True)]
    return changed(WARD, **{sheet: [[*first, header], *body]})


def again(problem, language=None):
    return importers.read_bytes(workbook_bytes(problem, language=language), "again.xlsx").problem


def test_no_newer_name_takes_a_header_from_an_older_column():
    groups = [[setting for template in TEMPLATES.values() for setting in template.settings]]
    groups += [sheet.columns for template in TEMPLATES.values() for sheet in template.sheets]
    for columns in groups:
        older = Headers(column for column in columns if not column.gives_way)
        newer = [word for column in columns if column.gives_way for word in column.name.spellings]
        assert [word for word in newer if older.find(word)] == []


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize(
    ("sheet", "header", "values"),
    [
        ("Shifts", "Type", ["Day", "Night"]),
        ("Staff", "From", ["Agency X", None, "Ward 4"]),
        ("Staff", "From", [8.3, 9.0, 7.3]),
        ("Staff", "FTE", ["full", "part", 0.8]),
        ("Staff", "Bank", ["Northern", "Credit union", None]),
        ("Staff", "Cost per hour", ["Band 5", "Band 6", "Band 5"]),
        ("Staff", "End date (first aid)", [date(2026, 5, 1)] * 3),
        ("Requests", "Hours", ["08:00-12:00"]),
    ],
)
def test_a_column_about_something_else_stays_the_planners(sheet, header, values, language):
    loaded, table = load(with_column(sheet, header, *values)), sheet.lower()
    problem, rows = loaded.problem, getattr(loaded.problem, table)
    assert [row.content() for row in rows] == [row.content() for row in getattr(load(WARD).problem, table)]
    assert [dict(row.extra).get(header) for row in rows] == values
    assert sum(header in remark and "kept, but not used" in remark for remark in remarks(loaded)) == 1
    with speaking(language):
        edited = editing.edited(problem, table, editing.table(problem, table).rows).problem
    for other in (again(problem, language), edited):
        assert [(r.content(), r.extra) for r in getattr(other, table)] == [
            (r.content(), r.extra) for r in rows
        ]


def test_totals_of_hours_in_requests_stay_the_planners():
    rows = [["Ada Alder", "Leave", date(2027, 1, day), 37.5] for day in (4, 5, 6)]
    problem = load(changed(WARD, Requests=[["Name", "Request", "From", "Hours"], *rows])).problem
    assert {(row.hours, row.extra) for row in problem.requests} == {(None, (("Hours", 37.5),))}


@pytest.mark.parametrize(
    ("sheet", "header", "values", "place"),
    [
        ("Shifts", "Type", [None, "Absense"], "Shifts!E3"),
        ("Staff", "FTE", [1, 0.8, "full"], "Staff!D4"),
        ("Staff", "Until", ["2027-02-31", None, None], "Staff!D2"),
    ],
)
def test_a_slip_is_an_error(sheet, header, values, place):
    (fault,) = faults(with_column(sheet, header, *values))
    assert fault.startswith(place) and "rename it" in fault


def test_in_a_template_every_column_is_wardplans():
    book = openpyxl.load_workbook(BytesIO(workbook_bytes(load(WARD).problem)))
    book["Staff"]["H2"] = "full"
    with pytest.raises(InputError, match="Staff!H2"):
        importers.read_bytes(saved(book), "plan.xlsx")


def test_a_folded_column_that_is_added_again_is_read():
    book = openpyxl.load_workbook(BytesIO(workbook_bytes(load(WARD).problem)))
    book["Staff"]["M1"], book["Staff"]["M2"] = "WTE", 0.8
    ada = importers.read_bytes(saved(book), "plan.xlsx").problem.staff[0]
    assert (ada.fte, ada.extra) == (0.8, ())


def test_rows_of_data_are_not_taken_for_headers():
    rows = [["Name", "Team", "Contract"], ["Ada Alder", "Bank", "FTE"], ["Agency"]]
    assert [row.name for row in load(changed(WARD, Staff=rows)).problem.staff] == ["Ada Alder", "Agency"]


def test_a_synonym_that_keeps_someone_off_the_plan_is_pointed_out():
    loaded = load(with_column("Staff", "End date", date(2027, 1, 8), None, None))
    assert any(remark.startswith("Staff!D1: 'End date' is read as Until") for remark in remarks(loaded))


def test_a_stored_plan_keeps_its_own_cells_beside_the_new_ones():
    problem = load(WARD).problem
    ada = problem.staff[0].replace(fte=1, extra=(("FTE", 0.8), ("Leaving date", date(2020, 1, 1))))
    problem = problem.replace(staff=(ada,), extra_settings=(("Full week", 39),))
    for other in (again(problem), again(problem, "fr")):
        assert other.staff[0].replace(origin=ada.origin) == ada
        assert (other.full_week, other.extra_settings) == (None, problem.extra_settings)


def test_a_setting_about_something_else_stays_the_planners():
    problem = load(changed(WARD, Plan=[*WARD["Plan"], ["Full week", "Mon-Sun"]])).problem
    assert problem.extra_settings == again(problem).extra_settings == (("Full week", "Mon-Sun"),)
    assert faults(changed(WARD, Plan=[*WARD["Plan"], ["Fair shares", "By presense"]]))[0].startswith(
        "Plan!B5"
    )


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("name", ["Cost", "Coût", "rhythm", "Rhythm", "Rythme", "Safe rest"])
def test_an_objective_that_rows_name_keeps_its_spelling(name, language):
    sheets = changed(WARD, Rules=[["Rule", "Min", "Objective"], ["Minimum rest", 11, name]])
    assert sum("replaces the built-in" in remark for remark in remarks(load(sheets))) == 1
    loaded = load(changed(sheets, Priorities=[["Objective", "Priority"], [name, 2]]))
    assert not any(name in remark for remark in remarks(loaded))
    problem = again(loaded.problem, language)
    assert problem.rules[0].objective == problem.priorities[0].objective == name


def test_a_name_that_no_row_uses_is_the_built_in():
    rows = [["Objective", "Priority"], ["rythme", "Off"], ["Costs", 3]]
    problem = load(changed(WARD, Priorities=rows)).problem
    assert [row.objective for row in again(problem, "fr").priorities] == ["Rhythm", "Costs"]
    book = openpyxl.load_workbook(BytesIO(workbook_bytes(problem, language="fr")))
    assert book["Priorités"]["A2"].value == "Rythme"
