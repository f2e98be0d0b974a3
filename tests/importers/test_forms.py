"""One example of each template, saved in every form that planners keep, gives the same JSON."""

import os
import re
import subprocess
import unicodedata
from datetime import date, datetime, time, timedelta
from functools import cache

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import importers
from exporters.json_files import model_json
from exporters.workbook import workbook_bytes
from planning.result import Result
from planning.roster.frame import frame_of
from planning.roster.model import Roster, RosterProblem
from planning.selectors import Moment
from planning.timetable.model import Absence, Booking, Task, Timetable
from templates.examples import starter
from templates.layout import HISTORY
from templates.plan_sheet import PLAN, SETTING, VALUE
from templates.sheets import TEMPLATES, setting_cells, sheets_of, table_cells
from tests.importers.books import csv_files, patched, xlsx, zipped

KINDS = list(TEMPLATES)


@cache
def example(kind):
    """The template's example, with an accent, a decimal, a midnight and a past added."""
    problem = starter(kind, "en").replace(name="Unité d’été", holiday_region="FR")
    if isinstance(problem, RosterProblem):
        extra = problem.staff[0].replace(name="Zoé Cèdre", hours_per_week=37.5)
        shifts = problem.shifts
        if kind == "roster":
            shifts += (shifts[0].replace(code="8", start=1440, end=450, paid_hours=7.25),)
        cells = (shifts[-1].code, "", "Leave", shifts[0].code) * problem.periods_per_day
        history = Roster(start=problem.start - timedelta(4), rows={extra.name: cells})
        return problem.replace(staff=(*problem.staff, extra), shifts=shifts, history=history)
    extra = problem.resources[0].replace(name="Zoé Cèdre")
    away = (
        Absence(name=extra.name, first=Moment(problem.start), last=Moment(problem.start + timedelta(1))),
        Absence(name=extra.name, first=Moment(problem.end, 570), last=Moment(problem.end, 720)),
    )
    weekly = Task(task="Contrôle", minutes=30, times_per_week=2, days_apart=(1, 2), same_person=True, at=870)
    return problem.replace(
        resources=(*problem.resources, extra),
        absences=problem.absences + away,
        tasks=(*problem.tasks, weekly) if kind == "tasks" else (),
    )


def plan(kind):
    problem = example(kind)
    if isinstance(problem, RosterProblem):
        cells = (problem.shifts[-1].code, "", problem.shifts[0].code)
        return frame_of(problem).fit(Roster(start=problem.start, rows={"Zoé Cèdre": cells}))
    first = problem.appointments[0] if problem.appointments else None
    taking = (*([first.patient] if first and first.patient else []), "Zoé Cèdre")
    start = datetime.combine(problem.end, time(14, 30))
    return Timetable(
        bookings=(Booking(id=first.id if first else "Contrôle#1", start=start, resources=taking),)
    )


