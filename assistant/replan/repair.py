"""Repairing a plan: keep the Must rules and cover, then disturb people as little as possible."""

import time
from dataclasses import replace
from datetime import datetime

from assistant.replan.holding import Held
from assistant.replan.stall import Stall
from assistant.replan.stand_ins import with_stand_ins
from planning.changes import count, differences
from planning.findings import better
from planning.objectives import FEWEST_CHANGES, MINIMUM_COVER, PLACE_EVERYTHING, levels
from planning.problem import Plan, Problem, anchored, audit
from planning.result import Result
from planning.roster.model import Roster, RosterProblem
from solvers import Options, solve
from solvers.run import Stop, Watcher

BY_HAND = 2  # the most seconds for trying stand-ins before a search takes over


def _repaired(
    tied: Problem, plan: Plan, options: Options, watcher: Watcher | None, stop: Stop | None
) -> Result:
    began, start, found = time.monotonic(), plan, audit(tied, plan, reasons=False)
    ranks = levels(tied.objectives)[FEWEST_CHANGES] + 1
    troubles = sum(max(f.missing, 1) for f in found.findings if f.must or f.kind != "breach")
    if options.method == "auto":
        deadline, complete = began + min(BY_HAND, options.time_limit / 4), True
        if found.legal and isinstance(tied, RosterProblem) and isinstance(plan, Roster):
            start, found, complete = with_stand_ins(
                tied, plan, found, lambda: time.monotonic() > deadline or bool(stop and stop.is_set())
            )
        mended = complete and not any(found.penalties[: ranks - 1])
        safe = all(f.rule == FEWEST_CHANGES for f in found.findings if f.objective == FEWEST_CHANGES)
        if mended and safe and count(differences(tied, plan, start)) <= 1:  # no search can do with fewer
            return Result(problem=tied, plan=start, audit=found, status="optimal", method=options.method)
    left = replace(options, time_limit=max(options.time_limit - (time.monotonic() - began), 0.01))
    if options.iterations is not None:
        return solve(tied, left, start, watcher, stop)
    stall = Stall(ranks, troubles, isinstance(plan, Roster), stop, watcher)
    return solve(tied, left, start, stall.watch, stall)


def _ranks_to_cover(problem: Problem) -> int:
    """How many ranks go down to that of cover, if the planner puts anything else before or beside it."""
    placed = levels(problem.objectives)
    cover = placed.get(MINIMUM_COVER if isinstance(problem, RosterProblem) else PLACE_EVERYTHING, 0)
    return cover if sum(0 < level <= cover for level in placed.values()) > 1 else 0


def _in_the_planners_order(
    held: Held, ranks: int, options: Options, watcher: Watcher | None, stop: Stop | None
) -> Result:
    """Cover goes first, so that nothing moves for a mere gain; but not if that costs what ranks above it."""
    whole = anchored(held.problem, held.plan, held.now)

    def standing(plan: Plan) -> tuple[float, ...]:
        return audit(whole, plan, reasons=False).penalties[: ranks + 1]

    def gaps(plan: Plan) -> tuple[float, float]:
        found = audit(whole, plan, reasons=False)
        return found.penalties[0], sum(f.penalty for f in found.findings if f.kind != "breach")

    half = replace(options, time_limit=options.time_limit / 2)
    covered = _repaired(
        anchored(held.problem, held.plan, held.now, "cover first"), held.plan, half, watcher, stop
    )
    if not better(standing(held.plan)[1:], standing(covered.plan)[1:]):
        return covered
    tied = anchored(held.problem, held.plan, held.now, "in order")
    ordered = _repaired(tied, held.plan, half, None, stop)
    if not better(standing(ordered.plan), standing(covered.plan)):
        return covered
    if better(gaps(ordered.plan), gaps(held.plan)):
        return ordered
    return ordered.replace(plan=held.plan, audit=audit(tied, held.plan, reasons=False))


def replan(
    problem: Problem,
    plan: Plan,
    now: datetime | None = None,
    options: Options | None = None,
    watcher: Watcher | None = None,
    stop: Stop | None = None,
) -> Result:
    """What began before `now` stays. If no plan was published, people are taken to have been given `plan`."""
    if problem.published is None:
        problem = problem.replace(published=plan, published_at=None)
    held, options = Held.of(problem, plan, now), options or Options()
    if ranks := _ranks_to_cover(problem):
        return held.judged(_in_the_planners_order(held, ranks, options, watcher, stop))
    tied = anchored(held.problem, held.plan, now, "cover first")
    return held.judged(_repaired(tied, held.plan, options, watcher, stop))
