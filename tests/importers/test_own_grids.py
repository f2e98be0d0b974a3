from datetime import date, timedelta

import pytest

import importers
from exporters.workbook import workbook_bytes
from importers.grid.codes import Meaning
from importers.grid.drafting import draft, draft_next
from importers.grid.uses import use_grid
from planning.faults import InputError
from planning.result import Result
from tests.importers.books import WARD, csv_files, load, xlsx

WEEK = {
    "Alder Ada": ["D", "D", "N", "N", None, None, "AL"],
    "Boris Birch": ["N", "N", None, "off", "D", "D", "D"],
    "Zoé Cèdre": [None, "AL", "AL", "D", "N", "N", "N"],
}
PEOPLE = [[name, *cells] for name, cells in WEEK.items()]
MONDAY = date(2027, 1, 4)
DATES = [MONDAY + timedelta(n) for n in range(7)]


def found(rows, name="Sheet1", near=date(2030, 6, 1), then=None, **others):
    (grid,) = importers.read_grids([("mine.xlsx", xlsx({name: rows, **others}, then))], near)
    return grid


@pytest.mark.parametrize(
    ("heading", "start"),
    [
        ([["Who", *DATES]], MONDAY),
        ([[None, *(f"{day:%m/%d/%Y}" for day in DATES)]], MONDAY),
        ([["Planning de janvier 2027"], [None, *"LMMJVSD"], ["Agent", *range(4, 11)]], MONDAY),
        (
            [
                ["Dienstplan Januar 2027"],
                ["Tag", *range(4, 11)],
                ["Wochentag", "Mo", "Di", "Mi", "Do", "Fr", "Sa", "So"],
            ],
            MONDAY,
        ),
        ([["Ward 01/2027"], [None, *(f"{day:%a} {day.day}" for day in DATES)]], MONDAY),
        ([[date(2027, 1, 1)], [None, *range(4, 11)]], MONDAY),
        ([["January 2027"], [], [None, 30, 31, 1, 2, 3, 4, 5]], date(2026, 12, 30)),
        ([["March 2027"], [None, 25, 26, 27, 28, 1, 2, 3], [None, *"TFSSMTW"]], date(2027, 2, 25)),
        ([[2027, "Jan", None, None, "Feb"], [None, 29, 30, 31, 1, 2, 3, 4]], date(2027, 1, 29)),
    ],
)
def test_the_days_are_found_under_any_heading(heading, start):
    grid = found(heading + PEOPLE)
    assert (grid.start, len(grid.dates), grid.dated) == (start, 7, True)
    assert [line.name for line in grid.people] == list(WEEK)


def test_a_grid_that_names_no_month_says_so():
    grid = found([[None, *range(4, 11)], *PEOPLE])
    assert (grid.start, grid.dated) == (date(2030, 6, 4), False)
    assert grid.starting(MONDAY).dates == DATES


def test_rows_that_are_not_people():
    rows = [
        ["Name", *DATES],
        ["NURSES"],
        *PEOPLE,
        ["Beds", *[12] * 7],
        ["Total", *[2] * 7],
        ["D", *[1] * 7],
        [],
        ["N = Night 21:00-07:00"],
    ]
    grid = found(rows)
    assert [line.name for line in grid.people] == list(WEEK)
    assert Meaning("N", "shift", "Night", 1260, 420, sure=True) in grid.meanings
    assert len(grid.with_people([*WEEK, "Beds"]).people) == 4


def test_days_down_weeks_stacked_and_csv_give_the_same_grid():
    plain = found([["Name", *DATES], *PEOPLE])
    assert found([list(row) for row in zip(["Date", *DATES], *PEOPLE, strict=True)]) == plain
    assert importers.read_grids(csv_files({"Sheet1": [["Name", *DATES], *PEOPLE]}, "cp1252", ";")) == (plain,)
    stacked = found(
        [["Name", *DATES], *PEOPLE, [], ["Name", *(day + timedelta(7) for day in DATES)], *PEOPLE[::-1]]
    )
    assert [line.cells for line in stacked.people] == [line.cells * 2 for line in plain.people]


def test_merged_leave_and_hours_as_codes():
    rows = [
        ["Name", *DATES],
        ["Ada Alder", 8, 8, 12, None, None, 8, 8],
        ["Boris Birch", "Leave", *[None] * 4, "7-15", 12],
    ]
    grid = found(rows, then=lambda book: book["Sheet1"].merge_cells("B3:F3"))
    assert grid.codes == {"Leave": 5, "8": 4, "12": 2, "7-15": 1}
    assert [(m.kind, m.start, m.end) for m in grid.meanings] == [
        ("leave", None, None),
        ("shift", 480, 960),
        ("shift", 480, 1200),
        ("shift", 420, 900),
    ]