def sheets(problem, language="en"):
    found = {PLAN(language): [[SETTING(language), VALUE(language)], *setting_cells(problem, language)]}
    found |= {sheet.name(language): table_cells(problem, sheet, language) for sheet in sheets_of(problem)}
    if history := getattr(problem, "history", None):
        days = [
            history.start + timedelta(n // problem.periods_per_day)
            for n in range(4 * problem.periods_per_day)
        ]
        found[HISTORY(language)] = [
            ["Name", *days],
            *([name, *cells] for name, cells in history.rows.items()),
        ]
    return found


def each_cell(change, *types):
    return lambda book: xlsx(
        {
            name: [[change(c) if type(c) in types else c for c in row] for row in rows]
            for name, rows in book.items()
        }
    )


def each_sheet(change):
    return lambda book: xlsx(
        {name: rows if name in ("Plan", "History") else change(rows) for name, rows in book.items()}
    )


def dates_as(pattern):
    return each_cell(lambda day: day.strftime(pattern + " %H:%M" * isinstance(day, datetime)), date, datetime)


def serial(epoch):
    return each_cell(
        lambda day: (datetime.fromisoformat(day.isoformat()) - epoch) / timedelta(1), date, datetime
    )


def recased(change):
    """Names keep their spelling where they are given. Every other word, and every mention, changes."""
    giving = {
        "Staff": 2,
        "Shifts": 6,
        "Posts": 3,
        "Resources": 3,
        "Appointments": 3,
        "Tasks": 1,
        "Priorities": 1,
    }

    def cell(name, row, column, value):
        kept = (row and column < giving.get(name, 0)) or (name, row, column) == ("Plan", 2, 1)
        return change(value) if isinstance(value, str) and not kept else value

    return lambda book: xlsx(
        {
            change(name): [
                [cell(name, r, c, value) for c, value in enumerate(row)] for r, row in enumerate(rows)
            ]
            for name, rows in book.items()
        }
    )


def in_1904(book):
    book.epoch = CALENDAR_MAC_1904


def merge_repeats(book):
    for sheet in book:
        for column in sheet.iter_cols(min_row=2) if sheet.title not in ("Plan", "History") else ():
            for upper, lower in zip(column[::2], column[1::2], strict=False):
                if upper.value is not None and upper.value == lower.value:
                    sheet.merge_cells(f"{upper.coordinate}:{lower.coordinate}")


def hide(book):
    for sheet in book:
        sheet.column_dimensions["B"].hidden = sheet.row_dimensions[2].hidden = True


def strict(_name, part):
    old, new = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    for path in (b"spreadsheetml/2006/main", b"officeDocument/2006/relationships"):
        part = part.replace(old + path, new + path.replace(b"2006/", b""))
    return part


def like_google_sheets(_name, part):
    """A dimension that is wrong, and a thousand styled rows that are empty."""
    rows = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(500, 1500))
    return re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1"', part).replace(
        b"</sheetData>", rows + b"</sheetData>"
    )


def like_numbers(book):
    tables = {f"{name} - Table 1": [["Table 1"], *rows] for name, rows in book.items()}
    return xlsx({"Export Summary": [["This document was exported from Numbers."]], **tables})


SYNONYMS = {"Hours per week": "Weekly hours", "Min": "Minimum", "Minutes": "Duration (min)", "Who": "Staff"}
FORMS = {
    "plain": xlsx,
    "1904 epoch": lambda book: xlsx(book, in_1904),
    "strict": lambda book: patched(xlsx(book), strict),
    "Google Sheets": lambda book: patched(xlsx(book), like_google_sheets),
    "Numbers": like_numbers,
    "macros": lambda book: patched(
        xlsx(book), lambda _n, part: part.replace(b"sheet.main", b"sheet.macroEnabled.main")
    ),
    "upper case": recased(str.upper),
    "lower case": recased(str.lower),
    "stray spaces": each_cell(lambda text: f" {text}\xa0".replace(" ", " \xa0"), str),
    "decomposed accents": each_cell(lambda text: unicodedata.normalize("NFD", text), str),
    "synonyms": each_sheet(lambda rows: [[SYNONYMS.get(h, h) for h in rows[0]], *rows[1:]]),
    "title rows": lambda book: xlsx(
        {name: [["St Nowhere", None, 2027], [], *rows] for name, rows in book.items()}
    ),
    "margins": lambda book: xlsx(
        {name: [[], *([None, *row] for row in rows)] for name, rows in book.items()}
    ),
    "empty rows": each_sheet(lambda rows: [line for row in rows for line in (row, [" "])]),
    "notes": each_sheet(
        lambda rows: [*rows, ["Note: ask the ward first"], [], ["Agreed at the meeting in May"]]
    ),
    "total rows": each_sheet(lambda rows: [*rows, ["Total", None, "=SUM(C2:C9)", 12]]),
    "repeated header": each_sheet(lambda rows: [*rows[:2], rows[0], *rows[2:]]),
    "pasted twice": each_sheet(lambda rows: rows + rows[1:]),
    "extra column": each_sheet(lambda rows: [["Comment", *rows[0]], *(["seen", *row] for row in rows[1:])]),
    "moved columns": each_sheet(lambda rows: [row[::-1] for row in rows]),
    "moved sheets": lambda book: xlsx(dict(reversed(book.items()))),
    "hidden": lambda book: xlsx(book, hide),
    "merged": lambda book: xlsx(book, merge_repeats),
    "serial dates": serial(datetime(1899, 12, 30)),
    "ISO dates": dates_as("%Y-%m-%d"),
    "day first": dates_as("%d/%m/%Y"),
    "month first": dates_as("%m/%d/%Y"),
    "dotted dates": dates_as("%d.%m.%y"),
    "named months": dates_as("%a %d %B %Y"),
    "dates at midnight": each_cell(lambda day: datetime.combine(day, time()), date),
    "7h30": each_cell(lambda t: f"{t.hour}h{t.minute or ''}", time),
    "7.30 pm": each_cell(lambda t: t.strftime("%I.%M %p").lower().lstrip("0"), time),
    "hours as numbers": each_cell(lambda t: t.hour + t.minute / 60, time),
    "fractions of a day": each_cell(lambda t: (t.hour * 60 + t.minute) / 1440, time),
    "decimal commas": each_cell(lambda number: str(number).replace(".", ","), int, float),
    "x": each_cell(lambda text: {"Yes": "x", "No": "non"}.get(text, text), str),
    "TRUE": each_cell(lambda text: {"Yes": True, "No": False}.get(text, text), str),
    "zip of CSV": lambda book: zipped(
        [*csv_files(book, pattern="ward/{}.csv"), ("__MACOSX/._Plan.csv", b"\0")]
    ),
}


