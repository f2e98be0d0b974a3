"""Repairing a plan: freeze the past, keep the Must rules and cover, then change as little as possible."""

import time
from dataclasses import replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

from assistant.actions import fitted, grid
from assistant.actions.requests import DAY, adding, is_leave, without
from assistant.changes import differences
from assistant.replan.stall import Stall
from assistant.replan.stand_ins import with_stand_ins
from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.objectives import FEWEST_CHANGES, levels
from planning.problem import Plan, Problem, audit
from planning.result import Conflict, Result, Status
from planning.roster.model import Request, Roster, RosterAnchor, RosterProblem
from planning.roster.rules.rest import NightBeforeLeave
from planning.selectors import Moment, Pick
from planning.timetable.model import TimetableAnchor
from solvers import Options, solve
from solvers.run import Stop, Watcher

BY_HAND = 2  # the most seconds for trying stand-ins before a search takes over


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


def _sick_after_a_night(problem: Problem, plan: Plan, day: date) -> tuple[Problem, list[Conflict]]:
    """Leave on the morning after a night that is already worked breaks a rule that no plan can keep.

    The search takes such a day as Unavailable, so that the rest is repaired as usual.
    """
    conflicts = []
    if isinstance(problem, RosterProblem):
        for finding in audit(problem, plan, reasons=False).findings:
            if finding.rule == NightBeforeLeave.name and min(finding.dates, default=day - DAY) == day - DAY:
                unavailable = Request(who=Pick(finding.people), request="Unavailable", first=day)
                problem = adding(without(problem, is_leave, finding.people, day, day), unavailable)
                cure = _("That night is past. Enter {day} as Unavailable instead of Leave.")
                conflicts.append(Conflict(text=finding.text, cure=cure.format(day=wording.day(day))))
    return problem, conflicts


def _repaired(
    held: Problem, start: Plan, options: Options, watcher: Watcher | None, stop: Stop | None
) -> Result:
    began, found = time.monotonic(), audit(held, start, reasons=False)
    ranks = levels(held.objectives)[FEWEST_CHANGES] + 1
    troubles = sum(max(f.missing, 1) for f in found.findings if f.must or f.kind != "breach")
    if options.method == "auto":
        deadline, complete = began + min(BY_HAND, options.time_limit / 4), True
        if found.legal and isinstance(held, RosterProblem) and isinstance(start, Roster):
            start, found, complete = with_stand_ins(
                held, start, found, lambda: time.monotonic() > deadline or bool(stop and stop.is_set())
            )
        *missed, changes = found.penalties[:ranks]
        if complete and not any(missed) and changes <= 1:  # no search can do with fewer
            return Result(problem=held, plan=start, audit=found, status="optimal", method=options.method)
    left = replace(options, time_limit=max(options.time_limit - (time.monotonic() - began), 0.01))
    if options.iterations is not None:
        return solve(held, left, start, watcher, stop)
    stall = Stall(ranks, troubles, stop, watcher)
    return solve(held, left, start, stall.watch, stall)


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
    began, since = time.monotonic(), since or present(problem)
    start = grid.with_leave(problem, plan) if isinstance(problem, RosterProblem) else fitted(problem, plan)
    eased, conflicts = _sick_after_a_night(problem, start, since.day)
    start = fitted(eased, start)
    result = _repaired(anchored(eased, start, since), start, options or Options(), watcher, stop)
    repaired = fitted(problem, result.plan)
    found = audit(problem, repaired)
    status: Status = "feasible"  # never optimal: a fresh solve may do better
    if not found.legal:
        status = result.status if not result.audit.legal else "conflict" if conflicts else "broken"
    return result.replace(
        problem=problem,
        plan=repaired,
        audit=found,
        status=status,
        seconds=round(time.monotonic() - began, 2),
        bounds=(),
        conflicts=(*conflicts, *result.conflicts),
        changes=differences(problem, published or plan, repaired),
    )
