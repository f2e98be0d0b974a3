"""What results say of absences, hours, cost and rest."""

import io
import re

import openpyxl
import pytest

import importers
from assistant.actions import Away, SetPriority, perform
from assistant.cli import report
from exporters import calls, status
from exporters.calendars import calendars
from exporters.json_files import result_data, result_json
from exporters.workbook import workbook_bytes
from planning.language import speaking
from planning.result import Result
from planning.roster.model import Rule, Shift
from templates import layout
from tests.assistant.contracts import ward
from tests.assistant.plans import day, roster, rota


def absent(**changes):
    entered = [
        Away(people=("Ana",), first=day(0), kind="Sick"),
        Away(people=("Ana",), first=day(1), kind="Training"),
        Away(people=("Ana",), first=day(2), kind="SD"),
        Away(people=("Ana",), first=day(5)),
        Away(people=("Ben",), first=day(0), kind="Sick", half=1),
        Away(people=("Ben",), first=day(2), kind="Training", half=0),
    ]
    problem, plan = ward(**changes)
    with speaking(problem.language):
        return Result.checked(*perform(entered, problem.replace(published=plan), plan))


def book(result):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(result.problem, result)))


def line(sheet, name):
    return next(row for row in sheet.iter_rows() if row[0].value == name)[1:8]


def test_the_wall_copy_names_each_kind_but_sickness():
    sheet = book(absent())["Roster"]
    assert [cell.value for cell in line(sheet, "Ana")] == [
        "Away",
        "Training",
        "SD",
        None,
        None,
        "Leave",
        None,
    ]
    beside = line(sheet, "Ben")[0]
    assert (beside.value, beside.number_format, beside.comment.text) == ("E", '@" ½"', "Away (afternoon)")
    assert [cell.value for cell in line(sheet, "Cleo")][:4] == ["–", "–", "–", None]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_nothing_for_staff_names_sickness_and_all_reads_back(language, tmp_path):
    result = absent(language=language)
    with speaking(language):
        names = {word() for word in layout.RESULT_SHEETS}
        texts = [*report.lines(result), result_json(result), *map(bytes.decode, calendars(result).values())]
    cells = [
        cell for sheet in book(result) if sheet.title in names for row in sheet.iter_rows() for cell in row
    ]
    texts += [f"{cell.value} {cell.comment}" for cell in cells]
    assert not re.search(r"sick|malad", "\n".join(texts), re.IGNORECASE)
    (tmp_path / "plan.xlsx").write_bytes(workbook_bytes(result.problem, result))
    loaded = importers.read(tmp_path / "plan.xlsx")
    assert loaded.plan == result.plan
    assert loaded.problem.canonical()["requests"] == result.problem.canonical()["requests"]


def test_a_shift_called_training_is_not_taken_for_the_absence():
    result = absent(shifts=(*ward()[0].shifts, Shift(code="Training", start=540, end=1020)))
    assert line(book(result)["Roster"], "Ana")[1].value == "Leave"


def test_by_post_has_a_row_for_each_kind():
    result = Result.checked(*perform([Away(people=("Ana",), first=day(0), kind="Sick")], *rota()))
    assert [cell.value for cell in line(book(result)["By post"], "Away")][:3] == ["Ana", "Ana", None]


def test_calendars_and_calls_say_away_training_and_the_code():
    result = absent()
    titles = re.findall(r"SUMMARY:(.*)\r", calendars(result)["Ana"].decode())
    assert titles == ["Away", "Training", "Study day (SD)", "Cancelled"]
    assert "DESCRIPTION:Away (afternoon)" in calendars(result)["Ben"].decode()
    assert re.findall(r"→ (\w+)", calls.sections(result)[0].rows[0][1]) == ["Away", "Training", "SD", "Leave"]


def test_the_summary_adds_up_hours_and_cost():
    rows = [[cell for cell in row if cell is not None] for row in book(absent())["Summary"].values]
    sums = rows[rows.index(["How the hours add up"]) + 1 :]
    assert sums[0][1:] == [
        *("Contract over the plan", "Days not employed", "Hours due", "Hours worked"),
        *("Away", "Leave", "Training", "SD", "Hours counted", "Balance carried on"),
    ]
    assert sums[1] == ["Ana", 36, 36, 0, 8, 12, 8, 8, 36, 0]
    assert sums[3] == ["Cleo", 35, -15, 20, 16, 16, -4]
    assert ["Eli", 4, 30, 120] in rows
    assert ["In all", 4, 120] in rows


def test_cost_is_an_amount_and_only_where_one_is_given():
    result = absent()
    assert result_data(result)["cost"] == {"total": 120, "people": {"Dev": 0, "Eli": 120}}
    assert not any("costs" in str(cell) for row in book(result)["Findings"].values for cell in row)
    assert any(text.lstrip().startswith("Cost (an amount)") for text in report.lines(result))
    free = absent(staff=tuple(person.replace(cost_per_hour=None) for person in ward()[0].staff))
    assert "cost" not in result_data(free)
    assert not any("Cost" in row for row in book(free)["Summary"].values)


def test_the_verdict_says_how_rest_stands():
    problem, plan = ward()

    def verdict(problem, plan):
        return status.headline(Result.checked(problem, plan)).removeprefix("Every Must rule is kept.").strip()

    assert verdict(problem, plan) == "No rest rule is set, so rest depends on Safe rest, which may bend."
    assert verdict(problem.replace(rules=(Rule(rule="Minimum rest", min=11),)), plan) == ""
    tired = plan.replace(rows=plan.rows | roster(Fay="NE.....").rows)
    assert verdict(problem, tired).startswith("Safe rest is missed once. No rest rule is set")
    off = perform([SetPriority(objective="Safe rest", priority="Off")], problem, tired)
    assert verdict(*off) == "No rest rule is set, and Safe rest is off."
