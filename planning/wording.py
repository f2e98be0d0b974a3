"""Dates, numbers and lists as a planner says them, in the current language."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from typing import Protocol

from planning.language import _, current, ngettext

WEEKDAYS = {
    "en": ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"),
    "fr": ("Lun", "Mar", "Mer", "Jeu", "Ven", "Sam", "Dim"),
}
MONTHS = {
    "en": ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"),
    "fr": ("janv.", "févr.", "mars", "avr.", "mai", "juin", "juil.", "août", "sept.", "oct.", "nov.", "déc."),
}
# A French date names its month in full, as an abbreviation's stop would run into a sentence's.
_MOIS = (
    *("janvier", "février", "mars", "avril", "mai", "juin"),
    *("juillet", "août", "septembre", "octobre", "novembre", "décembre"),
)


class Dated(Protocol):
    @property
    def start(self) -> date: ...
    @property
    def end(self) -> date: ...


_plan: ContextVar[Dated | None] = ContextVar("plan", default=None)


@contextmanager
def within(plan: Dated) -> Iterator[None]:
    """Until the block ends, a date outside this plan's years is said with its year."""
    token = _plan.set(plan)
    try:
        yield
    finally:
        _plan.reset(token)


def _yearless(when: date) -> str:
    weekday = WEEKDAYS[current()][when.weekday()]
    if current() == "fr":
        return f"{weekday.lower()}. {when.day} {_MOIS[when.month - 1]}"
    return f"{weekday} {when.day} {MONTHS['en'][when.month - 1]}"


def dated(when: date) -> str:
    """Sat 9 Jan 2027"""
    return f"{_yearless(when)} {when.year}"


def day(when: date, plan: Dated | None = None) -> str:
    """Sat 9 Jan, with its year if that is not one of the plan's: this one, or the one of `within`."""
    plan = plan or _plan.get()
    return dated(when) if plan and not plan.start.year <= when.year <= plan.end.year else _yearless(when)


def span(first: date, last: date) -> str:
    """on Sat 9 Jan, or from Sat 9 Jan to Mon 11 Jan"""
    if first == last:
        return _("on {day}").format(day=day(first))
    return _("from {first} to {last}").format(first=day(first), last=day(last))


def clock(minute: int) -> str:
    """07:30, and 24:00 for the midnight that ends a day."""
    return f"{minute // 60:02d}:{minute % 60:02d}"


def number(value: float) -> str:
    """At most two decimals, and none that are zero."""
    text = f"{round(value, 2) + 0:.2f}".rstrip("0").rstrip(".")
    return text.replace(".", ",") if current() == "fr" else text


def hours(value: float) -> str:
    return f"{number(value)} h"


def days(count: float) -> str:
    return ngettext("{count} day", "{count} days", count).format(count=number(count))


def listing(items: Iterable[str], most: int = 6, either: bool = False) -> str:
    """A, B and C; past `most` items, the rest are counted."""
    words = list(items)
    if len(words) > most:
        words[most - 1 :] = [_("{count} others").format(count=len(words) - most + 1)]
    if len(words) < 2:
        return "".join(words)
    joined = _("{first} or {last}") if either else _("{first} and {last}")
    return joined.format(first=", ".join(words[:-1]), last=words[-1])
