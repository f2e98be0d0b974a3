"""Adding to a roster's Requests sheet, and taking some cells out of the requests that cover them."""

from collections.abc import Callable, Collection, Iterator
from datetime import date, timedelta

from assistant.actions.grid import Half
from planning.objectives import MUST
from planning.roster.frame import frame_of
from planning.roster.model import Request, RosterProblem
from planning.selectors import Days, Pick
from planning.selectors.days import DayTest

DAY = timedelta(1)


def half_days(half: Half) -> Days:
    return Days() if half is None else Days(((DayTest("half", half=half),),))


def is_pin(request: Request) -> bool:
    counted = request.min is not None or request.max is not None
    return request.request == "Must work" and request.objective in ("", MUST) and not counted


def is_leave(request: Request) -> bool:
    return request.request == "Leave"


def adding(problem: RosterProblem, *requests: Request) -> RosterProblem:
    present = {request.content() for request in problem.requests}
    new = {request.content(): request for request in requests if request.content() not in present}
    return problem.replace(requests=(*problem.requests, *new.values())) if new else problem


def reach(problem: RosterProblem, request: Request) -> tuple[date, date]:
    """The first and last dates that a request can apply to."""
    one_day = request.first if request.first and not request.days else None
    return request.first or problem.start, request.last or one_day or problem.end


def covered(problem: RosterProblem, request: Request) -> list[int]:
    """The periods of the plan that a request applies to."""
    return list(frame_of(problem).asked(request))


def without(
    problem: RosterProblem,
    kind: Callable[[Request], bool],
    people: Collection[str],
    first: date,
    last: date,
    half: Half = None,
) -> RosterProblem:
    """The problem with these cells taken out of the requests of one kind. Their other cells stay."""
    frame = frame_of(problem)

    def inside(period: int) -> bool:
        return first <= frame.date(period) <= last and half in (None, period % problem.periods_per_day)

    def remains(request: Request) -> Iterator[Request]:
        named = [frame.people[p] for p in frame.who(request.who)] if kind(request) else []
        taken = tuple(name for name in named if name in people)
        if not taken or not any(map(inside, covered(problem, request))):
            yield request
            return
        if len(taken) < len(named):
            yield request.replace(who=Pick(request.who.include, request.who.exclude + taken))
            request = request.replace(who=Pick(taken), origin=None)
        yield from _around(problem, request, first, last, half)

    requests = tuple(part for request in problem.requests for part in remains(request))
    return problem if requests == problem.requests else problem.replace(requests=requests)


def _around(problem: RosterProblem, request: Request, first: date, last: date, half: Half) -> list[Request]:
    """The parts of a request before and after these dates, and on their other half-day."""
    opens, closes = reach(problem, request)
    parts = []
    if opens < first:
        parts.append(request.replace(first=opens, last=first - DAY))
    if half is not None:
        other = Days(request.days.include, request.days.exclude + half_days(half).include)
        days = other if request.days else half_days(0 if half else 1)
        parts.append(request.replace(first=max(opens, first), last=min(closes, last), days=days))
    if last < closes:
        parts.append(request.replace(first=last + DAY, last=closes))
    beyond = [part for part in parts if opens < problem.start or closes > problem.end]
    kept = [part for part in parts if part in beyond or covered(problem, part)]
    return [part if n == 0 else part.replace(origin=None) for n, part in enumerate(kept)]
