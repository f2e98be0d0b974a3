"""Starting jobs, finding them again and stopping them. All that is known of a job is in the store."""

import json
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from assistant import clock
from assistant.actions import TakePlan
from assistant.actions.merging import merged
from assistant.actions.names import renamed_plan, respelt
from assistant.jobs import presence
from assistant.jobs.job import Job, Task
from assistant.store import Saved, Store, StoreError
from assistant.store.publication import renamings_between
from planning.faults import InputError
from planning.language import _, current
from solvers import methods_for
from solvers.run import cores

ROOT = Path(__file__).resolve().parents[2]
_OWNED = "id = ? AND plan IN (SELECT id FROM plans WHERE owner = ?)"


class Jobs:
    def __init__(self, store: Store) -> None:
        self.store, self.database = store, store.database

    def start(self, saved: Saved, task: Task) -> Job:
        """Queue the task for this version, in the current language. A plan has one job at a time."""
        if task.kind in ("replan", "alternatives", "what if") and saved.plan is None:
            raise InputError.saying(_("there is no plan yet. Solve first."))
        self.store.open(saved.id)
        if task.kind == "compare" and not task.methods:
            task = task.replace(methods=tuple(methods_for(saved.problem)))
        presence.sweep(self.database)
        wanted = 1 if task.options.iterations is not None else task.options.workers or min(cores(), 8)
        with self.database.writing() as db:
            query = "SELECT 1 FROM jobs WHERE plan = ? AND state IN ('queued', 'running')"
            if db.execute(query, [saved.id]).fetchone():
                raise InputError.saying(_("this plan is being solved already. Wait, or stop that first."))
            db.execute(
                "DELETE FROM jobs WHERE plan = ? AND json_extract(task, '$.kind') = ?", [saved.id, task.kind]
            )
            values = [saved.id, saved.version, task.replace(language=current()).model_dump_json(), wanted]
            number = db.execute(
                "INSERT INTO jobs (plan, version, task, cores, state, queued)"
                " VALUES (?, ?, ?, ?, 'queued', ?)",
                [*values, time.time()],
            ).lastrowid
        self._spawn(number or 0)
        return self.get(number or 0)

    def _spawn(self, job: int) -> None:
        """The process waits for its own turn and saves its own result, so it outlives a closed app."""
        try:
            process = subprocess.Popen(
                [sys.executable, "-m", "assistant.jobs.worker", str(self.database.folder), str(job)],
                cwd=ROOT,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,  # a traceback may hold names
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError:
            presence.ended(self.database, job)
            return

        def attend() -> None:
            process.wait()
            with suppress(StoreError):
                presence.ended(self.database, job)

        threading.Thread(target=attend, daemon=True).start()

    def get(self, job: int) -> Job:
        found = self._select(_OWNED, [job, self.store.owner])
        if not found:
            raise StoreError.saying(_("this solve is no longer on record."))
        return found[0]

    def latest(self, plan_id: str, *kinds: str) -> Job | None:
        """The plan's last job, of any kind or of these, unless it was dismissed."""
        jobs = self._select(
            "plan = ? AND NOT dismissed AND plan IN (SELECT id FROM plans WHERE owner = ?)",
            [plan_id, self.store.owner],
        )
        return next((job for job in jobs if not kinds or job.task.kind in kinds), None)

    def stop(self, job: Job) -> None:
        """A running job keeps the best that it has found. A queued one never starts."""
        with self.database.writing() as db:
            db.execute(
                "UPDATE jobs SET stop = 1, state = CASE state WHEN 'queued' THEN 'cancelled' ELSE state END"
                f" WHERE {_OWNED}",
                [job.id, self.store.owner],
            )

    def dismiss(self, job: Job) -> None:
        """Stop showing a job that has ended."""
        with self.database.writing() as db:
            db.execute(
                f"UPDATE jobs SET dismissed = 1 WHERE {_OWNED} AND state NOT IN ('queued', 'running')",
                [job.id, self.store.owner],
            )

    def take(self, job: Job, saved: Saved) -> Saved:
        """Put the plan of a job that was set aside, or that crashed, on the tables as they are now."""
        if job.product.plan is None:
            raise InputError.saying(_("this solve found no plan. Solve again."))
        base = self.store.open(saved.id, job.version)
        since = renamings_between(base.content.renamings, saved.content.renamings)
        plan = merged(
            (respelt(base.problem, *since), renamed_plan(base.plan, *since)),
            (saved.problem, saved.plan),
            renamed_plan(job.product.plan, *since),
            clock.now(saved.problem),
        )
        saved = self.store.apply(
            saved, TakePlan(plan=plan, source="replan" if job.task.kind == "replan" else "choice")
        )
        self.dismiss(job)
        return saved

    def wait(self, job: Job, seconds: float | None = None) -> Job:
        """The job once it has ended, or as it is after so many seconds."""
        began = time.monotonic()
        while (job := self.get(job.id)).active and (seconds is None or time.monotonic() - began < seconds):
            time.sleep(0.05)
        return job

    def _select(self, where: str, values: list[object]) -> list[Job]:
        presence.sweep(self.database)
        with self.database.reading() as db:
            rows = db.execute(
                "SELECT *, (SELECT COUNT(*) FROM jobs other WHERE other.id < jobs.id AND other.state IN"
                f" ('queued', 'running')) AS ahead FROM jobs WHERE {where} ORDER BY id DESC",
                values,
            )
            return [*map(_job, rows)]


def _job(row: sqlite3.Row) -> Job:
    usual = {
        "failed": _(
            "The solver stopped unexpectedly. Your plan is as it was before. Solve again; if it happens"
            " again, close other programs to free memory, or choose another method."
        ),
        "aside": _(
            "The plan was changed while it was being solved, so the result has not replaced it. Take the"
            " result, with your changes kept, or solve again."
        ),
    }
    return Job(
        id=row["id"],
        plan_id=row["plan"],
        version=row["version"],
        task=Task.model_validate_json(row["task"]),
        state=row["state"],
        ahead=row["ahead"] if row["state"] == "queued" else 0,
        seconds=(row["ended"] or time.time()) - row["began"] if row["began"] else 0,
        stopping=bool(row["stop"]),
        message=row["message"] or usual.get(row["state"], ""),
        curve=tuple((seconds, tuple(penalties)) for seconds, penalties in json.loads(row["curve"])),
        saved_as=row["saved_as"],
        data=row["product"],
    )
