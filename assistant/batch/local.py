"""Running jobs in processes on this machine."""

import threading
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from queue import Empty, SimpleQueue

from assistant.batch.job import Done, Event, Job, Work
from assistant.batch.worker import Worker, WorkerLostError
from planning.language import _
from solvers.run import Stop, cores

TRIES = 2


@dataclass(frozen=True)
class Local:
    """One job a core. With fewer jobs than cores, the jobs share them out."""

    workers: int | None = None
    grace: float = 300  # seconds past its time limit after which a job is taken to be stuck

    def run(self, work: Work, jobs: Sequence[Job], stop: Stop) -> Generator[Event, None, None]:
        if not jobs:
            return
        total = self.workers or cores()
        at_once = min(total, len(jobs))
        each = min(total // at_once, 8)
        waiting = deque(enumerate(replace(job, options=replace(job.options, workers=each)) for job in jobs))
        events: SimpleQueue[Event] = SimpleQueue()
        lost = Done.failed(_("Its process was lost twice, perhaps for lack of memory. Try this file alone."))
        lanes = [_Lane(work, waiting, events, self.grace, lost) for _number in range(at_once)]
        try:
            for lane in lanes:
                lane.start()
            while not stop.is_set() and (any(lane.is_alive() for lane in lanes) or not events.empty()):
                with suppress(Empty):
                    yield events.get(timeout=0.1)
        finally:
            for lane in lanes:
                lane.end()


class _Lane(threading.Thread):
    """Feeds one process, and replaces it if it dies. A death costs no other job anything."""

    def __init__(
        self,
        work: Work,
        waiting: deque[tuple[int, Job]],
        events: SimpleQueue[Event],
        grace: float,
        lost: Done,
    ) -> None:
        super().__init__(daemon=True)
        self._work, self._waiting, self._events, self._grace, self._lost = work, waiting, events, grace, lost
        self._worker: Worker | None = None
        self._ended = False
        self._lock = threading.Lock()

    def run(self) -> None:
        while not self._ended:
            try:
                index, job = self._waiting.popleft()
            except IndexError:
                break
            self._events.put((index, None))
            self._events.put((index, self._attempt(job)))
        self._discard()

    def _attempt(self, job: Job) -> Done:
        for _try in range(TRIES):
            try:
                with self._lock:
                    if self._ended:
                        break
                    worker = self._worker = self._worker or Worker()
                return worker.ask(self._work, job, job.options.time_limit + self._grace)
            except (WorkerLostError, OSError):
                self._discard()
        return self._lost

    def _discard(self) -> None:
        with self._lock:
            if self._worker:
                self._worker.close()
            self._worker = None

    def end(self) -> None:
        with self._lock:
            self._ended = True
            if self._worker:
                self._worker.kill()
        if self.is_alive():
            self.join()
