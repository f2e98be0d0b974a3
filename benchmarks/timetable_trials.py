"""One timed solve of a timetable, in a process of its own so that its peak memory is its own."""

import threading
import time
from dataclasses import dataclass

import solvers
from benchmarks.trials import alone, peak_megabytes
from planning.findings import better
from planning.problem import audit
from planning.timetable.frame import frame_of
from planning.timetable.misses import booked
from planning.timetable.model import Timetable, TimetableProblem


@dataclass(frozen=True)
class Trial:
    legal: bool
    proved: bool
    left_out: int
    penalties: tuple[float, ...]
    spread: float  # points between the highest and the lowest load of the staff
    seconds: float
    placed_after: float | None  # seconds until the first rank had no penalty
    megabytes: int | None  # Windows does not say


def _judge(
    problem: TimetableProblem, plan: Timetable, began: float, proved: bool, after: float | None
) -> Trial:
    seconds, frame, found = time.monotonic() - began, frame_of(problem), audit(problem, plan, reasons=False)
    minutes = booked(frame, frame.placed(plan))
    loads = [100 * minutes[r] / frame.available[r] for r in frame.staff if frame.available[r]] or [0]
    left_out, spread = len(frame.activities) - len(plan.bookings), max(loads) - min(loads)
    return Trial(found.legal, proved, left_out, found.penalties, spread, seconds, after, peak_megabytes())


def _ours(problem: TimetableProblem, options: solvers.Options, enough: tuple[float, ...]) -> Trial:
    stop, placed, began = threading.Event(), [], time.monotonic()

    def watch(progress: solvers.Progress) -> None:
        if not any(progress.penalties[:2]):
            placed.append(progress.seconds)
        if enough and not better(enough, progress.penalties[: len(enough)]):
            stop.set()

    result = solvers.solve(problem, options, watcher=watch, stop=stop)
    assert isinstance(result.plan, Timetable)
    return _judge(problem, result.plan, began, result.status == "optimal", min(placed, default=None))


def _plain(problem: TimetableProblem, seconds: float, workers: int) -> Trial:
    from benchmarks import plain_timetable

    began = time.monotonic()
    return _judge(problem, plain_timetable.solve(problem, seconds, workers), began, False, None)


def ours(problem: TimetableProblem, options: solvers.Options, enough: tuple[float, ...] = ()) -> Trial:
    """It stops early once its first penalties are as good as `enough`. Loading the kernels is timed too."""
    return alone(_ours, problem, options, enough)


def plain(problem: TimetableProblem, seconds: float, workers: int) -> Trial:
    return alone(_plain, problem, seconds, workers)
