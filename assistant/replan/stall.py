"""Ending a replan when more time is unlikely to save a change."""

from time import monotonic

from planning.findings import better
from solvers import Progress
from solvers.run import Stop, Watcher

# Seconds to wait for a further gain in cover or changes.
LEAST = 1
PER_CHANGE = 0.5  # for each change that one trouble has cost so far: many changes hint at a better repair
WHILE_OPEN = 3  # more, while a shift is open or an activity is left out


class Stall:
    """A stop that also comes by itself, once the plan is legal and its first `ranks` have stopped gaining.

    It waits at least as long again as the last gain took, so a slow machine or a large plan gets more time.
    """

    def __init__(self, ranks: int, troubles: int, stop: Stop | None, watcher: Watcher | None) -> None:
        self._ranks, self._troubles, self._stop, self._watcher = ranks, max(troubles, 1), stop, watcher
        self._best: tuple[float, ...] | None = None
        self._deadline = float("inf")

    def watch(self, progress: Progress) -> None:
        first = progress.penalties[: self._ranks]
        if self._best is None or better(first, self._best):
            self._best = first
            breaches, *gaps, changes = first
            if not breaches:
                wait = max(LEAST, PER_CHANGE * changes / self._troubles, progress.seconds)
                self._deadline = monotonic() + wait + WHILE_OPEN * any(gaps)
        if self._watcher:
            self._watcher(progress)

    def is_set(self) -> bool:
        return monotonic() > self._deadline or (self._stop is not None and self._stop.is_set())
