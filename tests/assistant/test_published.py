"""Changes are counted from the plan that people were given, by whatever road they came."""

import json
import shutil
from io import BytesIO

import openpyxl
import pytest

import exporters
import importers
from assistant import actions as do
from assistant import answers
from assistant.cli import run
from assistant.replan import replan
from assistant.store import Store
from exporters import calls
from exporters.calendars import calendar_bytes, calendars
from planning.roster.model import Person
from planning.roster.next_period import next_period
from planning.rows import ExtraSheet
from tests.assistant.plans import QUICK, at, clinic, day, roster, ward

SICK = do.Away(people=("Ana",), first=day(2))
STAND_IN = do.SetCell(person="Dev", day=day(2), value="D")
BOTH = [("Ana", "D", "Leave"), ("Dev", "", "D")]


def listed(saved):
    return [(change.person, change.before, change.after) for change in saved.result().changes]


def replanned(store, saved):
    return store.keep(saved, replan(saved.problem, saved.plan, options=QUICK), repair=True)


def through_excel(saved):
    return importers.read_bytes(exporters.render(".xlsx", saved.problem, saved.result()), "plan.xlsx")


@pytest.mark.parametrize("published", [True, False])
def test_the_stand_in_is_listed_and_stays_listed(published):
    store = Store()
    saved = store.create(*ward())
    saved = store.publish(saved) if published else saved
    saved = replanned(store, store.apply(store.apply(saved, SICK), STAND_IN))
    assert listed(saved) == BOTH
    assert listed(store.apply(saved, do.Pin(people=("Ben",)))) == BOTH
    assert bool(saved.problem.published_at) == published


def test_a_what_if_that_is_made_so_is_listed_too():
    store = Store()
    saved = store.create(*ward())
    (option,) = answers.what_if(saved.problem, saved.plan, [SICK], QUICK).options
    assert listed(store.apply(saved, *option.actions)) == BOTH


def test_no_undo_or_going_back_forgets_what_people_were_given():
    store = Store()
    saved = store.apply(store.create(*ward()), SICK, STAND_IN)
    saved = store.publish(store.apply(saved, do.ChangeRow(old=Person(name="Dev"), new=Person(name="Devi"))))
    assert listed(saved) == []
    saved = store.undo(saved)
    assert listed(saved) == []  # a name is no change
    backwards = [("Ana", "Leave", "D"), ("Dev", "D", "")]
    saved = store.undo(saved)
    assert listed(saved) == backwards
    saved = store.restore(store.redo(saved), 1)
    assert listed(saved) == backwards
    saved = store.publish(saved, 1)
    assert listed(saved) == []
    assert store.unpublish(saved).result().changes is None


def test_a_leavers_shifts_are_cancelled_in_her_calendar():
    store = Store()
    saved = store.apply(store.publish(store.create(*ward())), do.RemoveRow(row=Person(name="Cleo")))
    assert listed(saved) == [("Cleo", "N", "")] * 2
    assert calendars(saved.result())["Cleo"].count(b"STATUS:CANCELLED") == 2
    assert calendar_bytes(saved.result()).count(b"STATUS:CANCELLED") == 2


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_published_roster_survives_excel(language):
    store = Store()
    own = ExtraSheet(name="Published", rows=(("mine",),))
    saved = store.apply(
        store.publish(store.create(*ward(language=language, extra_sheets=(own,)))), SICK, STAND_IN
    )
    loaded = through_excel(saved)
    assert (loaded.problem.published, loaded.problem.extra_sheets) == (ward()[1], (own,))
    assert loaded.problem.published_at == saved.problem.published_at
    assert listed(store.create(loaded.problem, loaded.plan)) == BOTH
    assert next_period(loaded.problem, loaded.plan).published is None


def test_an_old_workbook_does_not_bring_back_an_old_publication(clock_at):
    store = Store()
    clock_at(at(0, 1))
    saved = store.publish(store.create(*ward()))
    old = through_excel(saved)
    clock_at(at(0, 2))
    saved = store.publish(store.apply(saved, STAND_IN))
    assert listed(store.apply(saved, do.TakeWorkbook(problem=old.problem, plan=old.plan))) == [
        ("Dev", "D", "")
    ]


def busy_clinic():
    """Pat is cancelled for one visit and moved for the other; Quin only changes room."""
    problem, plan = clinic()
    rows = tuple(row.replace(extra=(("Phone", f"0{n}"),)) for n, row in enumerate(problem.appointments))
    store = Store()
    saved = store.publish(store.create(problem.replace(appointments=rows), plan))
    moves = do.Move(id="A2", start=at(1, 10)), do.Move(id="A3", named=("Room 1",))
    return store, store.apply(saved, do.Cancel(id="A1"), *moves)


