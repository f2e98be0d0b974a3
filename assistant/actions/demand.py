"""Changing how many people are needed, whichever Demand rows say it now."""

from typing import Literal

from pydantic import NonNegativeInt

from assistant.actions.base import Action, Asked, State, roster_only
from assistant.actions.grid import days_of
from assistant.actions.sentences import row_sentence
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.roster.frame import frame_of
from planning.roster.model import Demand, RosterProblem
from planning.roster.openings import slots
from planning.selectors import Days, Interval, Pick

FIGURES = ("min", "target", "max")


class SetDemand(Action):
    """Set how many people some shifts need on some days. Figures left empty stay, where they still fit."""

    action: Literal["set demand"] = "set demand"
    shifts: Pick = Pick()
    interval: Interval | None = None
    who: Pick = Pick()
    days: Days = Days()
    min: NonNegativeInt | None = None
    target: NonNegativeInt | None = None
    max: NonNegativeInt | None = None
    exactly: bool = False  # Target follows Min, and so does a Max that left no room. A Min of 0 closes

    def _row(self) -> Demand:
        row = Demand(**{name: value for name, value in self if name not in ("action", "exactly")})
        return row.replace(max=0) if self.exactly and self.min == 0 else row

    def _over(self, row: Demand) -> Demand:
        """The row with the figures given, and its others moved as little as it takes to stay in order."""
        given = {name: getattr(self, name) for name in FIGURES if getattr(self, name) is not None}
        new = row.replace(**given)
        if self.exactly and self.min is not None:
            tight = not self.min or (row.max is not None and row.max in (row.min, row.target))
            new = new.replace(
                target=None if row.target is None else self.min, max=self.min if tight else row.max
            )
        if self.min is None and new.min is not None:
            new = new.replace(min=min(new.min, *given.values()))
        if self.max is None and new.max is not None:
            new = new.replace(max=max(new.max, *given.values()))
        if self.target is None and new.target is not None:
            raised = max(new.target, new.min or 0)
            new = new.replace(target=raised if new.max is None else min(raised, new.max))
        return new

    def _in_force(self, problem: RosterProblem) -> dict[Demand, set[int]]:
        """The rows about these shifts and people, each with the periods in which it counts."""
        frame = frame_of(problem)
        people, found = frame.who(self.who), dict[Demand, set[int]]()
        for slot in slots(frame):
            row = slot.row
            same = row.shifts == self.shifts or slot.shifts == frame.shifts(self.shifts)
            if same and row.interval == self.interval and not row.objective and frame.who(row.who) == people:
                found.setdefault(row, set()).add(slot.period)
        return found

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        problem = roster_only(problem)
        if all(getattr(self, name) is None for name in FIGURES):
            raise InputError.saying(_("say how many people are needed."))
        if not (in_force := self._in_force(problem)):
            return problem.replace(demand=(*problem.demand, self._row())), plan
        chosen = {period for period in frame_of(problem).when(self.days) if period >= 0}
        changed, added = {}, []
        cut = [row for row, periods in in_force.items() if periods & chosen and not periods <= chosen]
        weekly = any(test.kind == "weekdays" for test in self.days.tests) and len(cut) == 1
        bare = (self._row(), chosen.difference(*in_force.values()))
        for row, periods in (*in_force.items(), bare):
            if row in in_force and row.shifts == self.shifts and periods <= chosen:
                changed[row.content()] = self._over(row)
            elif shared := periods & chosen:  # a narrower row wins on its days; single dates always do
                whole = shared == chosen and self.days and not row.days
                whole = whole or (weekly and row in cut and chosen <= set(frame_of(problem).when(row.days)))
                days = self.days if whole else days_of(problem, shared)
                added.append(self._over(row).replace(shifts=self.shifts, days=days, origin=None, extra=()))
        rows = (changed.get(row.content(), row) for row in problem.demand)
        return problem.replace(demand=(*rows, *added)), plan

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(tables={"demand": None})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return row_sentence(self._row(), problem)
