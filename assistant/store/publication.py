"""The plan that people were given. It belongs to the saved plan, so no undo and no going back forgets it."""

from collections.abc import Sequence
from datetime import date, datetime
from itertools import takewhile
from typing import Self

from assistant.actions.base import Renaming
from assistant.actions.forgetting import retiring
from assistant.actions.names import renamed_plan, reversed_renamings
from planning.problem import Plan, Problem
from planning.rows import Record
from planning.timetable.model import Appointment, TimetableProblem
from planning.unit import Kind


def renamings_between(one: Sequence[Renaming], other: Sequence[Renaming]) -> list[Renaming]:
    """From the names of one version to those of another, given all the renamings that led to each."""
    shared = sum(1 for _pair in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False)))
    return [*reversed_renamings(one[shared:]), *other[shared:]]


class Publication(Record):
    kind: Kind
    start: date
    end: date
    plan: Plan
    at: datetime | None  # empty: the planner never said so, and a replan took it for granted
    version: int | None  # empty: it came in a workbook
    renamings: tuple[Renaming, ...]  # those that led to the plan's names
    appointments: tuple[Appointment, ...] = ()  # all that were ever published, so that no undo frees an ID

    @classmethod
    def of(
        cls,
        problem: Problem,
        plan: Plan,
        at: datetime | None,
        version: int | None,
        renamings: tuple[Renaming, ...],
    ) -> Self:
        rows = (*problem.cancelled, *problem.appointments) if isinstance(problem, TimetableProblem) else ()
        return cls(
            kind=problem.kind,
            start=problem.start,
            end=problem.end,
            plan=plan,
            at=at,
            version=version,
            renamings=renamings,
            appointments=rows,
        )

    def within(self, problem: Problem, renamings: Sequence[Renaming]) -> Problem:
        """The problem of any version, knowing of this. One for other dates has nothing to do with it."""
        if problem.kind != self.kind or problem.start > self.end or problem.end < self.start:
            return problem
        plan = renamed_plan(self.plan, *renamings_between(self.renamings, renamings))
        problem = problem.model_copy(update={"published": plan, "published_at": self.at})
        return retiring(problem.model_copy(update={"appointments": self.appointments}), problem)
