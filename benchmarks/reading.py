"""How long a large workbook takes to read, and a bad one to refuse: python -m benchmarks.reading"""

import tempfile
import time
from collections.abc import Iterable
from datetime import timedelta
from itertools import repeat
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import exporters
import importers
from benchmarks.trials import alone, header, peak_megabytes, row
from importers import limits
from planning.faults import InputError
from planning.result import Result
from planning.roster.model import Person, Roster, RosterProblem
from templates.examples import EXAMPLES


def _write_year(path: Path, people: int) -> None:
    ward = EXAMPLES["ward"].build()
    assert isinstance(ward, RosterProblem)
    staff = (*ward.staff, *(Person(name=f"Nurse {n}") for n in range(len(ward.staff), people)))
    week = ("D", "D", "E", "N", "", "", "") * 52
    plan = Roster(start=ward.start, rows={person.name: week for person in staff})
    problem = ward.replace(staff=staff, end=ward.start + timedelta(len(week) - 1))
    exporters.save(path, problem, Result.checked(problem, plan))


def _write_swollen(path: Path, source: Path, rows: Iterable[bytes]) -> None:
    """The source, with these rows at the end of its Staff sheet."""
    with ZipFile(source) as old, ZipFile(path, "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            head, end, tail = old.read(name).partition(b"</sheetData>")
            with new.open(name, "w") as part:
                part.write(head)
                part.writelines(rows if name.endswith("sheet2.xml") else ())
                part.write(end + tail)


def _write_all(folder: Path) -> None:
    year, ward = folder / "A year for 300 people.xlsx", folder / "A ward.xlsx"
    _write_year(year, 300)
    exporters.save(ward, EXAMPLES["ward"].build())
    (folder / "Cut short.xlsx").write_bytes(year.read_bytes()[:-1000])
    (folder / "Over the file size.xlsx").write_bytes(bytes(limits.FILE_SIZE + 1))
    blanks = repeat(b" " * limits.MEGABYTE, limits.UNPACKED_SIZE // limits.MEGABYTE)
    _write_swollen(folder / "Over the unpacked size.xlsx", ward, blanks)
    cells = repeat(b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>", limits.CELLS // 100 + 1)
    _write_swollen(folder / "Over the cells.xlsx", ward, cells)
    line = b'<row><c t="inlineStr"><is><t>Nurse %d</t></is></c></row>'
    _write_swollen(folder / "Over the people.xlsx", ward, (line % n for n in range(limits.ROWS - 1000)))


def _read(path: Path) -> tuple[str, str, int | None]:
    began, answer = time.perf_counter(), "read"
    try:
        importers.read(path)
    except InputError as error:
        answer = str(error).splitlines()[0][:70]
    return answer, f"{time.perf_counter() - began:.1f}", peak_megabytes()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        alone(_write_all, Path(folder))  # a new process would inherit this one's peak memory
        header("File", "Answer", "Seconds", "MB")
        for path in sorted(Path(folder).iterdir()):
            row(path.stem, *alone(_read, path))


if __name__ == "__main__":
    main()
