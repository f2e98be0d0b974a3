import zipfile
from datetime import timedelta

import openpyxl
import pytest
from playwright.sync_api import expect

import exporters
import importers
from assistant.ui.start.home import USES
from assistant.ui.start.uploads import stranger
from planning.problem import audit
from planning.roster.model import Person, Request, Roster
from templates.plan_sheet import PLAN
from templates.sheets import setting_cells, sheets_of, table_cells
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, MONDAY, clinic, pharmacy, rota, ward
from tests.assistant.ui.tables import Table


def filled(path, problem):
    """Type a problem into a blank template."""
    book = openpyxl.load_workbook(path)
    settings = dict(setting_cells(problem))
    for name, value, *_help in book[PLAN(problem.language)].iter_rows(min_row=2):
        value.value = value.value or settings.get(name.value)
    for sheet in sheets_of(problem):
        for row, cells in enumerate(table_cells(problem, sheet)[1:], 2):
            for column, cell in enumerate(cells, 1):
                book[sheet.name(problem.language)].cell(row, column).value = cell
    book.save(path)
    return path


@pytest.mark.parametrize("language", ["en", "fr"])
def test_each_kind_goes_from_its_template_to_a_download(planner, tmp_path, language):
    planner.language = language
    planner.open(language=language)
    small = {"roster": ward()[0], "posts": rota(), "tasks": pharmacy(), "appointments": clinic()[0]}
    for kind in USES:
        template = planner.download(planner.keyed(f"template-{kind}"), tmp_path)
        planner.upload(filled(template, small[kind].replace(language=language)))
        planner.saved(planner.say("Opened"))
        planner.solve()
        planner.step("download")
        loaded = importers.read(planner.download(planner.keyed("workbook"), tmp_path))
        assert (loaded.problem.kind, loaded.problem.language) == (kind, language)
        found = audit(loaded.problem, loaded.plan)
        assert found.penalties[:2] == (0, 0)  # legal, with everything covered or placed
        planner.press("It is still a draft")
        planner.keyed("icon-home").click()


def test_faults_are_shown_by_cell_and_a_mended_file_is_taken(planner, tmp_path):
    path = tmp_path / "ward.xlsx"
    problem = ward()[0].replace(requests=(Request(who=ADA, request="Leave", first=MONDAY),))
    exporters.save(path, problem)
    book = openpyxl.load_workbook(path)
    book["Requests"]["A2"] = "Ada Aldre"
    book.save(path)
    planner.open().upload(path)
    planner.sees("Requests!A2")
    planner.sees("Did you mean 'Ada Alder'?")

    away = (Request(who=name, request="Leave", first=MONDAY) for name in (ADA, BORIS))
    exporters.save(path, problem.replace(requests=tuple(away)))
    planner.upload(path)
    planner.sees("Staff are short in 1 place")


