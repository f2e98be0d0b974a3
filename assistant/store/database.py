"""The SQLite file that holds saved plans: where it is, its tables, and transactions on it."""

import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

from assistant.folder import data_folder
from planning.faults import InputError
from planning.language import _

FILE = "plans.sqlite"
# One list of statements for each format. A later release adds a list and never edits an earlier one.
MIGRATIONS = [
    [
        """CREATE TABLE plans (
            id TEXT PRIMARY KEY, owner TEXT NOT NULL, name TEXT NOT NULL, kind TEXT NOT NULL,
            first_day TEXT NOT NULL, last_day TEXT NOT NULL, solved INTEGER NOT NULL, changed REAL NOT NULL,
            head INTEGER NOT NULL, revision INTEGER NOT NULL, undone TEXT NOT NULL)""",
        """CREATE TABLE versions (
            plan TEXT NOT NULL REFERENCES plans ON DELETE CASCADE, number INTEGER NOT NULL, parent INTEGER,
            saved REAL NOT NULL, labels TEXT NOT NULL, chosen INTEGER NOT NULL, content BLOB NOT NULL,
            PRIMARY KEY (plan, number))""",
        """CREATE TABLE jobs (
            id INTEGER PRIMARY KEY AUTOINCREMENT, plan TEXT NOT NULL REFERENCES plans ON DELETE CASCADE,
            version INTEGER NOT NULL, task TEXT NOT NULL, cores INTEGER NOT NULL,
            state TEXT NOT NULL, queued REAL NOT NULL, began REAL, ended REAL,
            attended INTEGER NOT NULL DEFAULT 0, stop INTEGER NOT NULL DEFAULT 0,
            dismissed INTEGER NOT NULL DEFAULT 0, message TEXT NOT NULL DEFAULT '',
            curve TEXT NOT NULL DEFAULT '[]', product BLOB, saved_as INTEGER)""",
    ],
    ["ALTER TABLE plans ADD COLUMN published BLOB"],
]
FORMAT = len(MIGRATIONS)


class StoreError(InputError):
    """Saved plans cannot be read or written. What was saved before is untouched."""


class Database:
    """Each transaction opens its own connection, so threads and processes can share one of these."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = (folder or data_folder()).resolve()
        self.path = self.folder / FILE
        with self._explained():
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not self.path.exists():
                self.path.touch(mode=0o600)  # SQLite gives its journal the same mode
        with self.reading() as connection:
            found = connection.execute("PRAGMA user_version").fetchone()[0]
        if found > FORMAT:
            raise StoreError.saying(
                _(
                    "the plans in {folder} were saved by a newer Wardplan. Update Wardplan to open them."
                ).format(folder=self.folder)
            )
        if found < FORMAT:
            self._migrate()

    def _migrate(self) -> None:
        with self.writing() as connection:
            for statements in MIGRATIONS[connection.execute("PRAGMA user_version").fetchone()[0] :]:
                for statement in statements:
                    connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {FORMAT}")

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            text = _(
                "the saved plans in {folder} cannot be used ({cause}). Check that the disk is not full and"
                " that you may write there, or set WARDPLAN_DATA to another folder."
            )
            raise StoreError.saying(text.format(folder=self.folder, cause=error)) from error

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        # The rollback journal, not WAL: a data folder may be on a network drive, and no deleted plan
        # lingers in a log.
        with self._explained(), closing(sqlite3.connect(self.path, 30, isolation_level=None)) as connection:
            connection.row_factory = sqlite3.Row
            for pragma in ("foreign_keys = ON", "secure_delete = ON", "synchronous = FULL"):
                connection.execute(f"PRAGMA {pragma}")
            connection.execute(begin)
            yield connection
            connection.execute("COMMIT")  # an error skips this, and closing rolls back

    def reading(self) -> AbstractContextManager[sqlite3.Connection]:
        return self._transaction("BEGIN")

    def writing(self) -> AbstractContextManager[sqlite3.Connection]:
        return self._transaction("BEGIN IMMEDIATE")
