"""From a model and its plan to a workbook, a calendar, CSV or JSON."""

import os
from pathlib import Path

from exporters.files import write_whole
from planning.faults import InputError
from planning.language import _, speaking
from planning.problem import Problem
from planning.result import Result

SUFFIXES = (".xlsx", ".csv", ".ics", ".zip", ".json")


def save(path: str | os.PathLike[str], problem: Problem, result: Result | None = None) -> None:
    """Write the format that the name's suffix stands for, whole or not at all."""
    write_whole(path, render(Path(path).suffix, problem, result))


def render(suffix: str, problem: Problem, result: Result | None = None) -> bytes:
    """`.json` is the model alone, and `.zip` holds a calendar for each person."""
    suffix = suffix.lower()
    if suffix not in SUFFIXES:
        text = _("the name of the file to write must end in one of: {suffixes}.")
        raise InputError.saying(text.format(suffixes=", ".join(SUFFIXES)))
    if suffix == ".xlsx":
        from exporters.workbook import workbook_bytes

        return workbook_bytes(problem, result)
    if suffix == ".json":
        from exporters.json_files import model_json

        return model_json(problem).encode()
    if result is None:
        text = _("a {suffix} file holds a plan, and there is none yet. Solve first, then convert the result.")
        raise InputError.saying(text.format(suffix=suffix))
    if suffix == ".csv":
        from exporters.csv_files import csv_bytes

        return csv_bytes(result)
    from exporters.calendars import calendar_bytes, calendar_zip

    with speaking(problem.language):
        return calendar_bytes(result) if suffix == ".ics" else calendar_zip(result)
