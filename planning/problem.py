"""Either shape of problem, and what can be asked of both."""

from planning.faults import Fault
from planning.findings import Audit
from planning.roster.model import Roster, RosterProblem
from planning.timetable.model import Timetable, TimetableProblem

Problem = RosterProblem | TimetableProblem
Plan = Roster | Timetable


def validate(problem: Problem) -> list[Fault]:
    """What the rows get wrong together: unknown names, impossible limits, cycles, repeated rows."""
    if isinstance(problem, RosterProblem):
        from planning.roster.validation import validate_roster

        return validate_roster(problem)
    from planning.timetable.validation import validate_timetable
    from planning.validation import beyond_limits, validate_unit

    return beyond_limits(problem) or [*validate_unit(problem), *validate_timetable(problem)]


def audit(problem: Problem, plan: Plan, reasons: bool = True) -> Audit:
    """Score a plan. Without `reasons`, open shifts and unplaced activities are not explained: faster."""
    if isinstance(problem, RosterProblem) and isinstance(plan, Roster):
        from planning.roster.audit import audit_roster

        return audit_roster(problem, plan, reasons)
    if isinstance(problem, TimetableProblem) and isinstance(plan, Timetable):
        from planning.timetable.audit import audit_timetable

        return audit_timetable(problem, plan, reasons)
    raise TypeError(f"A {type(plan).__name__} is no plan for a {type(problem).__name__}.")
