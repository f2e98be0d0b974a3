from io import BytesIO
from zipfile import ZipFile

from assistant.batch import Batch
from importers import read_bytes
from tests.assistant.batch.jobs import QUICK, clinic_file


def test_uploads_are_solved_in_another_process_and_come_back_as_one_archive():
    files = [("ward.xlsx", clinic_file("North")), ("bad.xlsx", b"junk"), ("ward.xlsx", clinic_file("South"))]
    batch = Batch(files, QUICK)
    batch.wait()
    assert (batch.finished, batch.count, batch.total) == (True, 3, 3)
    assert [row[1] for row in batch.table()[1]] == ["North", "", "South"]
    assert batch.workbook(1) is None
    archive = ZipFile(BytesIO(batch.archive()))
    assert archive.namelist() == ["overview.xlsx", "ward.xlsx", "ward.json", "ward (2).xlsx", "ward (2).json"]
    assert len(read_bytes(archive.read("ward (2).xlsx"), "south.xlsx").plan.bookings) == 3
