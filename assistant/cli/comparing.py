"""`compare`: a table of the methods, and a plot of quality against time."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from assistant import compare as comparisons
from assistant.cli import status
from assistant.cli.files import opened, reserve, write, write_result
from assistant.cli.terminal import attend, say, table
from assistant.compare import Comparison
from planning import wording
from planning.faults import InputError
from planning.language import Language, _
from planning.relevance import idle
from planning.result import Result
from planning.unit import FORMAT
from solvers import Options, methods_for

BARS = "▁▂▃▄▅▆▇█"
WIDTH = 50


def plot(comparison: Comparison) -> Iterator[str]:
    """A line for each method. A bar's height is the place of its Vmoy among all those shown."""
    curves = {entry.method: entry.curve for entry in comparison.entries if entry.curve}
    if not curves:
        return
    end = max(curve[-1].seconds for curve in curves.values())

    def at(curve: Sequence[comparisons.Point], step: int) -> float | None:
        return next((p.vmoy for p in reversed(curve) if p.seconds <= end * ((step + 1) / WIDTH)), None)

    series = {method: [at(curve, step) for step in range(WIDTH)] for method, curve in curves.items()}
    shown = sorted({value for values in series.values() for value in values if value is not None})
    heights = {
        value: BARS[-(-place * (len(BARS) - 1) // max(len(shown) - 1, 1))]
        for place, value in enumerate(shown)
    }
    margin = max(map(len, curves))
    yield _("Distance from the ideal (Vmoy) against time. Lower is better; blank is no legal plan yet.")
    for method, values in series.items():
        bars = "".join(" " if value is None else heights[value] for value in values)
        yield f"{method:<{margin}}  {bars}  {wording.number(curves[method][-1].vmoy)}"
    yield f"{'':<{margin}}  0{f'{wording.number(round(end, 1))} s':>{WIDTH - 1}}"


def compare(
    files: Sequence[Path],
    methods: Sequence[str],
    output: Path | None,
    json_file: Path | None,
    options: Options,
    language: Language | None,
) -> int:
    with opened(files, language) as (problem, _plan):
        reserve(files, output, json_file)
        started: list[str] = []
        found = attend(
            lambda stop: comparisons.compare(problem, methods, options, stop, started.append),
            options.time_limit * (len(methods or methods_for(problem)) + 1),
            lambda: (started[-1] or _("Ideal")) if started else "",
        )
        refusals = [f"{entry.method}: {entry.refusal}" for entry in found.entries if entry.refusal]
        best = found.entries[0]
        if best.plan is None:
            raise InputError.saying("\n".join(refusals))
        notes = [str(entry.measures["note"]) for entry in found.entries if "note" in entry.measures]
        say(*table(*found.table(idle(problem))), *refusals, *notes, "", *plot(found), "")
        result = Result.checked(problem, best.plan).replace(
            status=best.status, method=best.method, seconds=best.seconds
        )
        write_result(result, output, None)
        if json_file:
            data = found.model_dump(mode="json", exclude={"entries": {"__all__": {"plan", "penalties"}}})
            data = {
                "format": FORMAT,
                "kind": problem.kind,
                "ideals": data["ideals"],
                "methods": data["entries"],
            }
            write(json_file, json.dumps(data, indent=1).encode())
        return status.KEPT if result.audit.legal else status.BROKEN
