"""What every method is given (a budget, a stop, someone to tell) and what it gives back."""

import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Protocol

from planning.findings import better
from planning.problem import Plan
from planning.result import Conflict


@dataclass(frozen=True)
class Options:
    time_limit: float = 30
    method: str = "auto"
    seed: int = 0
    workers: int | None = None  # empty: the machine's cores, up to 8
    # Stop after this many of the method's own rounds, on one thread, so that a seed always gives one plan.
    iterations: int | None = None


@dataclass(frozen=True)
class Progress:
    """A better plan. `plan()` builds it, which takes time on a large problem: call it sparingly."""

    seconds: float
    penalties: tuple[float, ...]  # as `Audit.penalties`
    plan: Callable[[], Plan]


class Stop(Protocol):
    def is_set(self) -> bool: ...


Watcher = Callable[[Progress], None]


@dataclass
class Outcome:
    plan: Plan
    proved: bool = False  # no plan is better
    impossible: bool = False  # the Must rules are proved to collide
    bounds: tuple[float, ...] = ()
    conflicts: tuple[Conflict, ...] = ()
    measures: dict[str, Any] = field(default_factory=dict)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Run:
    """One solve. Its threads share it."""

    def __init__(self, options: Options, watcher: Watcher | None = None, stop: Stop | None = None) -> None:
        self.seed, self.iterations = options.seed % 2**31, options.iterations
        self.workers = 1 if options.iterations is not None else options.workers or min(cores(), 8)
        self.began = time.monotonic()
        self.deadline = self.began + options.time_limit
        self._watcher, self._stop = watcher, stop
        self._best: tuple[float, ...] | None = None
        self._lock = threading.Lock()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.began

    @property
    def left(self) -> float:
        return max(self.deadline - time.monotonic(), 0)

    @property
    def stopped(self) -> bool:
        return self._stop is not None and self._stop.is_set()

    def over(self, rounds: int = 0) -> bool:
        """Whether to return now, after this many rounds. Ask at least every few tenths of a second."""
        return self.stopped or not self.left or (self.iterations is not None and rounds > self.iterations)

    def keep_back(self, seconds: float) -> None:
        """End the search this much sooner, for the work that follows it."""
        self.deadline -= min(seconds, self.left / 2)

    @contextmanager
    def at_most(self, seconds: float) -> Iterator[None]:
        """Bring the deadline forward until the block ends. A run that counts rounds is not hurried."""
        deadline = self.deadline
        if self.iterations is None:
            self.deadline = min(deadline, time.monotonic() + seconds)
        try:
            yield
        finally:
            self.deadline = deadline

    def report(self, penalties: Sequence[float], plan: Callable[[], Plan]) -> None:
        """Tell the watcher, if this is the best plan yet. `plan` must not change afterwards."""
        with self._lock:
            if self._best is None or better(penalties, self._best):
                self._best = tuple(map(float, penalties))
                if self._watcher:
                    self._watcher(Progress(self.elapsed, self._best, plan))
