import pytest

from exporters.workbook import workbook_bytes
from importers import read_bytes
from planning.result import Result
from planning.timetable.model import Timetable
from tests.exporters.plans import clinic, fill, opened, row_of, texts


def blocks(sheet, words):
    return [cell for row in sheet.iter_rows() for cell in row if words in str(cell.value)]


def test_the_timetable_has_a_block_under_each_resource_at_its_time():
    book = opened(clinic())
    sheet = book.active
    assert book.sheetnames[:4] == ["Timetable", "Staff weeks", "Itineraries", "Summary"]
    assert [cell.value for cell in row_of(sheet, "Time")] == ["Time", "Dr Ana", "Gym", None]
    scans = blocks(sheet, "Scan")
    assert [(cell.column, sheet.cell(cell.row, 1).value) for cell in scans] == [(2, "09:00"), (3, "09:00")]
    assert fill(scans[0]) == fill(scans[1]) != ""
    assert [cell.column for cell in blocks(sheet, "Walk")] == [4]  # beside the scan, in the same room


def test_a_visit_past_midnight_is_on_both_days():
    book = opened(clinic())
    assert len(blocks(book["Timetable"], "Sleep study")) == 2
    assert sorted(cell.column for cell in blocks(book["Staff weeks"], "Sleep study")) == [2, 3]
    assert "Dr Ana · Week of Mon 4 Jan · 4 h booked" in texts(book["Staff weeks"])


def test_each_patient_has_a_page_that_also_says_what_is_not_placed():
    sheet = opened(clinic())["Itineraries"]
    scan = [cell.value for cell in row_of(sheet, "Mon 4 Jan 2027")]
    assert scan == ["Mon 4 Jan 2027", "09:00–10:00", "Scan", "Dr Ana", "Gym", "A1"]
    assert row_of(sheet, "Not placed")[2].value == "Marathon"
    assert [line.id for line in sheet.row_breaks.brk] == [row_of(sheet, "Quinn")[0].row - 1]


def test_the_summary_gives_each_resources_load():
    doctor = [cell.value for cell in row_of(opened(clinic())["Summary"], "Dr Ana")]
    assert doctor == ["Dr Ana", "Staff", 2, 4, 48, 0.0833]


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("empty", [False, True])
def test_a_result_reads_back(language, empty):
    result = clinic(language=language)
    if empty:
        result = Result.checked(result.problem, Timetable())
    loaded = read_bytes(workbook_bytes(result.problem, result), "out.xlsx")
    assert loaded.problem.canonical() == result.problem.canonical()
    assert loaded.plan == result.plan
    assert not loaded.problem.extra_sheets
