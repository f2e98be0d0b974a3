"""Saved plans: versions, undo and redo."""

import json
import secrets
import sqlite3
import time
from collections.abc import Callable, Iterable
from datetime import date, datetime
from pathlib import Path

from assistant import actions
from assistant.actions import Action, TakePlan
from assistant.actions.typed_leave import with_typed_leave
from assistant.store.database import Database, StoreError
from assistant.store.saved import Content, Saved, Solved, Summary, Version, packed, unpacked
from planning.faults import Fault
from planning.language import LANGUAGES, _, current, ngettext, speaking
from planning.problem import Plan, Problem
from planning.result import Result

MOST_SENTENCES = 3  # in a version's label


class Stale(StoreError):
    """The plan was changed elsewhere since it was opened. Nothing was saved: open it again."""


class Missing(StoreError):
    """There is no such plan, or it is someone else's."""


def _labels(say: Callable[[], str]) -> str:
    """A label in every language, because a plan may be opened in another."""
    labels = {}
    for language in LANGUAGES:
        with speaking(language):
            labels[language] = say()
    return json.dumps(labels)


def _label(labels: str) -> str:
    said: dict[str, str] = json.loads(labels)
    return said.get(current(), said["en"])


class Store:
    """One owner's plans. A change is on disk when its method returns, or else it raised."""

    def __init__(self, folder: Path | None = None, owner: str = "") -> None:
        self.database, self.owner = Database(folder), owner

    def plans(self) -> list[Summary]:
        """The most recently changed first."""
        with self.database.reading() as db:
            rows = db.execute("SELECT * FROM plans WHERE owner = ? ORDER BY changed DESC", [self.owner])
            return [
                Summary(
                    row["id"],
                    row["name"],
                    row["kind"],
                    date.fromisoformat(row["first_day"]),
                    date.fromisoformat(row["last_day"]),
                    bool(row["solved"]),
                    datetime.fromtimestamp(row["changed"]),
                )
                for row in rows
            ]

    def create(self, problem: Problem, plan: Plan | None = None) -> Saved:
        plan_id = secrets.token_hex(8)
        problem = with_typed_leave(problem, plan)
        content = Content(problem=problem, plan=plan and actions.fitted(problem, plan))
        with self.database.writing() as db:
            db.execute(
                "INSERT INTO plans VALUES (?, ?, '', '', '', '', 0, 0, 0, 0, '[]')", [plan_id, self.owner]
            )
            number = self._add(db, plan_id, None, content, _labels(lambda: _("Opened")), chosen=True)
            return self._go(db, plan_id, number, [])

    def open(self, plan_id: str, version: int | None = None) -> Saved:
        """The plan as it stands, or an earlier version of it to look at."""
        with self.database.reading() as db:
            return self._read(db, plan_id, version)

    def apply(self, saved: Saved, *changes: Action) -> Saved:
        """Make these changes as one step. Raises InputError, or Stale if another tab got there first."""
        problem, plan = saved.problem, saved.plan
        told = []
        for change in changes:
            told.append((change, problem, plan))
            problem, plan = actions.perform([change], problem, plan)
        if (problem, plan) == (saved.problem, saved.plan):
            return saved

        def say() -> str:
            said = [change.sentence(rows, cells) for change, rows, cells in told[:MOST_SENTENCES]]
            if more := len(told) - len(said):
                said.append(
                    ngettext("and {count} more change", "and {count} more changes", more).format(count=more)
                )
            return "; ".join(said)

        content = Content(problem=problem, plan=plan)
        return self._commit(saved, content, _labels(say), any(change.chosen for change in changes))

    def keep(self, saved: Saved, result: Result, aside: bool = False) -> Saved:
        """Save a solve of `saved`. Put `aside`, it joins the versions without becoming the current one."""
        taking = TakePlan(plan=result.plan, source="solve" if result.changes is None else "replan")
        content = Content(problem=saved.problem, plan=result.plan, solved=Solved.of(result))
        labels = _labels(lambda: taking.sentence(saved.problem))
        if not aside:
            return self._commit(saved, content, labels, chosen=True)
        with self.database.writing() as db:
            self._row(db, saved.id)
            return self._read(db, saved.id, self._add(db, saved.id, saved.version, content, labels, True))

    def undo(self, saved: Saved) -> Saved:
        with self.database.writing() as db:
            undone = json.loads(self._unchanged(db, saved)["undone"])
            if saved.parent is None:
                raise StoreError.saying(_("there is nothing to undo."))
            return self._go(db, saved.id, saved.parent, [*undone, saved.version])

    def redo(self, saved: Saved) -> Saved:
        with self.database.writing() as db:
            if not (undone := json.loads(self._unchanged(db, saved)["undone"])):
                raise StoreError.saying(_("there is nothing to redo."))
            return self._go(db, saved.id, undone[-1], undone[:-1])

    def restore(self, saved: Saved, version: int) -> Saved:
        """Go on from an earlier version. This is a step of its own, so it can be undone."""
        labels = _labels(lambda: _("Back to version {number}").format(number=version))
        return self._commit(saved, self.open(saved.id, version).content, labels, chosen=True)

    def versions(self, plan_id: str) -> list[Version]:
        """All of them, the newest first. Those that were undone stay in the list."""
        with self.database.reading() as db:
            head = self._row(db, plan_id)["head"]
            query = "SELECT number, parent, saved, labels FROM versions WHERE plan = ? ORDER BY number DESC"
            return [
                Version(number, parent, datetime.fromtimestamp(saved), _label(labels), number == head)
                for number, parent, saved, labels in db.execute(query, [plan_id])
            ]

    def last_chosen(self, saved: Saved) -> Plan | None:
        """The plan before the absences that were entered since it was last solved or edited by hand."""
        with self.database.reading() as db:
            rows = db.execute("SELECT number, parent, chosen FROM versions WHERE plan = ?", [saved.id])
            earlier = {number: parent for number, parent, chosen in rows if not chosen}
            number = saved.version
            while number in earlier:
                number = earlier[number]
            return self._read(db, saved.id, number).plan

    def delete(self, plan_id: str) -> None:
        """For good: every version and job is overwritten on disk. A running solve of it stops."""
        with self.database.writing() as db:
            self._row(db, plan_id)
            db.execute("DELETE FROM plans WHERE id = ?", [plan_id])
        unpacked.cache_clear()

    def _row(self, db: sqlite3.Connection, plan_id: str) -> sqlite3.Row:
        row: sqlite3.Row | None
        row = db.execute("SELECT * FROM plans WHERE id = ? AND owner = ?", [plan_id, self.owner]).fetchone()
        if row is None:
            raise Missing(
                [Fault(text=_("this plan is not among your saved plans. It may have been deleted."))]
            )
        return row

    def _unchanged(self, db: sqlite3.Connection, saved: Saved) -> sqlite3.Row:
        row = self._row(db, saved.id)
        if (row["revision"], row["head"]) != (saved.revision, saved.version):
            text = _(
                "this plan was changed in another tab or by a solve, so your last change was not saved."
                " Look at the plan as it is now, then try again."
            )
            raise Stale([Fault(text=text)])
        return row

    def _read(self, db: sqlite3.Connection, plan_id: str, version: int | None) -> Saved:
        plan = self._row(db, plan_id)
        number = version or plan["head"]
        row = db.execute("SELECT * FROM versions WHERE plan = ? AND number = ?", [plan_id, number]).fetchone()
        if row is None:
            raise Missing([Fault(text=_("this plan has no version {number}.").format(number=number))])
        label, content = _label(row["labels"]), unpacked(row["content"])
        return Saved(plan_id, plan["revision"], number, row["parent"], label, plan["undone"] != "[]", content)

    def _commit(self, saved: Saved, content: Content, labels: str, chosen: bool) -> Saved:
        with self.database.writing() as db:
            self._unchanged(db, saved)
            return self._go(db, saved.id, self._add(db, saved.id, saved.version, content, labels, chosen), [])

    def _add(
        self,
        db: sqlite3.Connection,
        plan_id: str,
        parent: int | None,
        content: Content,
        labels: str,
        chosen: bool,
    ) -> int:
        query = "SELECT 1 + COALESCE(MAX(number), 0) FROM versions WHERE plan = ?"
        number: int = db.execute(query, [plan_id]).fetchone()[0]
        values = [plan_id, number, parent, time.time(), labels, chosen, packed(content)]
        db.execute("INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?, ?)", values)
        return number

    def _go(self, db: sqlite3.Connection, plan_id: str, number: int, undone: Iterable[int]) -> Saved:
        """Make this version the current one. Reading it back first means that none is kept unreadable."""
        found = self._read(db, plan_id, number)
        problem = found.problem
        listed = [problem.name, problem.kind, str(problem.start), str(problem.end), found.plan is not None]
        db.execute(
            "UPDATE plans SET name = ?, kind = ?, first_day = ?, last_day = ?, solved = ?, changed = ?,"
            " head = ?, undone = ?, revision = revision + 1 WHERE id = ?",
            [*listed, time.time(), number, json.dumps(list(undone)), plan_id],
        )
        return self._read(db, plan_id, number)
