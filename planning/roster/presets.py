"""Working-time presets, as ordinary Rules rows that a planner can read and edit."""

from collections.abc import Callable, Iterator
from typing import Any

from planning.language import N_, _
from planning.roster.model import Preset, RosterProblem, Rule, Shift
from planning.roster.shifts import is_night, span
from planning.selectors import Pick
from planning.text import fold

CALL_HOURS = 16  # an overnight duty this long is a call, not a night shift
CALL_GROUPS = {"call", "on call", "on-call", "garde"}
WITHOUT_LEAVE = "Work, not Leave"  # in an average, leave and sickness are neither hours nor days

_CAUTION = N_("Only these figures are checked, and only within this plan: it cannot prove a longer average.")
_NOTES: dict[Preset, str] = {
    "EU Directive 2003/88": N_(
        "11 h of daily rest, 35 h of weekly rest, and 48 h a week on average. Leave and sickness are left "
        "out of the average."
    ),
    "France, decree 2002-9": N_(
        "12 h of daily rest, 36 h of weekly rest, 48 h in any 7 days, and 4 days off a fortnight, 2 of them "
        "in a row with a Sunday. It covers hospital public service staff; doctors have other texts."
    ),
    "England, resident doctors": N_(
        "11 h of rest, 48 h a week on average, 72 h in any 7 days, 4 nights and 7 shifts in a row, 46 h off "
        "after nights, and 1 weekend in 3. The 2019 changes (7 shifts, 46 h after any night, 1 weekend in 3) "
        "come from a secondary source. Leave and sickness are left out of the average."
    ),
    "US, ACGME 2017": N_(
        "80 h a week and 1 day off in 7, both averaged over 4 weeks, 8 h between duties, 14 h off after a "
        "24 h call, and a call at most every third night. Leave and sickness are left out of the averages. "
        "A call is an overnight duty of 16 h or more, or a shift in a group named call."
    ),
}


def preset_note(preset: Preset) -> str:
    """What the preset checks and what it cannot show, in the current language."""
    return f"{_(_NOTES[preset])} {_(_CAUTION)}"


def preset_rules(problem: RosterProblem) -> tuple[Rule, ...]:
    """The rows that the problem's preset stands for. One about nights or calls needs such a shift."""
    return tuple(_RULES[problem.preset](problem)) if problem.preset else ()


def _row(name: str, **cells: Any) -> Rule:
    return Rule(rule=name, **cells)


def _shifts(problem: RosterProblem, fits: Callable[[Shift], bool]) -> Pick:
    timed = (shift for shift in problem.worked if shift.start is not None and shift.end is not None)
    return Pick.of(*(shift.code for shift in timed if fits(shift)))


def _length(shift: Shift) -> float:
    start, end = span(shift)
    return (end - start) / 60


def _is_call(shift: Shift) -> bool:
    named = any(fold(group) in CALL_GROUPS for group in shift.groups)
    return named or (is_night(shift) and _length(shift) >= CALL_HOURS)


def _european_union(problem: RosterProblem) -> Iterator[Rule]:
    yield _row("Minimum rest", min=11)
    yield _row("Weekly rest", min=35, per="Week")
    yield _row("Hours", shifts=WITHOUT_LEAVE, max=48, per="Average week")


def _france(problem: RosterProblem) -> Iterator[Rule]:
    yield _row("Minimum rest", min=12)
    yield _row("Weekly rest", min=36, per="Week")
    yield _row("Hours", max=48, per="Any 7 days")
    yield _row("Count", shifts="Off", min=4 * problem.periods_per_day, per="2 weeks")
    yield _row("Weekly rest", min=48, per="2 weeks", days="Sun")


def _england(problem: RosterProblem) -> Iterator[Rule]:
    yield _row("Minimum rest", min=11)
    yield _row("Hours", shifts=WITHOUT_LEAVE, max=48, per="Average week")
    yield _row("Hours", max=72, per="Any 7 days")
    yield _row("In a row", shifts="Work", max=7 * problem.periods_per_day)
    if nights := _shifts(problem, is_night):
        yield _row("In a row", shifts=nights, max=4)
        yield _row("Rest after", shifts=nights, min=46, measure="Hours")
    yield _row("Weekends", max=1, per="Any 3 weeks")


def _united_states(problem: RosterProblem) -> Iterator[Rule]:
    yield _row("Hours", shifts=WITHOUT_LEAVE, max=80, per="Average week in any 4 weeks")
    yield _row("Minimum rest", min=8)
    if whole_days := _shifts(problem, lambda shift: _length(shift) >= 24):
        yield _row("Rest after", shifts=whole_days, min=14, measure="Hours")
    yield _row("Weekly rest", min=24, per="Average week in any 4 weeks")
    if calls := _shifts(problem, _is_call):
        yield _row("Count", shifts=calls, max=1, per="Any 3 days")


_RULES: dict[Preset, Callable[[RosterProblem], Iterator[Rule]]] = {
    "EU Directive 2003/88": _european_union,
    "France, decree 2002-9": _france,
    "England, resident doctors": _england,
    "US, ACGME 2017": _united_states,
}
