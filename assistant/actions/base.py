"""What every action is, and the checks that several of them share."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import ClassVar, Literal, NamedTuple

from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.roster.model import RosterProblem
from planning.rows import Record, Row
from planning.text import find, nearest
from planning.timetable.model import TimetableProblem

State = tuple[Problem, Plan | None]
Family = Literal["people", "shifts", "resources", "appointments", "tasks"]


class Renaming(NamedTuple):
    """Names, codes or IDs that changed at one stroke. Two may trade places."""

    family: Family
    names: tuple[tuple[str, str], ...]  # old, new


@dataclass(frozen=True)
class Asked:
    """What an action's sentence says. All else that it changes is reported beside it."""

    cells: Collection[tuple[str, int]] = ()  # person, period
    bookings: Collection[str] = ()
    tables: Mapping[str, Sequence[Row] | None] = field(default_factory=dict)  # their rows; None: any rows
    pins: bool = False  # the pins of these cells or bookings may follow them, or go
    leave: bool = False  # cells follow leave that is entered or taken back
    plan: bool = False  # any cell or booking


class Action(Record):
    """One change. It never alters what it is given, and raises InputError if it cannot be made."""

    # Whether the plan after it is the planner's choice. An absence also empties cells, but nobody chose that.
    chosen: ClassVar[bool] = False

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        """The bare change. Go through `perform`, which also checks the rows against each other."""
        raise NotImplementedError

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked()

    def renamings(self, problem: Problem) -> tuple[Renaming, ...]:
        return ()

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        """What it does, given the problem and plan before it. No full stop."""
        raise NotImplementedError


def roster_only(problem: Problem) -> RosterProblem:
    if not isinstance(problem, RosterProblem):
        raise InputError.saying(_("this applies to shift rosters and post rotas only."))
    return problem


def timetable_only(problem: Problem) -> TimetableProblem:
    if not isinstance(problem, TimetableProblem):
        raise InputError.saying(_("this applies to appointments and task plans only."))
    return problem


def known(text: str, names: Iterable[str]) -> str:
    """The name as the plan spells it."""
    names = list(names)
    if (name := find(text, names)) is not None:
        return name
    if guess := nearest(text, names):
        raise InputError.saying(
            _("this plan has no '{text}'. Did you mean '{guess}'?").format(text=text, guess=guess)
        )
    raise InputError.saying(_("this plan has no '{text}'. Check the spelling.").format(text=text))


def dates_within(problem: Problem, first: date, last: date | None = None) -> list[date]:
    """The dates of the range that the plan covers. There is at least one."""
    last = last or first
    if last < first:
        raise InputError.saying(_("the last day is before the first. Swap the dates."))
    if last < problem.start or first > problem.end:
        raise InputError.saying(
            _("{day} is outside this plan, which runs {span}.").format(
                day=wording.dated(first), span=wording.span(problem.start, problem.end)
            )
        )
    first, last = max(first, problem.start), min(last, problem.end)
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def when(first: date, last: date | None = None, half: int | None = None) -> str:
    """on Sat 9 Jan, or on Sat 9 Jan (morning)"""
    span = wording.span(first, last or first)
    return span if half is None else f"{span} ({_('afternoon') if half else _('morning')})"
