import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from assistant import log
from assistant.actions import SetCell
from assistant.store import Missing, Stale, Store, StoreError
from planning.faults import InputError
from planning.language import speaking
from tests.assistant.plans import clinic, day, pharmacy, roster, rota, ward

ROOT = Path(__file__).resolve().parents[2]


def cell(number, value="D"):
    return SetCell(person="Dev", day=day(number), value=value)


@pytest.mark.parametrize("state", [ward, rota, clinic, pharmacy])
def test_a_plan_comes_back_as_it_was_saved(state):
    created = Store().create(*state())
    opened = Store().open(created.id)
    assert (opened.problem, opened.plan) == state()
    assert opened.result().status == "feasible"


def test_undo_and_redo_walk_the_versions_and_an_undone_one_is_never_lost():
    store = Store()
    first = store.create(*ward())
    third = store.apply(store.apply(first, cell(0)), cell(1))
    back = store.undo(store.undo(third))
    assert (back.plan, back.can_undo, back.can_redo) == (first.plan, False, True)
    forward = store.redo(store.redo(back))
    assert (forward.plan, forward.can_redo) == (third.plan, False)

    branch = store.apply(store.undo(forward), cell(2))
    assert not branch.can_redo
    assert [(v.number, v.parent) for v in store.versions(first.id)] == [(4, 2), (3, 2), (2, 1), (1, None)]
    restored = store.restore(branch, 3)
    assert restored.plan == third.plan
    assert store.undo(restored).plan == branch.plan


def test_a_version_is_labelled_in_the_language_of_whoever_looks():
    store = Store()
    saved = store.apply(store.create(*ward()), cell(0))
    assert saved.label == "Dev works D on Mon 1 Jan"
    with speaking("fr"):
        assert "lun. 1 janvier" in store.open(saved.id).label


def test_a_refused_change_saves_nothing_of_its_step():
    store = Store()
    saved = store.create(*ward())
    with pytest.raises(InputError):
        store.apply(saved, cell(0), cell(1, "Zzz"))
    assert store.open(saved.id) == saved


def test_a_second_tab_cannot_overwrite_the_first():
    saved = Store().apply(Store().create(*ward()), cell(3))
    kept = Store().apply(saved, cell(0))
    for attempt in (lambda: Store().apply(saved, cell(1)), lambda: Store().undo(saved)):
        with pytest.raises(Stale):
            attempt()
    assert Store().open(saved.id).plan == kept.plan


def test_owners_see_only_their_own_plans():
    saved, other = Store(owner="a").create(*ward()), Store(owner="b")
    assert other.plans() == []
    for attempt in (other.open, other.delete, other.versions, lambda _id: other.apply(saved, cell(0))):
        with pytest.raises(Missing):
            attempt(saved.id)
    assert [summary.name for summary in Store(owner="a").plans()] == ["Ward 9"]


def test_a_deleted_plan_leaves_nothing_on_disk():
    store = Store()
    store.delete(store.apply(store.create(*ward()), cell(0)).id)
    assert store.plans() == []
    on_disk = b"".join(path.read_bytes() for path in store.database.folder.iterdir())
    assert b"Ward 9" not in on_disk
    assert b"Dev works" not in on_disk


@pytest.mark.skipif(os.name == "nt", reason="Windows protects the user's folder by other means")
def test_only_the_owner_can_read_the_files_and_the_log_holds_no_names():
    database = Store().database
    name = "".join(["Cl", "eo"])
    try:
        raise KeyError(name)
    except KeyError as error:
        path = log.record(error)
    assert "KeyError" in path.read_text(encoding="utf-8")
    assert name not in path.read_text(encoding="utf-8")
    assert [each.stat().st_mode & 0o077 for each in (database.folder, database.path, path)] == [0, 0, 0]


def test_typed_leave_is_kept_when_a_workbook_is_opened():
    saved = Store().create(ward()[0], roster(Ana="DLLD"))
    assert [(row.request, row.first, row.last) for row in saved.problem.requests] == [
        ("Leave", day(1), day(2))
    ]
    assert saved.plan.rows["Ana"][1] == "Leave"


MID_SAVE = """
import os, sys, time
from assistant.actions import SetCell
from assistant.store import Store
from tests.assistant.plans import day

store = Store()
saved = store.apply(store.open(sys.argv[1]), SetCell(person="Dev", day=day(0), value="D"))
go = Store._go

def halfway(self, db, *arguments):
    go(self, db, *arguments)
    db.execute("PRAGMA cache_size = 1")  # so that unfinished pages reach the file
    db.execute("UPDATE versions SET content = randomblob(500000)")
    print("saving", flush=True)
    time.sleep(600)

Store._go = halfway
store.apply(saved, SetCell(person="Dev", day=day(1), value="D"))
"""


def test_a_process_killed_in_mid_save_leaves_the_plan_whole():
    store = Store()
    saved = store.create(*ward())
    size = store.database.path.stat().st_size
    with subprocess.Popen(
        [sys.executable, "-c", MID_SAVE, saved.id], cwd=ROOT, stdout=subprocess.PIPE
    ) as saver:
        assert any(line.strip() == b"saving" for line in saver.stdout)
        saver.kill()
    assert store.database.path.stat().st_size > size + 500_000  # the file really is half written
    found = Store().open(saved.id)
    assert found.plan.rows["Dev"] == ("D", "", "", "")
    assert store.apply(found, cell(2)).version == 3


def test_plans_saved_in_format_1_still_open(tmp_path):
    """The file beside this test is never changed: it is what the first release wrote."""
    with closing(sqlite3.connect(tmp_path / "plans.sqlite")) as db:
        db.executescript(Path(__file__).with_name("plans_format_1.sql").read_text(encoding="utf-8"))
    store = Store(tmp_path)
    opened = {summary.kind: store.open(summary.id) for summary in store.plans()}
    assert set(opened) == {"roster", "posts", "tasks", "appointments"}
    assert all(saved.result().audit.legal for saved in opened.values())
    replanned = opened["roster"]
    assert [change.person for change in replanned.result().changes] == ["Ana", "Dev"]
    assert store.undo(store.undo(replanned)).plan == ward()[1]
    assert opened["appointments"].problem.pins[0].id == "A1"


def test_a_newer_or_damaged_file_is_refused_and_left_alone(tmp_path):
    with closing(sqlite3.connect(Store(tmp_path).database.path)) as db:
        db.execute("PRAGMA user_version = 999")
    with pytest.raises(StoreError, match="newer Wardplan"):
        Store(tmp_path)
    (tmp_path / "plans.sqlite").write_bytes(b"no database" * 99)
    with pytest.raises(StoreError, match="cannot be used"):
        Store(tmp_path)
    assert (tmp_path / "plans.sqlite").read_bytes() == b"no database" * 99
