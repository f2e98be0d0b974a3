"""`check`, `convert` and `publish`: the commands that read a workbook and solve nothing."""

import json
from collections.abc import Sequence
from pathlib import Path

import exporters
from assistant import clock
from assistant.actions import fitted
from assistant.actions.typed_leave import typed_leave, with_typed_leave
from assistant.cli import report, status
from assistant.cli.files import opened, reserve, unused, write, write_result
from assistant.cli.terminal import say, warn
from exporters.status import period, title
from planning.faults import InputError
from planning.language import Language, _
from planning.problem import Plan, Problem
from planning.result import Result
from planning.roster.model import RosterProblem
from planning.unit import FORMAT


def taking_leave(problem: Problem, plan: Plan | None) -> Problem:
    """Count "Leave" that was typed in the roster as requested, and say so."""
    from assistant.actions import row_sentence

    text = _("Note: Leave typed in the roster is taken as a request: {request}.")
    warn(*(text.format(request=row_sentence(row, problem)) for row in typed_leave(problem, plan)))
    return with_typed_leave(problem, plan)


def warn_of_shortages(problem: Problem) -> None:
    if isinstance(problem, RosterProblem):
        from planning.roster.frame import frame_of
        from planning.roster.supply import shortages

        if found := shortages(frame_of(problem)):
            warn(
                _("Demand exceeds the staff available:"),
                *report.cut([f"  {line}" for line in found], report.MOST),
            )


def check(files: Sequence[Path], json_file: Path | None, language: Language | None) -> int:
    with opened(files, language) as (problem, plan):
        reserve(files, None, json_file)
        if plan is not None:
            result = Result.checked(taking_leave(problem, plan), plan, clock.now(problem))
            say(*report.lines(result, most=None))
            write_result(result, None, json_file)
            return status.KEPT if result.audit.legal else status.BROKEN
        say(f"{title(problem)}, {period(problem)}", _("The workbook can be used. It holds no plan yet."))
        warn_of_shortages(problem)
        if json_file:
            data = {
                "format": FORMAT,
                **problem.model_dump(mode="json", include={"kind", "name", "start", "end"}),
            }
            data |= {"status": None, "seconds": 0, "objectives": [], "findings": [], "assignments": []}
            write(json_file, json.dumps(data).encode())
        return status.KEPT


def convert(files: Sequence[Path], output: Path, language: Language | None) -> None:
    with opened(files, language) as (problem, plan):
        reserve(files, output, suffixes=exporters.SUFFIXES)
        result = None
        if plan is not None and output.suffix.lower() != ".json":
            problem = taking_leave(problem, plan)
            result = Result.checked(problem, plan, clock.now(problem))
        write(output, exporters.render(output.suffix, problem, result))


def publish(files: Sequence[Path], output: Path | None, language: Language | None) -> None:
    with opened(files, language) as (problem, plan):
        if plan is None:
            raise InputError.saying(_("this workbook holds no plan. Solve it first, then use the result."))
        output = output or unused(_("{name}-published").format(name=files[0].stem))
        reserve(files, output, suffixes=(".xlsx",))
        problem = taking_leave(problem, plan)
        at = clock.wall(problem.time_zone).replace(microsecond=0)
        problem = problem.replace(published=fitted(problem, plan), published_at=at)
        write_result(Result.checked(problem, plan, clock.now(problem)), output, None)
