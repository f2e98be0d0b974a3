"""Absences that are typed in the Roster sheet, and that Requests does not give."""

from pydantic import Field

from planning.roster.absences import absences_of
from planning.roster.frame import frame_of
from planning.roster.model import SICK, Roster, RosterProblem
from planning.selectors.pick import LEAVE


class TypedRoster(Roster):
    """A plan as it was read. It knows which absence was typed in a cell, until that is made a request."""

    kinds: dict[tuple[str, int], str] = Field(exclude=True)  # by name and period of the problem


def unrequested(problem: RosterProblem, plan: Roster) -> dict[str, dict[int, str]]:
    """Their kinds, by name and period. Sickness may also be typed over another absence."""
    frame, found = frame_of(problem), dict[str, dict[int, str]]()
    kinds = plan.kinds if isinstance(plan, TypedRoster) else {}
    for person, (name, row) in enumerate(zip(frame.people, frame.grid(plan), strict=True)):
        for t in (t for t, value in enumerate(row) if value == frame.LEAVE and t in frame.employed[person]):
            kind = kinds.get((name, t), LEAVE)
            asked = frame.choices[person][t] & frame.leave
            if not asked or (kind == SICK and absences_of(frame).kind(person, t) != SICK):
                found.setdefault(name, {})[t] = kind
    return found
