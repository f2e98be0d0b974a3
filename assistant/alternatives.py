"""Other plans that are as good, or nearly, and really differ."""

import time
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from random import Random

from assistant import changes
from assistant.actions import diary, fitted, grid
from assistant.actions.base import roster_only
from assistant.changes import Effect
from planning.changes import differences
from planning.findings import TOLERANCE, better
from planning.objectives import Priority
from planning.problem import Plan, Problem, anchored, audit
from planning.roster.frame import frame_of as roster_frame
from planning.roster.model import Request, Roster, RosterProblem
from planning.roster.past import Past
from planning.rows import Record
from planning.selectors import Pick
from planning.selectors.pick import LEAVE
from planning.timetable.frame import frame_of
from planning.timetable.model import Timetable, TimetableProblem
from planning.timetable.openings import free_starts
from solvers import Options, solve
from solvers.run import Stop

DIFFERENT = "Something different"
LEAST_DIFFERENCE = 0.1  # of the shifts or bookings
NEARLY = 0.1  # how much worse a rank after the first may be, beyond one point


class Alternative(Record):
    plan: Plan
    effect: Effect  # from the current plan to this one
    difference: float  # the share of the shifts or bookings still to come that differ from the current plan's


def _assignments(problem: Problem, plan: Plan) -> set[object]:
    """The shifts or bookings that can still change."""
    if isinstance(plan, Roster):
        first = Past.of(roster_frame(roster_only(problem))).over
        cells = ((name, t, row[t]) for name, row in plan.rows.items() for t in range(first, len(row)))
        return {cell for cell in cells if cell[2] not in ("", LEAVE)}
    now = (problem.anchor and problem.anchor.now) or datetime.min
    return {(b.id, b.start, frozenset(b.resources)) for b in plan.bookings if b.start >= now}


def difference(problem: Problem, one: Plan, other: Plan) -> float:
    these, those = _assignments(problem, one), _assignments(problem, other)
    return 1 - len(these & those) / max(len(these), len(those)) if these or those else 0


def nearly_as_good(these: Sequence[float], those: Sequence[float]) -> bool:
    """No worse in Must rules or at the first rank. Later ranks may be a little worse."""
    if better(these[:2], those[:2]):
        return True
    slack = [0 if rank < 2 else 1 + NEARLY * theirs for rank, theirs in enumerate(those)]
    return all(
        mine <= theirs + room + TOLERANCE for mine, theirs, room in zip(these, those, slack, strict=True)
    )


def _shunning(problem: RosterProblem, plans: Sequence[Plan]) -> RosterProblem:
    """The problem with one more objective, the very last: to repeat none of these plans' shifts."""
    worked: dict[tuple[str, str], set[int]] = {}
    for plan in plans:
        for name, row in plan.rows.items() if isinstance(plan, Roster) else ():
            for period, value in enumerate(row):
                if value not in ("", LEAVE):
                    worked.setdefault((name, value), set()).add(period)

    rows = (
        Request(
            who=Pick.of(name),
            request="Avoids",
            days=grid.days_of(problem, periods),
            shifts=Pick.of(code),
            max=0,  # counted, so that Fairness does not take it for a refused wish
            objective=DIFFERENT,
        )
        for (name, code), periods in worked.items()
    )
    ranks = [o.priority for o in problem.objectives if isinstance(o.priority, int)]
    fixed = [
        Priority(objective=o.name, priority=o.priority, weight=o.weight, growth=o.growth)
        for o in problem.objectives
    ]
    last = Priority(objective=DIFFERENT, priority=max(ranks, default=0) + 1)
    return problem.replace(requests=(*problem.requests, *rows), priorities=(*fixed, last))


def _shaken(problem: TimetableProblem, plan: Plan, chance: Random, deadline: float) -> Timetable:
    """The plan with half its bookings moved to other free times, for a search to start from."""
    frame, timetable = frame_of(problem), diary.fitted(problem, plan)
    bookings = timetable.bookings
    for booking in chance.sample(bookings, (len(bookings) + 1) // 2):
        if time.monotonic() > deadline:
            break
        others = diary.rebooked(timetable, booking.id, None)
        if free := [
            other
            for other in free_starts(frame, others, booking.id, limit=40)
            if other.start != booking.start
        ]:
            timetable = diary.rebooked(others, booking.id, chance.choice(free))
    return timetable


def alternatives(
    problem: Problem,
    plan: Plan,
    count: int = 3,
    options: Options | None = None,
    stop: Stop | None = None,
    now: datetime | None = None,
) -> tuple[Alternative, ...]:
    """Up to `count` plans within the one time limit, the best first. What began before `now` stays."""
    options, plan = options or Options(), fitted(problem, plan)
    problem = anchored(problem, plan, now)
    deadline, base = time.monotonic() + options.time_limit, audit(problem, plan, reasons=False)
    found: list[Alternative] = []
    afresh = False  # a search from nothing gives the most different plans, but the least often as good
    for attempt in range(3 * count):
        left, known = deadline - time.monotonic(), [plan, *(other.plan for other in found)]
        if len(found) >= count or left <= 0 or (stop and stop.is_set()):
            break
        share = replace(options, time_limit=left / (count - len(found)), seed=options.seed + attempt + 1)
        if afresh:
            new = solve(problem, share, stop=stop).plan
        elif isinstance(problem, RosterProblem):
            new = solve(_shunning(problem, known), share, plan, stop=stop).plan
        else:
            began = time.monotonic()
            start = _shaken(problem, plan, Random(share.seed), began + share.time_limit / 3)
            share = replace(share, time_limit=max(share.time_limit - (time.monotonic() - began), 0.1))
            new = solve(problem, share, start, stop=stop).plan
        scored = audit(problem, new, reasons=False)
        if nearly_as_good(scored.penalties, base.penalties) and all(
            difference(problem, new, k) >= LEAST_DIFFERENCE for k in known
        ):
            effect = changes.between(base, scored, differences(problem, plan, new))
            found.append(Alternative(plan=new, effect=effect, difference=difference(problem, new, plan)))
        else:
            afresh = not afresh
    return tuple(sorted(found, key=lambda other: other.effect.penalties))
