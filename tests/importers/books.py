"""Workbooks for tests, written without the product's own writer."""

import csv
import io
import zipfile
from copy import deepcopy
from datetime import date, time

import openpyxl
import pytest

import importers
from planning.faults import InputError
from templates.values import shown

WARD = {
    "Plan": [
        ["Setting", "Value"],
        ["Kind", "Shift roster"],
        ["Start date", date(2027, 1, 4)],
        ["End date", date(2027, 1, 17)],
    ],
    "Staff": [
        ["Name", "Groups", "Hours per week"],
        ["Ada Alder", "senior", 35],
        ["Boris Birch", None, 28],
        ["Zoé Cèdre", None, 37.5],
    ],
    "Shifts": [
        ["Code", "Name", "Start", "End"],
        ["D", "Day", time(7), time(19)],
        ["N", "Night", time(19), time(7)],
    ],
    "Demand": [
        ["Shifts", "Who", "Days", "Min", "Max"],
        ["D", None, "Mon-Fri", 1, 2],
        ["20:00-22:00", None, None, 0],
    ],
    "Requests": [["Name", "Request", "From", "To"], ["Ada Alder", "Leave", date(2027, 1, 5), None]],
    "Rules": [["Rule", "Shifts", "Min", "Max", "Per", "Pattern"], ["Minimum rest", None, 11]],
}
CLINIC = {
    "Plan": [["Setting", "Value"], ["Kind", "Appointments"], *WARD["Plan"][2:]],
    "Resources": [["Name", "Type", "Skills"], ["Ada Alder", "Staff", "nurse"], ["Room 1", "Room", "room"]],
    "Appointments": [
        ["ID", "Patient", "Minutes", "Needs", "After"],
        ["A1", "Pat One", 30, "nurse, room"],
        ["A2", "Pat One", 60, "nurse", "A1"],
    ],
}


def changed(sheets, **cells):
    """A copy with cells set, as in `Staff_B2="x"`, or whole sheets, as in `Staff=[...]`."""
    sheets = deepcopy(sheets)
    for place, value in cells.items():
        name, _bar, address = place.partition("_")
        if not address:
            sheets[name] = value
            continue
        rows, row, column = sheets[name], int(address[1:]) - 1, ord(address[0]) - 65
        rows += [[] for _missing in range(row + 1 - len(rows))]
        rows[row] += [None] * (column + 1 - len(rows[row]))
        rows[row][column] = value
    return {name: rows for name, rows in sheets.items() if rows is not None}


def saved(book):
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def xlsx(sheets, then=None):
    """`then` changes the openpyxl workbook before it is saved."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if then:
        then(book)
    return saved(book)


def csv_files(sheets, encoding="utf-8", separator=",", pattern="{}.csv"):
    files = []
    for name, rows in sheets.items():
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows([map(shown, row) for row in rows])
        files.append((pattern.format(name), text.getvalue().encode(encoding)))
    return files


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return data.getvalue()


def patched(data, change):
    """The archive with `change(name, content)` applied to each part."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return zipped([(name, change(name, archive.read(name))) for name in archive.namelist()])


def load(sheets, then=None):
    return importers.read_bytes(xlsx(sheets, then), "plan.xlsx")


def remarks(loaded):
    return [str(remark) for remark in loaded.remarks]


def faults(sheets, then=None):
    """What blocks the workbook."""
    with pytest.raises(InputError) as raised:
        load(sheets, then)
    return [str(fault) for fault in raised.value.faults if fault.blocking]
