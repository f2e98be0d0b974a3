"""Making a default objective the planner's own."""

from typing import Literal

from assistant.actions.base import Action, Asked, State, roster_only
from planning.faults import InputError
from planning.language import _
from planning.objectives import Priority, label
from planning.problem import Plan, Problem
from planning.roster.defaults import default_rules
from planning.roster.frame import frame_of
from planning.roster.model import RosterProblem, Rule


def rules_behind(problem: RosterProblem, objective: str) -> list[Rule]:
    if not problem.staff or not problem.worked:
        return []
    return [row for row in default_rules(frame_of(problem)) if row.objective == objective]


class CopyDefault(Action):
    """Turn Safe rest, Cost or Rhythm into ordinary Rules rows, to edit. Every objective keeps its rank."""

    action: Literal["copy default"] = "copy default"
    objective: str

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        problem = roster_only(problem)
        if not (rules := rules_behind(problem, self.objective)):
            text = _("{objective} has no built-in rules to copy.")
            raise InputError.saying(text.format(objective=label(self.objective)))
        default = next(default for default in problem.defaults if default.name == self.objective)
        name = default.french if problem.language == "fr" else default.name
        ranks = {name if o.name == default.name else o.name: o.priority for o in problem.objectives}
        rows = {name if row.objective == default.name else row.objective: row for row in problem.priorities}
        after = problem.replace(rules=(*problem.rules, *(row.replace(objective=name) for row in rules)))
        moved = [name]
        while moved:  # one with no rank of its own comes last, and so would move behind the copy
            for each in moved:
                rows[each] = rows.get(each, Priority(objective=each)).replace(
                    objective=each, priority=ranks[each]
                )
            after = after.replace(priorities=tuple(rows.values()))
            moved = [o.name for o in after.objectives if ranks.get(o.name, o.priority) != o.priority]
        return after, plan

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(tables={"priorities": None})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Copy the rules of {objective} into Rules").format(objective=label(self.objective))
