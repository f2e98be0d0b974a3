"""Whatever a cell holds, and however a file is damaged, the answer is a model or a located fault."""

import random
from contextlib import suppress
from datetime import date, datetime, time, timedelta

import pytest

import importers
from importers.grid.drafting import draft
from importers.grid.finding import find_grids
from importers.pages import Book, Page
from importers.workbook import read_book
from planning.faults import InputError
from planning.selectors import NotationError
from templates.context import Context
from templates.sheets import TEMPLATES
from templates.values import Percent, Unreadable
from tests.importers.books import WARD, patched, xlsx
from tests.importers.test_forms import example, sheets

PIECES = [
    *'"",,;;>>||--//::..  \n#%*()+&x0123789hDNé²٣½İß→\x00\u202e\U0001f600',
    *("not ", " and ", " to ", " au ", "Off", "Each", "All", "Mon", "Fri", "AM", "pm", "Holiday", "Weekend"),
    *("2027-01-04", "9999-12-31", "31/12", "04/01/2027", "4 Jan", "24:00", "7h30", "1e999", "nan", "9" * 30),
    *(
        "Any ",
        " weeks",
        " days",
        "Average week",
        " min",
        " within ",
        "Always",
        "FR",
        "CA-",
        "Etc/GMT+",
        "../",
    ),
]
ODD = [
    True,
    0,
    -1,
    0.5,
    1e-9,
    1e9,
    1e308,
    10**30,
    float("nan"),
    float("inf"),
    46391,
    99_999.9,
    Percent(2),
    Unreadable("="),
]
ODD += [
    date.min,
    date.max,
    datetime.max,
    datetime(1900, 1, 1),
    time(23, 59, 59),
    timedelta(-1),
    timedelta(2999),
]


def junk(chance):
    return (
        chance.choice(ODD)
        if chance.random() < 0.2
        else "".join(chance.choices(PIECES, k=chance.randint(1, 5)))
    )


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_cell_is_read_or_refused_and_what_is_read_can_be_written(kind):
    chance, template, problem = random.Random(kind), TEMPLATES[kind], example(kind)
    context, refused = Context.of(problem), 0
    owners = [
        (problem, template.settings),
        *((sheet.row.model_construct(rule=""), sheet.columns) for sheet in template.sheets),
    ]
    for record, columns in owners:
        for column, cell in ((column, junk(chance)) for column in columns for _try in range(120)):
            try:
                fields = column.read(cell, context)
            except NotationError as error:
                refused += 1
                assert str(error).endswith((".", "?"))
                continue
            if fields:
                column.write(record.model_copy(update=fields), context)
    assert refused > 1000


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_workbook_with_junk_in_it_only_raises_located_faults(kind):
    chance, clean, refused = random.Random(kind), sheets(example(kind)), 0
    for _try in range(120):
        book = {name: [list(row) for row in rows] for name, rows in clean.items()}
        for _cell in range(chance.randint(1, 4)):
            row = chance.choice(chance.choice(list(book.values())))
            row[chance.randrange(len(row))] = junk(chance)
        try:
            read_book(Book("plan.xlsx", [Page.of(name, rows) for name, rows in book.items()]))
        except InputError as error:
            refused += 1
            assert all(fault.sheet for fault in error.faults), str(error)
    assert 30 < refused < 120


def test_a_damaged_file_only_raises_input_errors():
    chance, clean, refused = random.Random(1), xlsx(WARD), 0

    def spoil(_name, part):
        at = chance.randrange(len(part))
        return (
            part[:at] + chance.choice([b"", b"9", b"-", b"Z", b'"']) + part[at + 1 :]
            if chance.random() < 0.15
            else part
        )

    for turn in range(200):
        try:
            importers.read_bytes(
                patched(clean, spoil) if turn % 2 else spoil("", spoil("", clean)), "plan.xlsx"
            )
        except InputError:
            refused += 1
    assert refused > 30


def test_a_grid_with_junk_in_it_is_found_or_not():
    chance, drafts = random.Random(2), 0
    for _try in range(80):
        rows = [
            ["May 2027"],
            ["Name", *range(1, 11)],
            *([f"Nurse {n}", *chance.choices(["D", "N", None], k=10)] for n in "ABC"),
        ]
        for _cell in range(3):
            row = chance.choice(rows)
            row[chance.randrange(len(row))] = junk(chance)
        for grid in find_grids(Book("mine.xlsx", [Page.of("Sheet1", rows)]), date(2027, 1, 1)):
            with suppress(InputError):
                drafts += bool(draft(grid))
    assert drafts > 3