def test_half_days_draft_a_post_rota():
    heading = [[None, *(cell for day in DATES[:5] for cell in (day, None))], [None, *["AM", "PM"] * 5]]
    problem = draft(
        found([*heading, ["Dr Alder", *["CT", "MRI"] * 5], ["Dr Birch", *[None, "CT"] * 5]])
    ).problem
    assert problem.kind == "posts"
    assert [(str(d.shifts), str(d.days), d.min) for d in problem.demand] == [
        ("CT", "Mon-Fri AM", 1),
        ("CT", "Mon-Fri PM", 1),
        ("MRI", "Mon-Fri PM", 1),
    ]


def test_a_code_that_cannot_be_guessed_must_be_explained():
    grid = found([["Name", *DATES], *PEOPLE, ["Dan Dogwood", "Z9"]])
    with pytest.raises(InputError, match="'Z9' has no times"):
        draft(grid)
    assert draft(grid, [Meaning("Z9", "unavailable")]).problem.requests[-1].request == "Unavailable"


def test_a_code_means_what_the_code_that_it_is_the_same_as_means():
    grid = found([["Name", *DATES], *PEOPLE, ["Dan Dogwood", "Z9", "Z8", "X", "Z7"]])
    same = {"Z9": "AL", "Z8": "Z9", "X": "N", "Z7": "off"}
    drafted = draft(
        grid, [Meaning(code, "off" if code == "X" else "shift", same_as=to) for code, to in same.items()]
    )
    assert drafted.plan.rows["Dan Dogwood"][:4] == ("Leave", "Leave", "N", "")
    assert {shift.code for shift in drafted.problem.shifts} == {"D", "N"}
    assert drafted.problem.requests[-1].request == "Leave"
    with pytest.raises(InputError, match="each the same as another"):
        draft(grid, [Meaning("Z9", same_as="Z8"), Meaning("Z8", same_as="Z9")])


def test_a_months_grid_drafts_the_next_month():
    days = [date(2027, 1, day) for day in range(1, 32)]
    drafted = draft_next(
        found([["Name", *days], *([name, *(cells * 5)[:31]] for name, cells in WEEK.items())], "January")
    )
    problem = drafted.problem
    assert (problem.name, problem.start, problem.end, drafted.plan) == (
        "",
        date(2027, 2, 1),
        date(2027, 2, 28),
        None,
    )
    assert (problem.history.start, problem.requests) == (days[0], ())


def test_the_three_uses():
    problem, grid = (
        load(WARD).problem.replace(requests=()),
        found([["Name", *DATES], *PEOPLE, ["Dan Dogwood", "D"]]),
    )
    past = use_grid(problem, grid.starting(MONDAY - timedelta(7)), "history")
    assert past.problem.history.rows["Ada Alder"] == ("D", "D", "N", "N", "", "", "Leave")
    assert "'Dan Dogwood' is not in Staff" in past.remarks[0].text

    plan = use_grid(problem, grid, "plan")
    assert plan.plan.rows["Boris Birch"] == ("N", "N", "", "", "D", "D", "D")
    assert [(str(r.who), r.request, r.first.day, r.last and r.last.day) for r in plan.problem.requests] == [
        ("Ada Alder", "Leave", 10, None),
        ("Zoé Cèdre", "Leave", 5, 6),
    ]

    for firm, kinds in (
        (False, {"Prefers N", "Prefers Off", "Prefers D"}),
        (True, {"Must work N", "Unavailable ", "Must work D"}),
    ):
        asked = use_grid(problem, grid, "requests", firm=firm).problem.requests
        assert {f"{r.request} {r.shifts}" for r in asked if str(r.who) == "Boris Birch"} == kinds
    with pytest.raises(InputError, match="History must lie before the plan"):
        use_grid(problem, grid, "history")


def test_a_real_polish_month(shared):
    with pytest.raises(importers.NotATemplate, match="grid of 24 people by 31 days") as raised:
        importers.read(shared / "data/sheets/pl_march2021.xlsx")
    (grid,) = raised.value.grids
    assert (grid.start, grid.dated) == (date(2021, 3, 1), True)
    assert all(meaning.sure for meaning in grid.meanings)  # the workbook has a sheet of codes
    drafted = draft(grid)
    shifts = {shift.code: (shift.start // 60, shift.end // 60) for shift in drafted.problem.shifts}
    assert shifts.items() >= {"D": (7, 19), "N": (19, 7), "DN": (7, 7)}.items()
    assert "U" not in shifts
    result = Result.checked(drafted.problem, drafted.plan)
    assert [rule.rule for rule in drafted.problem.rules][-1] == "In a row"
    assert not {f.rule for f in result.audit.findings if f.objective != "Rhythm"} & {
        "In a row",
        "Minimum rest",
    }
    assert importers.read_bytes(workbook_bytes(drafted.problem, result), "draft.xlsx").plan == drafted.plan


def test_real_tables_that_are_neither(shared):
    with pytest.raises(importers.NotATemplate, match=r"A template has a sheet Plan.*Nurses") as raised:
        importers.read(shared / "data/sheets/en_ibm_nurses.xls")
    assert not raised.value.grids
