"""What every action is, and the checks that several of them share."""

from collections.abc import Iterable
from datetime import date, timedelta
from typing import ClassVar

from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.roster.model import RosterProblem
from planning.rows import Record
from planning.text import find, nearest
from planning.timetable.model import TimetableProblem

State = tuple[Problem, Plan | None]


class Action(Record):
    """One change. It never alters what it is given, and raises InputError if it cannot be made."""

    # Whether the plan after it is the planner's choice. An absence also empties cells, but nobody chose
    # that, so a replan lists those cells among its changes.
    chosen: ClassVar[bool] = False

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        """The bare change. Go through `perform`, which also checks the rows against each other."""
        raise NotImplementedError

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
                day=f"{wording.day(first)} {first.year}", span=wording.span(problem.start, problem.end)
            )
        )
    first, last = max(first, problem.start), min(last, problem.end)
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def when(first: date, last: date | None = None, half: int | None = None) -> str:
    """on Sat 9 Jan, or on Sat 9 Jan (morning)"""
    span = wording.span(first, last or first)
    return span if half is None else f"{span} ({_('afternoon') if half else _('morning')})"
