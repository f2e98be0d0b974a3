"""A batch that lives in memory and runs in the background, for the app."""

import threading
from collections.abc import Iterable
from pathlib import PureWindowsPath
from typing import Any

from assistant.batch import board
from assistant.batch.board import Entry
from assistant.batch.job import Done, Job, work
from assistant.batch.local import Local
from exporters.files import distinct_names, zipped
from planning.language import current, speaking
from solvers import Options


class Batch:
    """Starts at once, from (file name, content) pairs. Any thread may ask how it stands."""

    def __init__(self, files: Iterable[tuple[str, bytes]], options: Options | None = None) -> None:
        self._options, self._language = options or Options(), current()
        jobs = [Job(name, data, self._options, self._language) for name, data in files]
        stems = [PureWindowsPath(job.file).stem for job in jobs]
        *stems, self._overview = distinct_names([*stems, board.OVERVIEW])
        self.entries = [Entry(job.file, stem) for job, stem in zip(jobs, stems, strict=True)]
        self._done: dict[int, Done] = {}
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(jobs,), daemon=True)
        self._thread.start()

    def _run(self, jobs: list[Job]) -> None:
        try:
            with speaking(self._language):
                for index, done in Local(self._options.workers).run(work, jobs, self._stop):
                    self.entries[index].running = done is None
                    if done:
                        self._done[index] = done
                        self.entries[index].report = done.report
        finally:
            board.close(self.entries)

    @property
    def total(self) -> int:
        return len(self.entries)

    @property
    def count(self) -> int:
        return len(self._done)

    @property
    def finished(self) -> bool:
        return not self._thread.is_alive()

    def wait(self) -> None:
        self._thread.join()

    def stop(self) -> None:
        """Drop the jobs in hand and keep the finished ones."""
        self._stop.set()
        self.wait()

    def table(self) -> tuple[list[str], list[list[Any]]]:
        return board.table(self.entries)

    def workbook(self, index: int) -> bytes | None:
        done = self._done.get(index)
        return done.workbook if done and done.report.planned else None

    def archive(self) -> bytes:
        """A zip of the overview and of every result so far."""
        files = {f"{self._overview}.xlsx": board.overview_bytes(self.entries)}
        for index, done in sorted(self._done.copy().items()):
            if done.report.planned:
                stem = self.entries[index].stem
                files |= {f"{stem}.xlsx": done.workbook, f"{stem}.json": done.json}
        return zipped(files)
