"""Keeping the other tables and the plan in step when a name, a code or an ID changes or goes."""

from collections.abc import Sequence
from typing import Any

from assistant.actions.base import State
from planning.problem import Plan, Problem
from planning.roster.model import Person, Roster, RosterProblem, Shift
from planning.rows import Row
from planning.selectors import Patterns, Pick
from planning.timetable.model import Appointment, Resource, Task, Timetable

KEYS: dict[type[Row], str] = {
    Person: "name",
    Shift: "code",
    Resource: "name",
    Appointment: "id",
    Task: "task",
}
# For each kind of named row: the tables that refer to it, and by which fields.
USES: dict[type[Row], dict[str, tuple[str, ...]]] = {
    Person: {"demand": ("who",), "requests": ("who",), "rules": ("who",), "balances": ("name",)},
    Shift: {
        "staff": ("can_work", "in_training"),
        "demand": ("shifts",),
        "requests": ("shifts",),
        "rules": ("shifts", "pattern"),
    },
    Resource: {
        "absences": ("name",),
        "appointments": ("patient", "named"),
        "tasks": ("named",),
        "requests": ("name", "practitioner"),
        "pins": ("named",),
    },
    Appointment: {"appointments": ("after",), "pins": ("id",)},
    Task: {"pins": ("id",)},
}


def key(row: Row) -> str:
    return getattr(row, KEYS[type(row)]) if type(row) in KEYS else ""


def compare(before: Sequence[Row], after: Sequence[Row]) -> tuple[list[tuple[Row, Row]], list[Row]]:
    """The rows that were renamed, as (old, new), and the named rows that were removed.

    A row counts as renamed when its name is gone and a new name stands in the same place of a table of the
    same length.
    """
    old, new = set(map(key, before)), set(map(key, after))
    pairs = zip(before, after, strict=True) if len(before) == len(after) else ()
    renames = [(one, other) for one, other in pairs if key(one) not in new and key(other) not in old]
    staying = new | {key(one) for one, _other in renames}
    return renames, [row for row in before if key(row) and key(row) not in staying]


def _swapped(value: Any, old: str, new: str, occurrences: bool = False) -> Any:
    if isinstance(value, Pick):
        return Pick(_swapped(value.include, old, new), _swapped(value.exclude, old, new))
    if isinstance(value, Patterns):
        return Patterns(_swapped(value.sequences, old, new))
    if isinstance(value, tuple):
        return tuple(_swapped(item, old, new) for item in value)
    if occurrences and value.rpartition("#")[0] == old:
        return new + value[len(old) :]
    return new if value == old else value


def renamed(problem: Problem, plan: Plan | None, before: Row, after: Row) -> State:
    old, new, kind = key(before), key(after), type(before)
    if old == new:
        return problem, plan

    def moved(record: Any, *fields: str) -> Any:
        return record.replace(**{f: _swapped(getattr(record, f), old, new, kind is Task) for f in fields})

    def regridded(roster: Roster) -> Roster:
        if kind is Person:
            return roster.replace(rows={_swapped(name, old, new): row for name, row in roster.rows.items()})
        return roster.replace(rows={name: _swapped(row, old, new) for name, row in roster.rows.items()})

    tables = USES[kind].items()
    problem = problem.replace(**{t: tuple(moved(row, *f) for row in getattr(problem, t)) for t, f in tables})
    if isinstance(problem, RosterProblem) and problem.history:
        problem = problem.replace(history=regridded(problem.history))
    if isinstance(plan, Timetable):
        field = "resources" if kind is Resource else "id"
        return problem, Timetable(bookings=tuple(moved(booking, field) for booking in plan.bookings))
    return problem, plan and regridded(plan)


def forgotten(problem: Problem, row: Row) -> Problem:
    """The problem without the rows that were about this one alone. Validation reports any other use."""
    name = key(row)
    if isinstance(problem, RosterProblem):
        if isinstance(row, Shift):
            return problem.replace(
                demand=tuple(d for d in problem.demand if d.shifts != Pick.of(name)),
                requests=tuple(r for r in problem.requests if r.shifts != Pick.of(name)),
            )
        if not isinstance(row, Person):
            return problem
        history = problem.history
        return problem.replace(
            requests=tuple(r for r in problem.requests if r.who != Pick.of(name)),
            rules=tuple(r for r in problem.rules if r.who != Pick.of(name)),
            balances=tuple(b for b in problem.balances if b.name != name),
            history=history and history.replace(rows={n: r for n, r in history.rows.items() if n != name}),
        )
    if isinstance(row, Resource):
        return problem.replace(
            absences=tuple(a for a in problem.absences if a.name != name),
            requests=tuple(w for w in problem.requests if name not in (w.name, w.practitioner)),
            pins=tuple(p.replace(named=tuple(n for n in p.named if n != name)) for p in problem.pins),
        )
    if isinstance(row, Task):
        return problem.replace(pins=tuple(p for p in problem.pins if p.id.rpartition("#")[0] != name))
    if isinstance(row, Appointment):
        # Order is transitive, so those that came after it now come after what it came after.
        def relinked(other: Appointment) -> Appointment:
            after = [id_ for earlier in other.after for id_ in (row.after if earlier == name else (earlier,))]
            gaps = {"max_gap": None} | ({} if after else {"min_gap": 0})
            return other.replace(after=tuple(dict.fromkeys(after)), **gaps) if name in other.after else other

        return problem.replace(
            appointments=tuple(map(relinked, problem.appointments)),
            pins=tuple(p for p in problem.pins if p.id != name),
        )
    return problem
