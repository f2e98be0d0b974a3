"""Keeping a plan of either shape in step with its problem."""

from assistant.actions import diary, grid
from planning.problem import Plan, Problem
from planning.roster.model import RosterProblem


def fitted(problem: Problem, plan: Plan | None) -> Plan:
    """The plan, less whatever the problem no longer has. With no plan, an empty one."""
    return grid.fitted(problem, plan) if isinstance(problem, RosterProblem) else diary.fitted(problem, plan)
