import csv
import json
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from icalendar import Calendar

from exporters import render
from exporters.json_files import result_json
from importers import read_bytes
from tests.exporters.plans import clinic, opened, texts, ward

NAMES = [
    "=1+1",
    "{=SUM(A1)}",
    "@Ana",
    "<r><t>Ana</t></r>",
    "**Ana** <b>&P</b>",
    'Arnaud, "Mina"; RN',
    "Ana\nEND:VEVENT",
    "mailto:ana",
    "../Ana\\Nadia",
    "007",
]
both = pytest.mark.parametrize("make", [lambda n: ward((n, "Ben"), name=n), lambda n: clinic(n, f"{n}2", n)])
each = pytest.mark.parametrize("name", NAMES)


@both
@each
def test_in_the_workbook(make, name):
    result = make(name)
    data = render(".xlsx", result.problem, result)
    book = opened(data)
    assert name in texts(book.active) and name in texts(book["Summary"])
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or (cell.hyperlink and cell.hyperlink.target)]
    loaded = read_bytes(data, "out.xlsx")
    assert (loaded.problem.canonical(), loaded.plan) == (result.problem.canonical(), result.plan)


@each
def test_in_csv_json_calendars_and_their_names(name):
    result = ward((name, "Ben"))
    rows = list(csv.reader(StringIO(render(".csv", result.problem, result).decode("utf-8-sig"), newline="")))
    assert rows[1][0] == (f"'{name}" if name[0] in "=@" else name)
    assert json.loads(result_json(result))["assignments"][0]["person"] == name
    events = Calendar.from_ical(render(".ics", result.problem, result)).walk("VEVENT")
    assert [str(event["summary"]) for event in events[:3]] == [f"{name}: Day (D)"] * 3
    files = ZipFile(BytesIO(render(".zip", result.problem, result))).namelist()
    assert len(files) == 2 and not set("/\\\n") & set(files[0]) and files[0][0] != "."


def test_control_characters_do_not_spoil_the_workbook():
    result = ward(("Ana\x07\uffff", "Ben"), name="Ward\x01")
    assert any(text.startswith("Ana") for text in texts(opened(result)["Staff"]))
