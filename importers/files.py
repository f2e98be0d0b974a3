"""From paths or bytes to a problem."""

import json
from collections.abc import Iterable, Sequence
from datetime import date
from os import PathLike
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from importers import limits
from importers.formats.archive import too_many_files
from importers.formats.csv_sets import is_text, unicode_text
from importers.formats.detect import TEXTS, WORKBOOKS, belongs, open_book, suffix
from importers.grid.finding import Grid, find_grids
from importers.loaded import Loaded, remarks_of
from importers.settings import newer_format
from importers.workbook import located, read_book
from planning.faults import InputError
from planning.language import _
from planning.problem import Problem
from planning.roster.model import RosterProblem
from planning.timetable.model import TimetableProblem
from planning.unit import FORMAT
from templates.layout import HISTORY, LIST, ROSTER
from templates.plan_sheet import PLAN
from templates.sheets import TEMPLATES

SUFFIXES = (*WORKBOOKS, *TEXTS, ".zip", ".sm", ".rcp", ".json")
Source = str | PathLike[str]
File = tuple[str, bytes]


def _model(data: bytes, name: str) -> Problem:
    """The JSON that `convert` writes."""
    try:
        fields = json.loads(data)
        version = fields.pop("format")
        if version > FORMAT:
            raise InputError.saying(newer_format(str(version)))
        shape = RosterProblem if fields["kind"] in ("roster", "posts") else TimetableProblem
        return TypeAdapter[Problem](shape).validate_python(fields)
    except (ValidationError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        message = _("'{file}' is not a model written by 'wardplan convert'. Use the workbook instead.")
        raise InputError.saying(message.format(file=name)) from error


def _instance(data: bytes, name: str) -> Problem | None:
    """The problem in a file that is not made of sheets."""
    if suffix(name) in (".sm", ".rcp"):
        from importers import psplib_files

        return psplib_files.read_instance(data, name)
    if suffix(name) == ".json":
        return _model(data, name)
    if suffix(name) == ".txt" and is_text(data):
        text = unicode_text(data) or data.decode("latin-1")
        if "SECTION_" in text or "\t" not in text:
            from importers import curtois_qu

            return curtois_qu.read_instance(text, name)
    return None


def _title(files: Sequence[File]) -> str:
    return ", ".join(name for name, _data in files[:3]) + ("…" if len(files) > 3 else "")


def read_files(files: Sequence[File], name: str = "") -> Loaded:
    """One file, or the CSV files of a set, each as (name, content). Raises InputError with every fault."""
    if len(files) == 1 and files[0][1]:
        limits.check_size(files[0][0], len(files[0][1]))
        if problem := _instance(files[0][1], files[0][0]):
            return Loaded(problem, None, remarks_of(located(problem, None, {})))
    return read_book(open_book(files, name or _title(files)))


def read_bytes(data: bytes, name: str) -> Loaded:
    return read_files([(name, data)])


def read_grids(files: Sequence[File], near: date | None = None) -> tuple[Grid, ...]:
    """The grids of people by days in any workbook. One that names no month is placed next to `near`."""
    return find_grids(open_book(files, _title(files)), near)


def _with_its_set(path: Path) -> list[Path]:
    """Plan.csv alone stands for the set of files beside it that are named the same way."""
    ending = next((word for word in PLAN.spellings if path.stem.lower().endswith(word.lower())), None)
    if ending is None or suffix(path.name) not in TEXTS or not path.is_file():
        return [path]
    prefix = path.stem[: -len(ending)]
    words = [HISTORY, ROSTER, LIST, *(sheet.name for t in TEMPLATES.values() for sheet in t.sheets)]
    beside = (
        other
        for other in path.parent.iterdir()
        if other.suffix == path.suffix and other.stem.startswith(prefix)
    )
    return [path, *sorted(other for other in beside if any(w.fits(other.stem[len(prefix) :]) for w in words))]


def _expanded(paths: list[Path]) -> list[Path]:
    if len(paths) != 1:
        return paths
    if not paths[0].is_dir():
        return _with_its_set(paths[0])
    inside = sorted(path for path in paths[0].iterdir() if belongs(path.name) and path.is_file())
    return [path for path in inside if suffix(path.name) in TEXTS[:2]] or inside


def read(source: Source | Iterable[Source]) -> Loaded:
    """A file, a folder of CSV files, or several CSV files. Raises InputError with every fault."""
    given = [Path(source)] if isinstance(source, str | PathLike) else [Path(path) for path in source]
    name = ", ".join(path.name or str(path) for path in given[:3])
    try:
        paths = _expanded(given)
        if len(paths) > limits.FILES:
            raise too_many_files(name)
        limits.check_size(name, sum(path.stat().st_size for path in paths))
        files = []
        for path in paths:
            with path.open("rb") as file:
                files.append((path.name, file.read(limits.FILE_SIZE + 1)))
    except FileNotFoundError as error:
        message = _("there is no file {file}. Check its name and its folder.")
        raise InputError.saying(message.format(file=error.filename)) from error
    except OSError as error:
        message = _("'{file}' cannot be opened. Close it in other programs, and check that you may read it.")
        raise InputError.saying(message.format(file=error.filename or name)) from error
    return read_files(files, name)
