"""Leave or another absence, typed in the Roster sheet, stands for a request."""

from itertools import groupby

from assistant.actions.grid import Half
from assistant.actions.requests import adding, half_days
from planning.problem import Plan, Problem
from planning.roster.frame import frame_of
from planning.roster.model import Request, Roster, RosterProblem
from planning.roster.typed import unrequested
from planning.selectors import Pick
from planning.selectors.pick import LEAVE


def typed_leave(problem: Problem, plan: Plan | None) -> list[Request]:
    """A request for each run of one absence that was typed in the roster and that no request gives."""
    if not isinstance(problem, RosterProblem) or not isinstance(plan, Roster):
        return []
    if not any(LEAVE in row for row in plan.rows.values()):
        return []
    frame, parts = frame_of(problem), range(problem.periods_per_day)
    requests = []
    for name, typed in unrequested(problem, plan).items():
        for kind in dict.fromkeys(typed.values()):
            halves = {day: [typed.get(frame.period(day, h)) == kind for h in parts] for day in problem.dates}
            for marked, run in groupby(problem.dates, halves.__getitem__):
                if any(marked):
                    days, who = list(run), Pick.of(name)
                    half: Half = None if all(marked) else 0 if marked[0] else 1
                    requests.append(
                        Request(who=who, request=kind, first=days[0], last=days[-1], days=half_days(half))
                    )
    return requests


def with_typed_leave(problem: Problem, plan: Plan | None) -> Problem:
    if not isinstance(problem, RosterProblem):
        return problem
    return adding(problem, *typed_leave(problem, plan))
