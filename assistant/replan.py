"""Repairing a plan: freeze the past, keep the Must rules and cover, then change as little as possible."""

import time
from datetime import datetime
from zoneinfo import ZoneInfo

from assistant.actions import fitted, grid
from assistant.changes import differences
from planning import wording
from planning.faults import InputError
from planning.findings import better
from planning.language import _
from planning.objectives import FEWEST_CHANGES, levels
from planning.problem import Plan, Problem, audit
from planning.result import Result
from planning.roster.model import Roster, RosterAnchor, RosterProblem
from planning.selectors import Moment
from planning.timetable.model import TimetableAnchor
from solvers import Options, Progress, solve
from solvers.run import Stop, Watcher

SETTLED = 1.5  # seconds without a gain in cover or changes, after which a whole repair is good enough
UNSETTLED = 10  # the same, while shifts are open that were not before


def present(problem: Problem) -> Moment:
    """Now, if the plan is under way; otherwise its start, so that nothing is frozen."""
    now = datetime.now(ZoneInfo(problem.time_zone) if problem.time_zone else None)
    return Moment.at(now) if problem.start <= now.date() <= problem.end else Moment(problem.start)


def anchored(problem: Problem, plan: Plan, since: Moment | None = None) -> Problem:
    since = since or present(problem)
    if since.day > problem.end:
        raise InputError.saying(
            _("the plan ends on {end}, so nothing is left to replan. Choose an earlier date.").format(
                end=f"{wording.day(problem.end)} {problem.end.year}"
            )
        )
    if since.day < problem.start:
        since = Moment(problem.start)
    if isinstance(plan, Roster):
        return problem.replace(anchor=RosterAnchor(plan=plan, first_day=since.day))
    return problem.replace(anchor=TimetableAnchor(plan=plan, now=since.opens))


class Stall:
    """A stop that also comes by itself, once the plan is legal and cover and changes have stopped gaining.

    It waits at least as long again as the last gain took, so a slow machine or a large plan gets more time.
    """

    def __init__(self, ranks: int, stop: Stop | None, watcher: Watcher | None, patient: bool) -> None:
        self._ranks, self._stop, self._watcher, self._patient = ranks, stop, watcher, patient
        self._best: tuple[float, ...] | None = None
        self._deadline = float("inf")

    def watch(self, progress: Progress) -> None:
        first = progress.penalties[: self._ranks]
        if self._best is None or better(first, self._best):
            self._best = first
            if not first[0] and not self._patient:
                wait = UNSETTLED if any(first[:-1]) else SETTLED
                self._deadline = time.monotonic() + max(wait, progress.seconds)
        if self._watcher:
            self._watcher(progress)

    def is_set(self) -> bool:
        return time.monotonic() > self._deadline or (self._stop is not None and self._stop.is_set())


def replan(
    problem: Problem,
    plan: Plan,
    options: Options | None = None,
    since: Moment | None = None,
    watcher: Watcher | None = None,
    stop: Stop | None = None,
    published: Plan | None = None,
) -> Result:
    """The result is of the problem as given, with `changes` from `published`, or else from `plan`."""
    options = options or Options()
    start = grid.with_leave(problem, plan) if isinstance(problem, RosterProblem) else fitted(problem, plan)
    held = anchored(problem, start, since)
    ranks = levels(held.objectives)[FEWEST_CHANGES] + 1
    stall = Stall(ranks, stop, watcher, patient=options.iterations is not None)
    result = solve(held, options, start, stall.watch, stall)
    found = audit(problem, result.plan)
    status = result.status if found.legal or not result.audit.legal else "broken"
    return result.replace(
        problem=problem,
        audit=found,
        status="feasible" if status == "optimal" else status,
        bounds=(),
        changes=differences(problem, published or plan, result.plan),
    )
