"""Files that cannot be read, or that are too large, get a plain answer."""

import pytest

import importers
from importers import limits
from planning.faults import InputError
from tests.importers.books import CLINIC, WARD, changed, csv_files, load, patched, xlsx, zipped

COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


def refusal(data, name="plan.xlsx"):
    with pytest.raises(InputError) as raised:
        importers.read_bytes(data, name)
    return str(raised.value)


def with_staff_rows(rows):
    return patched(
        xlsx(WARD),
        lambda name, part: (
            part.replace(b"</sheetData>", rows + b"</sheetData>") if "sheet2" in name else part
        ),
    )


def ods(table):
    content = f'<office:body><table:table table:name="Plan">{table}</table:table></office:body>'
    return zipped([("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", content)])


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: xlsx(WARD)[:3000], "damaged or incomplete"),
        (lambda: patched(xlsx(WARD), lambda name, part: part[:400] if "sheet2" in name else part), "damaged"),
        (
            lambda: patched(xlsx(WARD), lambda _name, part: b'<!DOCTYPE x [<!ENTITY a "b">]>' + part),
            "damaged",
        ),
        (lambda: COMPOUND, "damaged"),
        (lambda: COMPOUND + "EncryptedPackage".encode("utf-16-le"), "encrypted with a password"),
        (
            lambda: zipped([("content.xml", "?"), ("META-INF/manifest.xml", "<encryption-data/>")]),
            "encrypted",
        ),
        (lambda: b"%PDF-1.7 ...", "PDF format"),
        (lambda: b"<html><table></table></html>", "HTML format"),
        (lambda: zipped([("word/document.xml", "")]), "Word format"),
        (lambda: zipped([("Index/Document.iwa", "")]), "Numbers format"),
        (lambda: bytes(range(256)) * 9, "not a spreadsheet"),
        (lambda: zipped([("photo.png", "")]), "no workbook and no CSV"),
        (lambda: zipped([("a.xlsx", xlsx(WARD)), ("b.xlsx", xlsx(WARD))]), "Give one workbook"),
        (lambda: zipped([("Staff.csv", 'Name\n"Ada\nBoris\n')]), "double quote is out of place in line 2"),
        (
            lambda: xlsx({"Budget": [["Item", "Cost"], ["Gloves", 4]]}),
            "neither a Wardplan template nor a grid",
        ),
        (lambda: bytes(limits.FILE_SIZE + 1), "limit of 50 MB"),
        (
            lambda: with_staff_rows(b"<row>" + b"<c><v>1</v></c>" * (limits.CELLS + 1) + b"</row>"),
            "cells in all",
        ),
        (
            lambda: ods(
                '<table:table-row table:number-rows-repeated="1000000">'
                '<table:table-cell table:number-columns-repeated="16000">'
                "<text:p>x</text:p></table:table-cell>"
                "</table:table-row>"
            ),
            "cells in all",
        ),
        (
            lambda: zipped(csv_files(changed(WARD, Staff=[["Name"], *([f"P{n}"] for n in range(2001))]))),
            "limit of 2000",
        ),
    ],
)
def test_the_refusal_names_the_cause(make, cause):
    assert cause in refusal(make())


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_SIZE", limits.MEGABYTE)
    assert "once unpacked" in refusal(with_staff_rows(b" " * limits.MEGABYTE)).lower()


def test_recurring_tasks_count_as_the_activities_they_become():
    tasks = [["Task", "Minutes", "Times per week"], *([f"T{n}", 5, 150] for n in range(200))]
    sheets = changed(CLINIC, Plan_B2="Task plan", Appointments=None, Tasks=tasks)
    assert "60000 activities are over the limit" in refusal(xlsx(sheets))


def test_a_file_is_known_by_its_content():
    assert len(importers.read_bytes(xlsx(WARD), "plan.csv").problem.staff) == 3


def test_a_stray_cell_in_the_far_corner_costs_nothing():
    def far(book):
        book["Staff"]["XFD1048576"] = "here"

    assert "Staff!XFD1048576" in str(load(WARD, far).remarks[0])


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="no file"):
        importers.read(tmp_path / "gone.xlsx")


def test_benchmark_instances_go_to_their_importers(shared):
    assert len(importers.read(shared / "data/nrp/Instance1.txt").problem.staff) == 8
    assert len(importers.read(shared / "data/psplib/j30_2_7.rcp").problem.appointments) == 32
