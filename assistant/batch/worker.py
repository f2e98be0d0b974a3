"""A process that takes one job after another.

It is a fresh interpreter that talks over its standard streams. Unlike multiprocessing, that never runs
the caller's main script again, which under Streamlit would be the app.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, cast

from assistant.batch.job import Done, Job, Work

ROOT = Path(__file__).resolve().parents[2]


class WorkerLostError(Exception):
    """The process died, or was ended, before it answered."""


class Worker:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-c", "from assistant.batch.worker import serve; serve()"],
            cwd=ROOT,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)

    def ask(self, work: Work, job: Job, patience: float) -> Done:
        watchdog = threading.Timer(min(patience, threading.TIMEOUT_MAX), self.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump((work, job), self._requests)
            self._requests.flush()
            return cast(Done, pickle.load(self._answers))
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise WorkerLostError from error
        finally:
            watchdog.cancel()

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for stream in (self._requests, self._answers):
            with suppress(OSError):
                stream.close()


def serve() -> None:
    # The pipes move aside, so that nothing printed or read by a library can mix with the messages.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    waiting: SimpleQueue[tuple[Work, Job]] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                waiting.put(pickle.load(requests))
        finally:
            os._exit(0)  # the batch is gone, so no one wants the plan in hand

    threading.Thread(target=listen, daemon=True).start()
    while True:
        work, job = waiting.get()
        pickle.dump(work(job), answers)
        answers.flush()