def test_each_patient_to_phone_has_one_row_and_rooms_are_apart():
    store, saved = busy_clinic()
    loaded = through_excel(saved)
    for result in (saved.result(), store.create(loaded.problem, loaded.plan).result()):
        patients, rooms, staff = calls.sections(result)
        assert patients.headers == ["Patient", "Activity", "Before", "After", "Phone"]
        assert patients.rows == [
            [
                "Pat",
                "Visit (A1)\nReview (A2)",
                "Mon 1 Jan at 08:00\nMon 1 Jan at 09:00",
                "Cancelled\nTue 2 Jan at 10:00",
                "00\n01",
            ]
        ]
        assert rooms.rows == [["Quin, Visit (A3)", "Mon 1 Jan at 08:00", "Room 2", "Room 1"]]
        assert staff.rows == [["Dr Oak", "A1 and A2"], ["Dr Elm", "A3"]]
        assert list(calls.lines([patients]))[1] == "  Pat, Visit (A1): Mon 1 Jan at 08:00 → Cancelled"
        assert calendars(result)["Pat"].count(b"STATUS:CANCELLED") == 1
    book = openpyxl.load_workbook(BytesIO(exporters.render(".xlsx", saved.problem, saved.result())))
    assert book["Changes"]["A2"].value.startswith("3 changes from the plan published on")
    assert book["Published"].sheet_state == "hidden"


def test_a_cancelled_patient_is_not_kept_in_the_workbook_once_told():
    store, saved = busy_clinic()
    (row,) = through_excel(store.publish(saved)).problem.cancelled
    assert (row.id, row.patient, row.extra) == ("A1", "", ())


def test_a_damaged_or_outdated_record_is_passed_over():
    saved = busy_clinic()[1]
    for cell, value, remarks in (("C4", "soon", 1), ("C2", "2090-01-01", 0)):
        book, data = (
            openpyxl.load_workbook(BytesIO(exporters.render(".xlsx", saved.problem, saved.result()))),
            BytesIO(),
        )
        book["Published"][cell] = value
        book.save(data)
        loaded = importers.read_bytes(data.getvalue(), "plan.xlsx")
        assert loaded.problem.published is None
        assert [remark.cell for remark in loaded.remarks if remark.sheet == "Published"] == ["A4"] * remarks


def test_the_command_line_counts_from_the_published_plan_or_else_from_the_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved = Store().create(*ward())
    exporters.save("draft.xlsx", saved.problem, saved.result())

    def changes(*arguments):
        assert run([*arguments, "--json", "out.json"]) == 0
        return [
            (c["person"], c["before"], c["after"])
            for c in json.loads((tmp_path / "out.json").read_bytes())["changes"]
        ]

    assert run(["publish", "draft.xlsx", "-o", "given.xlsx"]) == 0
    for name in ("draft", "given"):
        book = openpyxl.load_workbook(f"{name}.xlsx")
        book["Roster"]["D6"] = "Leave"
        book.save(f"{name}.xlsx")
    assert changes("replan", "given.xlsx", "-o", "second.xlsx") == changes("replan", "second.xlsx") == BOTH
    assert changes("replan", "draft.xlsx", "-o", "third.xlsx") == changes("check", "third.xlsx") == BOTH[1:]
    assert changes("replan", "third.xlsx") == []


def test_solve_from_a_time_leaves_alone_what_began_before(tmp_path, capsys):
    problem, plan = do.perform([do.Wish(people=("Ana",), prefers=False)], *ward())
    saved = Store().create(problem, plan)
    exporters.save(tmp_path / "in.xlsx", problem, saved.result())
    arguments = ["solve", str(tmp_path / "in.xlsx"), "-o", str(tmp_path / "out.xlsx"), "--method", "exact"]
    assert run([*arguments, "--from", "2091-01-02 07:01"]) == 0
    assert "Nothing changes before Tue 2 Jan at 07:01." in capsys.readouterr().out
    assert importers.read(tmp_path / "out.xlsx").plan.rows["Ana"] == roster(Ana="DD..").rows["Ana"]


def test_all_that_a_release_saved_opens_whole_and_can_be_published(shared, tmp_path):
    for release in (shared / "released").iterdir():
        folder = tmp_path / release.name
        folder.mkdir()
        shutil.copyfile(release / "plans.sqlite", folder / "plans.sqlite")
        store = Store(folder)
        assert store.plans()
        for summary in store.plans():
            versions = [store.open(summary.id, version.number) for version in store.versions(summary.id)]
            assert all(exporters.render(".xlsx", saved.problem, saved.result()) for saved in versions)
            if (saved := store.open(summary.id)).plan:
                assert store.publish(saved).result().changes == ()
        for model in release.glob("*.model.json"):
            loaded = importers.read(model.with_name(model.name.replace(".model.json", ".xlsx")))
            assert loaded.problem.canonical() == json.loads(model.read_bytes())
