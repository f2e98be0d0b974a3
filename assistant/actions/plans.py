"""Replacing the plan, or everything, at once."""

from datetime import datetime
from typing import ClassVar, Literal

from pydantic import Field

from assistant.actions.base import Action, Asked, State
from assistant.actions.forgetting import retiring
from assistant.actions.typed_leave import with_typed_leave
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.roster.model import Roster, RosterProblem


class TakePlan(Action):
    """Take a solved plan, an alternative or another method's. With no plan, start again from nothing."""

    chosen: ClassVar[bool] = True
    action: Literal["take plan"] = "take plan"
    plan: Plan | None
    source: Literal["solve", "replan", "choice"] = "choice"

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        if self.plan is not None and isinstance(self.plan, Roster) != isinstance(problem, RosterProblem):
            raise InputError.saying(_("that plan is of another kind."))
        return problem, self.plan

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(plan=True)

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        if self.plan is None:
            return _("Clear the plan")
        return {"solve": _("Solved"), "replan": _("Replanned"), "choice": _("Take another plan")}[self.source]


class TakeWorkbook(Action):
    """Go on from a workbook that was edited elsewhere, as a new version of the same plan."""

    chosen: ClassVar[bool] = True
    action: Literal["take workbook"] = "take workbook"
    problem: Problem = Field(discriminator="kind")
    plan: Plan | None = None

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        taken = with_typed_leave(self.problem, self.plan)
        if taken.kind != problem.kind or taken.start > problem.end or taken.end < problem.start:
            return taken, self.plan
        if problem.published and (taken.published_at or datetime.min) <= (
            problem.published_at or datetime.min
        ):
            taken = taken.replace(published=problem.published, published_at=problem.published_at)
        return retiring(problem, taken), self.plan

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(plan=True, tables={"priorities": None})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Load the workbook again")
