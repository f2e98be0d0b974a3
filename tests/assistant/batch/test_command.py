import json
from dataclasses import replace

import openpyxl
import pytest

from assistant.batch import command
from tests.assistant.batch.jobs import QUICK, clinic_file


@pytest.fixture
def solved(monkeypatch):
    """The names of the files that get solved, which happens in this process to save time."""
    names = []

    class Here:
        def __init__(self, _workers):
            pass

        def run(self, work, jobs, _stop):
            for index, job in enumerate(jobs):
                if job.file == "interrupt.xlsx":
                    raise KeyboardInterrupt
                names.append(job.file)
                yield index, work(job)

    monkeypatch.setattr(command, "Local", Here)
    return names


def put(path, data=None):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data or clinic_file(path.parent.name))
    return path


def overview(path):
    header, *rows = openpyxl.load_workbook(path).active.iter_rows(min_row=3, values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def results(folder):
    return sorted(path.name for path in folder.glob("*.xlsx"))


def test_bad_files_fail_alone_and_the_overview_says_why(tmp_path, solved, capsys):
    files = [
        put(tmp_path / "[bold]bad.xlsx", b"PK junk"),
        tmp_path / "gone.xlsx",
        put(tmp_path / "good.xlsx"),
    ]
    out = tmp_path / "out"
    assert command.run(files, out, QUICK) == 2
    assert results(out) == ["good.xlsx", "overview.xlsx"]
    assert json.loads((out / "good.json").read_bytes())["unplaced"][0]["id"] == "A4"
    bad, gone, good = overview(out / "overview.xlsx")
    assert bad["Status"] == gone["Status"] == "File cannot be used"
    assert "no file" in gone["First thing to look at"]
    assert (good["Open shifts"], good["Unplaced activities"], good["Result"]) == (0, 1, "good.xlsx")
    assert "[bold]bad.xlsx: File cannot be used" in capsys.readouterr().out


def test_a_second_run_solves_only_what_changed_or_is_missing(tmp_path, solved):
    files, out = [put(tmp_path / f"{name}.xlsx") for name in "abcd"], tmp_path / "out"
    assert command.run(files, out, QUICK) == 0
    kept = (out / "a.xlsx").stat().st_mtime_ns
    put(files[1], clinic_file("Changed"))
    (out / "c.json").unlink()
    (out / "d.xlsx").write_bytes(b"cut short")
    solved.clear()
    assert command.run(files[::-1], out, replace(QUICK, workers=2)) == 0
    assert solved == ["d.xlsx", "c.xlsx", "b.xlsx"]
    assert (out / "a.xlsx").stat().st_mtime_ns == kept
    assert [row["Unplaced activities"] for row in overview(out / "overview.xlsx")] == [1] * 4
    command.run(files[:1], out, replace(QUICK, seed=1))
    assert solved[-1] == "a.xlsx"


def test_two_inputs_with_one_name_get_a_result_each(tmp_path, solved):
    files, out = [put(tmp_path / place / "ward.xlsx") for place in ("north", "south")], tmp_path / "out"
    command.run([*files, files[0]], out, QUICK)
    assert results(out) == ["overview.xlsx", "ward (north).xlsx", "ward (south).xlsx"]
    assert json.loads((out / "ward (south).json").read_bytes())["name"] == "south"


def test_no_input_is_overwritten_and_no_result_becomes_an_input(tmp_path, solved):
    folder = tmp_path / "units"
    inputs = {path: path.read_bytes() for path in (put(folder / "ward.xlsx"), put(folder / "overview.xlsx"))}
    put(folder / "~$ward.xlsx", b"Excel's lock")
    for _run in range(2):
        assert command.run([folder], folder, QUICK) == 0
    assert solved == ["overview.xlsx", "ward.xlsx"]
    assert all(path.read_bytes() == data for path, data in inputs.items())
    rows = overview(folder / "overview (2).xlsx")
    assert [row["Result"] for row in rows] == ["overview (plan).xlsx", "ward (plan).xlsx"]


def test_a_result_from_before_the_file_went_bad_is_pointed_out(tmp_path, solved, capsys):
    path = put(tmp_path / "ward.xlsx")
    command.run([path], tmp_path / "out", QUICK)
    assert command.run([put(path, b"PK junk")], tmp_path / "out", QUICK) == 2
    assert "is left from an earlier run" in capsys.readouterr().out


def test_an_interrupted_run_keeps_what_is_done(tmp_path, solved):
    files = [put(tmp_path / "a.xlsx"), put(tmp_path / "interrupt.xlsx")]
    assert command.run(files, tmp_path / "out", QUICK) == command.INTERRUPTED
    assert [row["Result"] for row in overview(tmp_path / "out" / "overview.xlsx")] == ["a.xlsx", None]
