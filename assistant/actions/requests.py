"""Adding to a roster's Requests sheet, and taking some cells out of the requests that cover them."""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import date, timedelta

from assistant.actions.grid import Half, half_of
from planning.objectives import MUST
from planning.roster.frame import frame_of
from planning.roster.model import Request, RosterProblem
from planning.selectors import Days, Pick
from planning.selectors.days import DayTest

DAY = timedelta(1)
Place = tuple[str, int]  # a person and a period


def half_days(half: Half) -> Days:
    return Days() if half is None else Days(((DayTest("half", half=half),),))


def is_pin(request: Request) -> bool:
    counted = request.min is not None or request.max is not None
    return request.request == "Must work" and request.objective in ("", MUST) and not counted


def is_leave(request: Request, _cell: Place) -> bool:
    """Any absence but a window, whose days a solve chooses."""
    return request.absence and request.request != "Leave window"


def adding(problem: RosterProblem, *requests: Request) -> RosterProblem:
    present = {request.content() for request in problem.requests}
    new = {request.content(): request for request in requests if request.content() not in present}
    return problem.replace(requests=(*problem.requests, *new.values())) if new else problem


def covered(problem: RosterProblem, request: Request) -> list[int]:
    """The periods of the plan that a request applies to."""
    return list(frame_of(problem).asked(request))


def cells_of(problem: RosterProblem, request: Request) -> set[Place]:
    frame = frame_of(problem)
    return {(frame.people[person], t) for person in frame.who(request.who) for t in frame.asked(request)}


def without(
    problem: RosterProblem, cells: Collection[Place], kind: Callable[[Request, Place], bool]
) -> RosterProblem:
    """The problem with these cells taken out of the requests that `kind` picks. All their other days stay."""
    frame, cells = frame_of(problem), set(cells)
    people = {name for name, _period in cells}

    def remains(request: Request) -> Iterator[Request]:
        named = [frame.people[person] for person in frame.who(request.who)]
        losers: dict[tuple[int, ...], list[str]] = {}
        for name in (name for name in named if name in people):
            if taken := tuple(
                t for t in frame.asked(request) if (name, t) in cells and kind(request, (name, t))
            ):
                losers.setdefault(taken, []).append(name)
        everyone = [name for names in losers.values() for name in names]
        if len(everyone) < len(named) or not losers:
            yield request.replace(who=_but(problem, request.who, everyone)) if losers else request
        for taken, names in losers.items():
            yield from _less(
                problem, request if names == named else request.replace(who=Pick(tuple(names))), taken
            )

    requests: list[Request] = []
    for request in problem.requests:  # a row's number in its sheet stays with its first part
        requests += (part.replace(origin=None) if n else part for n, part in enumerate(remains(request)))
    return problem if tuple(requests) == problem.requests else problem.replace(requests=tuple(requests))


def _but(problem: RosterProblem, who: Pick, names: Collection[str]) -> Pick:
    """These people are struck from the list. Those whom a group still brings in become exceptions."""
    frame = frame_of(problem)
    listed = Pick(tuple(item for item in who.include if item not in names), who.exclude)
    still = [frame.people[person] for person in frame.who(listed)]
    return Pick(listed.include, (*who.exclude, *(name for name in names if name in still)))


def _less(problem: RosterProblem, request: Request, taken: Collection[int]) -> list[Request]:
    """A request between two dates is split around these periods. One with no end is given exceptions."""
    frame, lost = frame_of(problem), dict[date, list[Half]]()
    for period in taken:
        lost.setdefault(frame.date(period), []).append(half_of(problem, period))
    halves = {day: None if len(parts) == frame.per_day else parts[0] for day, parts in lost.items()}
    opens, closes = request.first, request.last or (None if request.repeats else request.first)
    if _within(problem, request.replace(last=closes)) and len(taken) == len(covered(problem, request)):
        return []
    if opens is None or closes is None or request.min is not None or request.max is not None:
        exceptions = tuple(
            (DayTest("dates", first=first, last=last), *(() if half is None else half_days(half).include[0]))
            for first, last, half in _runs(halves)
        )
        return [
            request.replace(last=closes, days=Days(request.days.include, request.days.exclude + exceptions))
        ]
    parts = []
    for first, last, half in _runs(halves):
        if opens < first:
            parts.append(request.replace(first=opens, last=first - DAY))
        if half is not None:
            other = Days(request.days.include, request.days.exclude + half_days(half).include)
            days = other if request.days else half_days(0 if half else 1)
            whole = not request.days.names_a_half
            hours = request.hours / 2 if request.hours and whole else request.hours
            parts.append(request.replace(first=first, last=last, days=days, hours=hours))
        opens = last + DAY
    if opens <= closes:
        parts.append(request.replace(first=opens, last=closes))
    return [part for part in parts if covered(problem, part) or not _within(problem, part)]


def _within(problem: RosterProblem, request: Request) -> bool:
    return bool(
        request.first and request.last and problem.start <= request.first and request.last <= problem.end
    )


def _runs(halves: Mapping[date, Half]) -> list[tuple[date, date, Half]]:
    runs: list[tuple[date, date, Half]] = []
    for day, half in sorted(halves.items()):
        if runs and runs[-1][1:] == (day - DAY, half):
            runs[-1] = (runs[-1][0], day, half)
        else:
            runs.append((day, day, half))
    return runs