def assert_same(loaded, kind):
    assert model_json(loaded.problem.replace(language="en")) == model_json(example(kind))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", KINDS)
def test_each_form_of_workbook(kind, form):
    assert_same(importers.read_bytes(FORMS[form](sheets(example(kind))), "plan.xlsx"), kind)


@pytest.mark.parametrize("kind", KINDS)
def test_serial_numbers_follow_the_workbooks_epoch(kind):
    data = serial(datetime(1904, 1, 1))(sheets(example(kind)))
    data = patched(data, lambda _name, part: re.sub(rb"<workbookPr\b", b'<workbookPr date1904="1"', part))
    assert_same(importers.read_bytes(data, "plan.xlsx"), kind)


@pytest.mark.parametrize("kind", KINDS)
def test_french_headers_and_values(kind):
    book = sheets(example(kind), "fr")
    book["Plan"] = [row for row in book["Plan"] if row[0] != "Langue"]
    loaded = importers.read_bytes(xlsx(book), "plan.xlsx")
    assert loaded.problem.language == "fr"
    assert [remark.table for remark in loaded.remarks] == ["shifts"] * (kind == "roster")  # 8 has no Demand
    assert_same(loaded, kind)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("kind", KINDS)
def test_csv_sets(kind, encoding, separator):
    files = csv_files(sheets(example(kind), "fr"), encoding, separator, "My ward - {}.csv")
    assert_same(importers.read_files(files), kind)


def test_a_csv_set_as_a_folder_as_several_paths_or_by_its_plan_file(tmp_path):
    for name, data in csv_files(sheets(example("roster"))):
        (tmp_path / name).write_bytes(data)
    (tmp_path / "~$lock.csv").write_bytes(b"\0")
    for source in (tmp_path, sorted(tmp_path.glob("[A-Z]*.csv")), str(tmp_path / "Plan.csv")):
        assert_same(importers.read(source), "roster")


@pytest.mark.parametrize("kind", KINDS)
def test_the_model_as_json(kind):
    assert_same(importers.read_bytes(model_json(example(kind)).encode(), "plan.json"), kind)


ALL_SHEETS_AS_CSV = "csv:Text - txt - csv (StarCalc):59,34,76,1,,0,false,true,true,false,false,-1"


@pytest.mark.parametrize("target", ["xlsx", "xls", "ods", ALL_SHEETS_AS_CSV])
def test_saved_again_by_libreoffice(libreoffice, tmp_path, tmp_path_factory, target):
    for kind in KINDS:
        (tmp_path / f"{kind}.xlsx").write_bytes(
            workbook_bytes(example(kind), Result.checked(example(kind), plan(kind)))
        )
    profile = (tmp_path_factory.getbasetemp() / "libreoffice").as_uri()
    command = [libreoffice, f"-env:UserInstallation={profile}", "--headless", "--convert-to", target]
    subprocess.run(
        [*command, "--outdir", tmp_path / "out", *tmp_path.glob("*.xlsx")],
        check=True,
        capture_output=True,
        timeout=300,
        env=os.environ | {"LC_ALL": "C.UTF-8"},
    )
    for kind in KINDS:
        loaded = importers.read(sorted((tmp_path / "out").glob(f"{kind}[.-]*")))
        assert (loaded.plan, loaded.problem.extra_sheets) == (plan(kind), ())
        assert_same(loaded, kind)
