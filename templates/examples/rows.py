"""Writing a roster's rows as they are typed in a sheet, with selectors as text."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import Any

from planning.objectives import Priority
from planning.roster.model import Demand, Person, Request, Rule, Shift
from planning.selectors import Interval, Pick

MONDAY = date(2027, 1, 4)


def person(name: str, *groups: str, **cells: Any) -> Person:
    return Person(name=name, groups=groups, **cells)


def shift(code: str, name: str, times: str, *groups: str, paid: float | None = None) -> Shift:
    hours = Interval.parse(times)
    return Shift(code=code, name=name, start=hours.start, end=hours.end, groups=groups, paid_hours=paid)


def demand(shifts: str, days: str = "", **cells: Any) -> Demand:
    """`shifts` may be a clock interval."""
    typed: dict[str, Any] = {"interval" if ":" in shifts else "shifts": shifts, "days": days}
    return Demand(**typed, **cells)


def request(name: str, kind: str, first: date | None = None, length: int = 1, **cells: Any) -> Request:
    last = first + timedelta(length - 1) if first and length > 1 else None
    return Request(who=Pick.of(name), request=kind, first=first, last=last, **cells)


def rule(name: str, **cells: Any) -> Rule:
    return Rule(rule=name, **cells)


def ranked(*ranks: str | Iterable[str], off: Iterable[str] = ()) -> tuple[Priority, ...]:
    """Each argument is the objective, or the objectives, of the next rank."""
    rows = [
        Priority(objective=name, priority=rank)
        for rank, names in enumerate(ranks, 1)
        for name in ([names] if isinstance(names, str) else names)
    ]
    return (*rows, *(Priority(objective=name, priority="Off") for name in off))
