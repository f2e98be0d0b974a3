"""Running jobs on a Dask cluster. Files travel inside the jobs, so no disk is shared."""

import time
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from assistant.batch.job import Done, Event, Job, Work
from planning.faults import InputError
from planning.language import _
from solvers.run import Stop

if TYPE_CHECKING:
    from distributed import Client


@dataclass(frozen=True)
class Cluster:
    address: str
    connect: float = 10  # seconds to wait for the scheduler
    patience: float = 60  # seconds to wait while the cluster has no worker

    @property
    def exposed(self) -> bool:
        """Whether jobs would leave this machine unencrypted."""
        with suppress(ValueError):
            parts = urlsplit(self.address if "://" in self.address else f"tcp://{self.address}")
            return parts.scheme not in ("tls", "wss") and parts.hostname not in (
                "localhost",
                "127.0.0.1",
                "::1",
            )
        return False  # no address at all, as connecting will say

    def run(self, work: Work, jobs: Sequence[Job], stop: Stop) -> Generator[Event, None, None]:
        if not jobs:
            return
        waiting = deque(enumerate(jobs))
        running: dict[int, Any] = {}
        with self._client() as client:
            last_worker = time.monotonic()
            while (waiting or running) and not stop.is_set():
                threads = _threads(client)
                if threads:
                    last_worker = time.monotonic()
                for index in [index for index, future in running.items() if future.done()]:
                    if done := _collect(running[index]):
                        del running[index]
                        yield index, done
                if threads is None or time.monotonic() - last_worker > self.patience:
                    yield from ((index, _gone()) for index in [*running, *dict(waiting)])
                    return
                # Dask blames every job that a dying worker holds, so none is sent before a thread is free.
                while waiting and len(running) < threads:
                    index, job = waiting.popleft()
                    job = replace(job, options=replace(job.options, workers=job.options.workers or 1))
                    running[index] = client.submit(work, job, pure=False)
                    yield index, None
                time.sleep(0.1)

    def _client(self) -> "Client":
        try:
            from distributed import Client
        except ImportError as error:
            text = _(
                "a cluster needs the 'cluster' extra. Install wardplan[cluster], or leave out --scheduler."
            )
            raise InputError.saying(text) from error
        try:
            return Client(self.address, timeout=self.connect, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            text = _("no Dask scheduler answers at '{address}'. Check the address and the TLS settings.")
            raise InputError.saying(text.format(address=self.address)) from error


def _gone() -> Done:
    return Done.failed(_("The cluster was lost, or has no worker. Run the batch again."))


def _threads(client: "Client") -> int | None:
    """How many jobs the cluster can run at once; None if the scheduler is gone."""
    if client.status == "connecting":
        return 0
    try:
        return sum(client.nthreads().values()) if client.status == "running" else None
    except (OSError, RuntimeError, AttributeError):  # the client drops its connection from another thread
        return None


def _collect(future: Any) -> Done | None:
    """None if the worker died with the answer, which Dask then computes again."""
    from distributed import KilledWorker

    try:
        done: Done = future.result(timeout=30)
    except TimeoutError:
        return None
    except CancelledError:
        return _gone()
    except KilledWorker:
        return Done.failed(_("Every worker that took this file was lost. Try this file alone."))
    except Exception as error:
        text = _(
            "The cluster could not run this job ({error}). Is this version of Wardplan on every machine?"
        )
        return Done.failed(text.format(error=type(error).__name__))
    return done
