"""The word Leave, typed in the Roster sheet, stands for a request."""

from itertools import groupby

from assistant.actions.grid import Half
from assistant.actions.requests import adding, half_days
from planning.problem import Plan, Problem
from planning.roster.frame import frame_of
from planning.roster.model import Request, Roster, RosterProblem
from planning.selectors import Pick
from planning.selectors.pick import LEAVE


def typed_leave(problem: Problem, plan: Plan | None) -> list[Request]:
    """A request for each run of "Leave" that was typed in the roster and that no request gives."""
    if not isinstance(problem, RosterProblem) or not isinstance(plan, Roster):
        return []
    if not any(LEAVE in row for row in plan.rows.values()):
        return []
    frame, per_day = frame_of(problem), problem.periods_per_day
    requests = []
    for name, row, masks in zip(frame.people, frame.grid(plan), frame.choices, strict=True):
        typed = {t for t, value in enumerate(row) if value == frame.LEAVE and not masks[t] & frame.leave}
        if not typed:
            continue
        halves = {day: tuple(frame.period(day, h) in typed for h in range(per_day)) for day in problem.dates}
        for marked, run in groupby(problem.dates, halves.__getitem__):
            if any(marked):
                days = list(run)
                half: Half = None if all(marked) else 0 if marked[0] else 1
                who = Pick.of(name)
                requests.append(
                    Request(who=who, request="Leave", first=days[0], last=days[-1], days=half_days(half))
                )
    return requests


def with_typed_leave(problem: Problem, plan: Plan | None) -> Problem:
    if not isinstance(problem, RosterProblem):
        return problem
    return adding(problem, *typed_leave(problem, plan))