def test_last_weeks_grid_drafts_the_next_with_the_corrections_made_to_it(planner, store, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Ward 4, January 2024"])
    book.active.append(["", *range(1, 8)])
    for name, cells in {ADA: "DDDDD Q", BORIS: "NNN  NN", CARMEN: "   NNDD", "Dan Dogwood": "EE"}.items():
        book.active.append([name, *(cell.strip() or None for cell in cells)])
    book.save(tmp_path / "own.xlsx")
    planner.open().upload(tmp_path / "own.xlsx")
    planner.sees("4 people")
    people, codes = (Table(planner, number, height) for number, height in ((0, 26), (1, 30)))
    codes.type(0, 4, "6:30\n")
    people.click(3, x=50)
    planner.sees("3 people")
    codes.type(2, 4, "9\n")
    codes.type(2, 5, "17")
    planner.button("Use this grid").click()
    planner.sees("your grid is its History")
    saved = store.open(store.plans()[0].id)
    assert {s.code: s.start for s in saved.problem.shifts} == {"D": 390, "N": 1380, "Q": 540}
    assert (saved.problem.dates, saved.plan) == ([MONDAY + timedelta(day) for day in range(7, 14)], None)
    assert saved.problem.history.rows[CARMEN] == ("", "", "", "N", "N", "D", "D")


def test_a_grid_of_ones_own_becomes_the_history_wishes_and_plan_of_a_saved_ward(planner, store, tmp_path):
    def use(title, first, cells, purpose):
        book = openpyxl.Workbook()
        book.active.append([title])
        book.active.append(["", *range(first, first + 7)])
        for name in (ADA, BORIS, CARMEN):
            book.active.append([name, *(cell.strip() or None for cell in cells)])
        book.save(tmp_path / "own.xlsx")
        planner.open().upload(tmp_path / "own.xlsx")
        planner.sees("3 people")
        planner.page.get_by_text(purpose).click()
        planner.sees("Which plan?")
        planner.press("Use this grid")
        planner.keyed("solve").wait_for()
        return store.open(plan_id)

    plan_id = store.create(ward()[0]).id
    assert use("December 2023", 25, "  DDDNN", "as the history").problem.history
    assert use("January 2024", 1, " DD  NN", "as people's wishes").problem.requests
    assert use("January 2024", 1, "D NN  D", "Check and improve").plan.rows[ADA] == ("D", "", "N")


def test_several_workbooks_are_solved_together(planner, store, tmp_path):
    exporters.save(tmp_path / "ward.xlsx", ward()[0])
    exporters.save(tmp_path / "clinic.xlsx", clinic()[0])
    (tmp_path / "torn.xlsx").write_bytes(b"PK")
    planner.open().upload(*sorted(tmp_path.glob("*.xlsx")))
    planner.press("Solve them all")
    planner.keyed("archive").wait_for()
    planner.page.reload()
    planner.sees("File cannot be used")
    with zipfile.ZipFile(planner.download(planner.keyed("archive"), tmp_path)) as archive:
        assert {"ward.xlsx", "clinic.xlsx", "overview.xlsx"} <= set(archive.namelist())
    overview = planner.page.url
    planner.press("Open the plan")
    planner.saved("Solved")
    assert sorted(plan.name for plan in store.plans()) == ["Small clinic", "Small ward"]
    store.delete(store.plans()[0].id)
    planner.open().sees("Your plans")
    planner.page.goto(overview)
    planner.sees("no longer here")


def test_another_units_workbook_is_asked_about(planner, store, tmp_path):
    problem, plan = ward()
    saved, path = store.create(problem, plan), tmp_path / "ward.xlsx"
    exporters.save(path, problem.replace(name="Other ward"))
    planner.open(saved.id, step="download").upload(path)
    planner.sees("another unit's name", "[role=dialog]")
    planner.press("Open it as a plan of its own")
    planner.saved("Other ward")
    assert (len(store.plans()), store.open(saved.id).version) == (2, saved.version)

    exporters.save(path, problem.replace(end=MONDAY + timedelta(6)))
    planner.open(saved.id, step="download").upload(path)
    planner.sees("other dates", "[role=dialog]")
    planner.press("Replace the open plan")
    planner.saved("Load the workbook again")
    assert len(store.open(saved.id).problem.dates) == 7


def test_what_makes_a_workbook_a_stranger():
    problem = ward()[0]
    others = tuple(Person(name=name) for name in (ADA, "Dan Dogwood", "Eve Elm"))
    assert not stranger(problem, problem.replace(name="", staff=(*problem.staff[1:], others[1])))
    assert "names" in stranger(problem, problem.replace(staff=others))
    assert "kind" in stranger(problem, clinic()[0].replace(name=problem.name))


def test_names_stay_text_and_a_plan_can_be_deleted(planner, store):
    name = "=<b>Jo</b> **x** [a](/b) ![c](/d) :smile: www.example.org a@example.org -> $1$"
    problem, plan = ward(name)
    problem = problem.replace(staff=(Person(name=name), *problem.staff[1:]))
    plan = Roster(start=MONDAY, rows=plan.rows | {name: plan.rows[ADA]})
    saved = store.create(problem, plan)
    planner.open(saved.id).saved(name)
    planner.menu(planner.page.locator("tbody td.cell").first, "Why?")
    planner.sees(name, "[role=dialog]")
    title = planner.page.get_by_role("dialog").get_by_role("heading").first
    assert name in title.inner_text().replace("\u2060", "")
    expect(planner.page.locator("a:not([href='#stMain']), img, .katex")).to_have_count(0)

    planner.open().keyed(f"icon-delete-{saved.id}").click()
    planner.press("Delete for good")
    expect(planner.keyed(f"open-{saved.id}")).to_have_count(0)
    assert saved.id not in [plan.id for plan in store.plans()]
