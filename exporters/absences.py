"""What each kind of absence is called, and its colour. Only the planner's own screen names sickness."""

from collections.abc import Iterator
from typing import NamedTuple

from exporters import colours
from planning.changes import Change
from planning.language import _
from planning.roster.absences import absences_of
from planning.roster.frame import Frame, frame_of
from planning.roster.model import SICK, TRAINING, RosterProblem
from planning.selectors.pick import LEAVE


class HalfDay(NamedTuple):
    half: int
    kind: str


def word(problem: RosterProblem, kind: str, private: bool = False) -> str:
    """Leave, Training or a code. Sick is Away, unless the reader is the planner alone."""
    if kind == SICK:
        return _("Sick") if private else _("Away")
    return kind if kind in problem.absence_codes else _("Training") if kind == TRAINING else _("Leave")


def title(problem: RosterProblem, kind: str, private: bool = False) -> str:
    """The same, with the name of one of the unit's own codes."""
    code = None if kind == SICK else problem.absence_codes.get(kind)
    return f"{code.name} ({kind})" if code and code.name not in ("", kind) else word(problem, kind, private)


def fills(problem: RosterProblem, private: bool = False) -> dict[str, str]:
    """For each kind, in the order in which they are offered."""
    own = colours.shift_colours(problem)
    found = {SICK: colours.SICK, LEAVE: colours.LEAVE, TRAINING: colours.TRAINING}
    found |= {code: own[code] for code in problem.absence_codes}
    return found if private else found | {SICK: colours.LEAVE}


def half_days(frame: Frame, person: int, period: int) -> list[HalfDay]:
    """Of a shift roster."""
    found = absences_of(frame).halves_of(person, period)
    return [HalfDay(absence.half or 0, absence.kind) for absence in found]


def half_day_words(frame: Frame, person: int, period: int, private: bool = False) -> Iterator[str]:
    for half, kind in half_days(frame, person, period):
        yield f"{title(frame.problem, kind, private)} ({_('afternoon') if half else _('morning')})"


def kind_at(problem: RosterProblem, change: Change) -> str:
    """What "Leave" stands for in the cell of this change."""
    frame = frame_of(problem)
    if change.person not in frame.people:
        return LEAVE
    period = frame.period(change.day, int(change.half == "PM"))
    return absences_of(frame).kind(frame.people.index(change.person), period)


def changed(problem: RosterProblem, change: Change, value: str, private: bool = False) -> str:
    """One side of a change, as a word."""
    return word(problem, kind_at(problem, change), private) if value == LEAVE else value or _("Off")
