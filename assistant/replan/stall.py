"""Ending a replan when more time is unlikely to save a change."""

from time import monotonic, process_time

from planning.anchor import LOST_DAY_OFF, NEW_TIME, SHORT_NOTICE
from planning.findings import better
from solvers import Progress
from solvers.run import Stop, Watcher

# Seconds to wait for a further gain in cover or changes.
LEAST = 0.5
PER_CHANGE = 0.25  # more, for each change beyond one a trouble: many changes hint at a better repair
MOST_FOR_CHANGES = 10
WHILE_OPEN = 3  # more, while a shift is open or an activity is left out
LOADING = 1.5  # more, in a timetable, whose first plan comes before its search is loaded


class Stall:
    """A stop that also comes by itself, once the plan is legal and its first `ranks` have stopped gaining.

    A large plan, whose gains come late, gets longer. The wait must pass in processor time as well as on the
    clock, so that a busy machine gives a slower repair and not a worse one.
    """

    def __init__(
        self, ranks: int, troubles: int, roster: bool, stop: Stop | None, watcher: Watcher | None
    ) -> None:
        self._roster = roster
        self._ranks, self._troubles, self._stop, self._watcher = ranks, max(troubles, 1), stop, watcher
        self._best: tuple[float, ...] | None = None
        self._deadlines = (float("inf"), float("inf"))

    def watch(self, progress: Progress) -> None:
        first = progress.penalties[: self._ranks]
        if self._best is None or better(first, self._best):
            self._best = first
            breaches, *gaps, cost = first
            changes = cost // SHORT_NOTICE + cost % SHORT_NOTICE / (
                LOST_DAY_OFF if self._roster else NEW_TIME
            )
            if not breaches:
                more = min(PER_CHANGE * max(changes - self._troubles, 0), MOST_FOR_CHANGES)
                wait = max(LEAST + more, progress.seconds / 3)
                wait += WHILE_OPEN * any(gaps)
                if not self._roster:  # tonight's stand-in cannot be given notice, but a patient mostly can
                    wait += LOADING + WHILE_OPEN * (cost >= SHORT_NOTICE)
                self._deadlines = (monotonic() + wait, process_time() + wait)
        if self._watcher:
            self._watcher(progress)

    def is_set(self) -> bool:
        stalled = monotonic() > self._deadlines[0] and process_time() > self._deadlines[1]
        return stalled or (self._stop is not None and self._stop.is_set())
