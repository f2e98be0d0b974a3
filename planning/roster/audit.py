"""Scoring a roster, rule by rule."""

from planning.findings import Audit, Finding
from planning.roster.catalogue import rules_of
from planning.roster.frame import frame_of
from planning.roster.model import Roster, RosterProblem
from planning.roster.obstacles import Obstacles
from planning.roster.rules.cover import Cover


def audit_roster(problem: RosterProblem, plan: Roster, reasons: bool = True) -> Audit:
    frame = frame_of(problem)
    lines = frame.lines(plan)
    obstacles = Obstacles(frame, lines)
    findings: list[Finding] = []
    for rule in rules_of(frame):
        found = rule.audit(lines)
        if reasons and isinstance(rule, Cover) and rule.limit == "min":
            found = obstacles.explain(rule, found)
        findings += found
    if problem.anchor:  # a replan cannot mend the past, and passes over it as it does over History
        first_day = problem.anchor.first_day
        findings = [f for f in findings if not (f.must and f.dates and max(f.dates) < first_day)]
    return Audit.of(problem.objectives, findings)
