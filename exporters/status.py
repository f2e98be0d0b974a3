"""How a plan stands, in a planner's words."""

from typing import NamedTuple

from planning import wording
from planning.language import N_, _, ngettext
from planning.problem import Problem
from planning.result import Result, Status
from planning.roster.frame import frame_of
from planning.roster.model import Roster, RosterProblem
from planning.roster.shortfall import people_missing
from templates.plan_sheet import KINDS

VERDICTS: dict[Status, str] = {
    "optimal": N_("Every Must rule is kept, and no better plan exists."),
    "feasible": N_("Every Must rule is kept."),
    "conflict": N_("The Must rules cannot all hold. This is the closest plan."),
    "unknown": N_("Time ran out with a Must rule still broken."),
    "broken": N_("This plan breaks a Must rule."),
}


class Counts(NamedTuple):
    breaches: int  # of Must rules
    open_shifts: int  # people missing
    unplaced: int
    findings: int


def _people_missing(result: Result) -> int:
    """On the days that have an open shift: a replan's audit passes over some of the past."""
    days = {day for f in result.audit.findings if f.kind == "open shift" for day in f.dates}
    if not (days and isinstance(result.problem, RosterProblem) and isinstance(result.plan, Roster)):
        return 0
    frame = frame_of(result.problem)
    return sum(count for t, count in people_missing(frame, result.plan).items() if frame.date(t) in days)


def counts(result: Result) -> Counts:
    findings = result.audit.findings
    return Counts(
        breaches=sum(finding.must for finding in findings),
        open_shifts=_people_missing(result),
        unplaced=len({name for f in findings if f.kind == "unplaced" for name in f.activities}),
        findings=len(findings),
    )


def headline(result: Result) -> str:
    """The verdict, then what is left open."""
    found, parts = counts(result), [_(VERDICTS[result.status])]
    if count := found.open_shifts:
        parts.append(
            ngettext("{count} shift is open.", "{count} shifts are open.", count).format(count=count)
        )
    if count := found.unplaced:
        text = ngettext("{count} activity is not placed.", "{count} activities are not placed.", count)
        parts.append(text.format(count=count))
    return " ".join(parts)


def period(problem: Problem) -> str:
    """Mon 4 Jan 2027 – Sun 31 Jan 2027"""
    return " – ".join(map(wording.dated, sorted({problem.start, problem.end})))


def title(problem: Problem) -> str:
    return problem.name or KINDS[problem.kind]()
