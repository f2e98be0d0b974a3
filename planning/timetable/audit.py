"""Reading a finished timetable, in exact minutes and without any engine's help."""

from itertools import chain

from planning.findings import Audit
from planning.timetable import breaches, misses
from planning.timetable.clashes import clashes
from planning.timetable.frame import frame_of
from planning.timetable.model import Timetable, TimetableProblem
from planning.timetable.reasons import why_unplaced


def audit_timetable(problem: TimetableProblem, plan: Timetable, reasons: bool = True) -> Audit:
    frame = frame_of(problem)
    placed = frame.placed(plan)
    findings = chain(
        breaches.of_the_list(frame, plan),
        breaches.of_each(frame, placed),
        clashes(frame, placed),
        misses.unplaced(frame, placed, why_unplaced(frame, plan, placed) if reasons else {}),
        misses.misses(frame, placed),
    )
    return Audit.of(problem.objectives, findings)
