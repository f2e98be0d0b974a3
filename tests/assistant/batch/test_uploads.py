from io import BytesIO
from zipfile import ZipFile

from assistant.batch import Batch
from assistant.store import Store
from importers import read_bytes
from tests.assistant.batch.jobs import QUICK, clinic_file


def test_uploads_are_solved_in_another_process_and_come_back_as_one_archive():
    files = [("ward.xlsx", clinic_file("North")), ("bad.xlsx", b"junk"), ("ward.xlsx", clinic_file("South"))]
    batch = Batch(files, QUICK, Store(owner="planner"))
    batch.wait()
    assert (batch.finished, batch.count, batch.total) == (True, 3, 3)
    assert [row[1] for row in batch.table()[1]] == ["North", "", "South"]
    store = Store(owner="planner")
    saved = {stem: store.open(plan_id) for stem, plan_id in batch.saved.items()}
    assert {stem: s.problem.name for stem, s in saved.items()} == {"ward": "North", "ward (2)": "South"}
    assert (len(saved["ward"].plan.bookings), saved["ward"].result().status) == (
        3,
        batch.entries[0].report.status,
    )
    assert (len(store.plans()), Store().plans()) == (2, [])
    archive = ZipFile(BytesIO(batch.archive()))
    assert archive.namelist() == ["overview.xlsx", "ward.xlsx", "ward.json", "ward (2).xlsx", "ward (2).json"]
    assert len(read_bytes(archive.read("ward (2).xlsx"), "south.xlsx").plan.bookings) == 3


def test_a_result_that_cannot_be_saved_can_still_be_downloaded(monkeypatch):
    def full(*_arguments):
        raise OSError

    monkeypatch.setattr(Store, "create", full)
    batch = Batch([("ward.xlsx", clinic_file("North"))], QUICK, Store())
    batch.wait()
    assert "could not be saved" in batch.table()[1][0][-1]
    assert "ward.xlsx" in ZipFile(BytesIO(batch.archive())).namelist()
