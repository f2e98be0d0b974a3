"""Knowing whether a job's process is alive, on any system.

The process holds a lock on a file of its own, which the system releases however the process ends.
"""

import sqlite3
import time
from contextlib import closing, suppress
from pathlib import Path

from assistant.store.database import Database

STARTING = 120  # seconds that a process may take to show up


def _file(database: Database, job: int) -> Path:
    return database.folder / f"job-{job}.lock"


def attend(database: Database, job: int) -> sqlite3.Connection:
    """The job counts as alive for as long as this connection is open."""
    _file(database, job).touch(mode=0o600)
    lock = sqlite3.connect(_file(database, job), isolation_level=None)
    lock.execute("PRAGMA journal_mode = OFF")
    lock.execute("BEGIN EXCLUSIVE")
    with database.writing() as db:
        db.execute("UPDATE jobs SET attended = 1 WHERE id = ?", [job])
    return lock


def _alive(database: Database, job: int) -> bool:
    if not _file(database, job).exists():
        return False
    try:
        with closing(sqlite3.connect(_file(database, job), timeout=0)) as probe:
            probe.execute("PRAGMA schema_version")
    except sqlite3.OperationalError:
        return True
    return False


def ended(database: Database, job: int) -> None:
    """The job's process is gone. If it had not finished, it has failed."""
    with database.writing() as db:
        db.execute(
            "UPDATE jobs SET state = 'failed', ended = ? WHERE id = ? AND state IN ('queued', 'running')",
            [time.time(), job],
        )
    with suppress(OSError):
        _file(database, job).unlink()


def sweep(database: Database) -> None:
    """Mark the jobs whose process has died, so that they hold no place in the queue."""
    with database.reading() as db:
        rows = db.execute("SELECT id, attended, queued FROM jobs WHERE state IN ('queued', 'running')")
        active = rows.fetchall()
    for job, attended, queued in active:
        if not _alive(database, job) if attended else time.time() - queued > STARTING:
            ended(database, job)
