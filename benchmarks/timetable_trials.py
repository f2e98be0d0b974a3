"""One timed solve of a timetable, in a process of its own so that its peak memory is its own."""

import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context

import solvers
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


def _peak_megabytes() -> int | None:
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (
        2**20 if sys.platform == "darwin" else 2**10
    )


def _judge(
    problem: TimetableProblem, plan: Timetable, began: float, proved: bool, after: float | None
) -> Trial:
    seconds, frame, found = time.monotonic() - began, frame_of(problem), audit(problem, plan, reasons=False)
    minutes = booked(frame, frame.placed(plan))
    loads = [100 * minutes[r] / frame.available[r] for r in frame.staff if frame.available[r]] or [0]
    left_out, spread = len(frame.activities) - len(plan.bookings), max(loads) - min(loads)
    return Trial(found.legal, proved, left_out, found.penalties, spread, seconds, after, _peak_megabytes())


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
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_ours, problem, options, enough).result()


def plain(problem: TimetableProblem, seconds: float, workers: int) -> Trial:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_plain, problem, seconds, workers).result()


def row(*cells: object) -> None:
    print("| " + " | ".join("" if cell is None else str(cell) for cell in cells) + " |", flush=True)


def header(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))
