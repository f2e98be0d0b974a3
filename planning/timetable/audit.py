"""Reading a finished timetable, in exact minutes and without any engine's help."""

from datetime import datetime
from itertools import chain

from planning.findings import Audit
from planning.timetable import breaches, misses
from planning.timetable.clashes import clashes
from planning.timetable.frame import frame_of
from planning.timetable.model import Timetable, TimetableAnchor, TimetableProblem
from planning.timetable.reasons import why_unplaced


def audit_timetable(
    problem: TimetableProblem, plan: Timetable, reasons: bool = True, now: datetime | None = None
) -> Audit:
    frame = frame_of(problem)
    placed = frame.placed(plan)
    why: dict[str, str] = {}
    if reasons and len(placed) < len(frame.activities):
        timed = now and now.date() >= problem.start
        at_now = (
            problem.replace(anchor=TimetableAnchor(plan=plan, now=now, repair=None)) if timed else problem
        )
        why = why_unplaced(frame_of(at_now), plan, placed)
    findings = chain(
        breaches.of_the_list(frame, plan),
        breaches.of_each(frame, placed),
        clashes(frame, placed),
        misses.unplaced(frame, placed, why),
        misses.misses(frame, placed),
    )
    return Audit.of(problem.objectives, findings)
