from datetime import date, datetime, timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest

from exporters import colours
from exporters.workbook import workbook_bytes
from importers import read_bytes
from planning.language import speaking
from planning.result import Change, Conflict, Party, Result
from planning.roster.model import Person, Roster, Rule
from planning.rows import ExtraSheet, Origin
from tests.exporters.plans import MONDAY, fill, opened, radiology, row_of, texts, ward


def test_it_opens_on_the_roster_and_every_sheet_is_frozen_and_one_page_wide():
    book = opened(ward())
    assert book.active.title == "Roster"
    assert book.sheetnames[:5] == ["Roster", "Summary", "Findings", "List", "Plan"]
    for sheet in (sheet for sheet in book if sheet.sheet_state == "visible"):
        assert sheet.freeze_panes, sheet.title
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.page_setup.fitToWidth in (None, 1)


def test_the_grid_has_codes_fills_shades_totals_cover_and_a_legend():
    sheet = opened(ward(holiday_dates=(date(2027, 1, 5),)))["Roster"]
    header, ana, cover = row_of(sheet, "Name"), row_of(sheet, "Ana"), row_of(sheet, "D")
    assert [cell.value for cell in header[1:8]] == [datetime(2027, 1, day) for day in range(4, 11)]
    assert [cell.value for cell in ana[1:8]] == ["D", None, "D", "Leave", "D", None, None]
    day = colours.FILLS[0]
    assert list(map(fill, ana[1:7])) == [day, colours.HOLIDAY, day, colours.LEAVE, day, colours.WEEKEND]
    totals = {title.value: cell.value for title, cell in zip(header[8:], ana[8:], strict=True)}
    assert (totals["Hours"], totals["D"], totals["N"]) == (24, 3, 0)
    assert [cell.value for cell in cover[1:6]] == ["1/1", "1/1", "1/1", "0/1 !", "1/1"]
    assert {" Day 07:00–15:00", "Tue*", " Public holiday"} <= set(texts(sheet))


def test_findings_give_reasons_and_point_at_the_row_of_this_workbook():
    result = ward(rules=(Rule(rule="Minimum rest", min=11, origin=Origin(sheet="My rules", row=9)),))
    book = opened(result)
    open_shift = next(finding for finding in result.audit.findings if finding.kind == "open shift")
    assert {open_shift.text, open_shift.reason} <= set(texts(book["Findings"]))
    link = row_of(book["Findings"], "Must")[-1]
    assert (link.value, link.hyperlink.location) == ("Rules row 2", "Rules!A2")
    assert "11 h" in row_of(book["Rules"], "Minimum rest")[-1].value


def test_a_conflict_shows_its_rows_and_its_cure():
    origin = Origin(sheet="Rules", row=9)
    party = Party(text="She needs rest.", origin=origin)
    conflict = Conflict(text="Ana cannot.", rows=(party,), cure="Soften Rules row 9, not Rules row 90.")
    result = ward(rules=(Rule(rule="Minimum rest", min=11, origin=origin),))
    said = texts(opened(result.replace(status="conflict", conflicts=(conflict,)))["Findings"])
    assert said[3:8] == [
        "Ana cannot.",
        "Rules row 2",
        "She needs rest.",
        "Cure",
        "Soften Rules row 2, not Rules row 90.",
    ]


def test_a_preset_lists_what_it_checked():
    said = " ".join(texts(opened(ward(preset="EU Directive 2003/88"))["Preset"]))
    assert "Weekly rest" in said and "35 h" in said
    assert "complian" not in said


def test_changes_come_only_after_a_replan():
    assert "Changes" not in opened(ward())
    result = ward().replace(changes=(Change(person="Ben", day=MONDAY, before="", after="N"),))
    assert [cell.value for cell in row_of(opened(result)["Changes"], "Ben")[3:]] == ["Day off", "N"]


def test_a_post_rota_is_also_shown_by_post_with_who_is_free():
    book = opened(radiology())
    sheet = book["By post"]
    assert [cell.value for cell in row_of(sheet, "CT")[1:]] == ["Ana", "OPEN: 1 missing"]
    assert [cell.value for cell in row_of(sheet, "MRI")[1:]] == ["Ben", "closed"]
    assert [cell.value for cell in row_of(sheet, "Free for research or back-up")[1:]] == [None, "Ana"]
    assert [row_of(book["Roster"], name)[2].value for name in ("Ana", "Ben")] == [" ", None]


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("make", [ward, radiology])
def test_a_result_reads_back_with_history_and_the_planners_own_things(make, language):
    per_day = make().problem.periods_per_day
    code = make().problem.shifts[0].code
    with speaking(language):
        result = make(
            language=language,
            staff=(Person(name="Ana", extra=(("Phone", "0102"),)), Person(name="Ben")),
            history=Roster(start=MONDAY - timedelta(2), rows={"Ana": (code, "Leave") * per_day}),
            extra_sheets=(ExtraSheet(name="Notes", rows=(("Party", None), (None, 3))),),
            preset="France, decree 2002-9",
        )
    loaded = read_bytes(workbook_bytes(result.problem, result), "out.xlsx")
    assert loaded.problem.canonical() == result.problem.canonical()
    assert loaded.plan == result.plan
    assert loaded.problem.staff[0].extra == (("Phone", "0102"),)
    assert [sheet.name for sheet in loaded.problem.extra_sheets] == ["Notes"]
    assert loaded.problem.extra_sheets[0].rows[1][1] == 3


def test_own_sheets_get_names_that_excel_accepts():
    own = tuple(ExtraSheet(name=name, rows=(("x",),)) for name in ("summary", "a/b:" + "c" * 40, "Choices"))
    assert opened(ward(extra_sheets=own)).sheetnames[-3:] == ["summary (2)", "a_b_" + "c" * 27, "Choices (2)"]


def test_a_long_plan_prints_four_weeks_to_a_page():
    problem = ward().problem.replace(end=MONDAY + timedelta(83))
    data = workbook_bytes(problem, Result.checked(problem, ward().plan))
    names = ZipFile(BytesIO(data)).read("xl/workbook.xml").decode()
    assert "Roster!$A$1:$AC$" in names and ",Roster!$AD$1:$BE$" in names
