"""Which objectives are worth a planner's attention."""

from planning.findings import Audit, Score
from planning.objectives import LESS_WAITING, SAME_PRACTITIONER, URGENT_FIRST
from planning.problem import Problem
from planning.roster.model import RosterProblem

ABOUT_PATIENTS = frozenset({URGENT_FIRST, LESS_WAITING, SAME_PRACTITIONER})


def idle(problem: Problem) -> frozenset[str]:
    """Those that cannot apply: a task plan has no patients. They are scored, but not shown."""
    if isinstance(problem, RosterProblem) or problem.kind != "tasks" or problem.appointments:
        return frozenset()
    return ABOUT_PATIENTS - {wish.objective for wish in problem.requests}


def shown_scores(problem: Problem, audit: Audit) -> list[Score]:
    hidden = idle(problem)
    return [score for score in audit.scores if score.name not in hidden]
