"""The repair that a planner would try first: one stand-in for each open shift."""

from collections.abc import Callable, Iterator

from assistant.actions import grid
from planning.findings import Audit, Finding, better
from planning.problem import audit
from planning.roster.frame import frame_of
from planning.roster.model import Roster, RosterProblem


def _joined(problem: RosterProblem, roster: Roster, gap: Finding) -> Iterator[Roster]:
    """Each roster in which one more cell holds a shift that is short, on its date."""
    frame = frame_of(problem)
    for day in gap.dates:
        if problem.anchor and problem.anchor.first_day <= day <= problem.end:
            for period in grid.periods(problem, day):
                for person, name in enumerate(frame.people):
                    for shift, code in enumerate(frame.codes):
                        able = code in gap.shifts and frame.workable[person][period] >> shift & 1
                        if able and roster.rows[name][period] != code:
                            yield grid.written(roster, {(name, period): code})


def with_stand_ins(
    problem: RosterProblem, roster: Roster, found: Audit, over: Callable[[], bool]
) -> tuple[Roster, Audit, bool]:
    """The roster and its audit after the best single change for each gap, and whether all were tried."""
    for gap in [finding for finding in found.findings if finding.kind == "open shift"]:
        for _person in range(gap.missing):
            before = roster
            for trial in _joined(problem, before, gap):
                if over():
                    return roster, found, False
                scored = audit(problem, trial, reasons=False)
                if better(scored.penalties, found.penalties):
                    roster, found = trial, scored
            if roster is before:
                break
    return roster, found, True
