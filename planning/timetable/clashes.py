"""The Must rules that bookings break together: overlaps, rest, order, and a task's rhythm."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise

from planning import wording
from planning.findings import Finding
from planning.language import N_, _
from planning.timetable import words
from planning.timetable.activities import Activity, Placed, Series
from planning.timetable.frame import Frame
from planning.timetable.model import Appointment
from planning.timetable.slots import DAY

ONE_AT_A_TIME = N_("Double booking")
RECOVERY = N_("Recovery time")
ORDER = N_("Order of steps")
RHYTHM = N_("Task rhythm")
SAME_PERSON = N_("Same person")

Plan = Mapping[int, Placed]


def clashes(frame: Frame, placed: Plan) -> Iterator[Finding]:
    past = {a.id for a in frame.activities if a.frozen and placed.get(a.index) == a.before}
    for check in (_overlaps, _order, _rhythm, _same_person):
        yield from (finding for finding in check(frame, placed) if not past.issuperset(finding.activities))


def _overlaps(frame: Frame, placed: Plan) -> Iterator[Finding]:
    held = defaultdict(list)
    for a, at in placed.items():
        activity = frame.activities[a]
        for r, units in at.units.items():
            rest = getattr(activity.row, "rest_after", 0) if r == activity.patient else 0
            if activity.minutes + rest:
                held[r].append((at.start, at.start + activity.minutes + rest, a, units))
    for r, stretches in held.items():
        running: list[tuple[int, int, int, int]] = []
        for stretch in sorted(stretches):
            start = stretch[0]
            running = [*(other for other in running if other[1] > start), stretch]
            if len(running) > 1 and (load := sum(other[3] for other in running)) > frame.capacity[r]:
                yield _overlap(frame, placed, r, [frame.activities[other[2]] for other in running], load)


def _overlap(frame: Frame, placed: Plan, r: int, running: list[Activity], load: int) -> Finding:
    earlier, last = running[0], running[-1]
    start, rule = placed[last.index].start, ONE_AT_A_TIME
    facts = {"name": frame.names[r], "when": words.instant(frame, start)}
    what = wording.listing(activity.id for activity in running)
    if frame.capacity[r] > 1:
        text = _("{name} has a capacity of {capacity}, and is booked for {count} on {when}: {what}.")
        text = text.format(capacity=frame.capacity[r], count=load, what=what, **facts)
    elif all(placed[other.index].start + other.minutes <= start for other in running[:-1]):
        rest, rule = words.gap(getattr(earlier.row, "rest_after", 0)), RECOVERY
        text = _("{name} needs {rest} of rest after {earlier}, but has {what} on {when}.")
        text = text.format(rest=rest, earlier=earlier.id, what=last.id, **facts)
    else:
        text = _("{name} is booked for {what} at once, on {when}.").format(what=what, **facts)
    return words.finding(frame, rule, text, [last, *running[:-1]][:12], [r], [start])


def _nearest_placed(frame: Frame, placed: Plan, a: int) -> list[int]:
    """The placed activities that come before this one, with only steps that are left out between."""
    seen, waiting = {a}, list(frame.after[a])
    while waiting:
        if (other := waiting.pop()) not in seen:
            seen.add(other)
            waiting += () if other in placed else frame.after[other]
    return sorted(other for other in seen - {a} if other in placed)


def _order(frame: Frame, placed: Plan) -> Iterator[Finding]:
    for a, at in placed.items():
        second, direct = frame.activities[a], frame.after[a]
        if not direct or not isinstance(row := second.row, Appointment):
            continue
        for b in direct if frame.problem.needs_predecessors else _nearest_placed(frame, placed, a):
            first, limit = frame.activities[b], 0
            gap = at.start - placed[b].start - first.minutes if b in placed else None
            if gap is None:
                if second.frozen:
                    continue
                text = _("{second} is booked, but must follow {first}, which is left out.")
            elif gap < 0:
                text = _("{second} must follow {first}, but starts before that ends.")
            elif b in direct and gap < row.min_gap:
                text, limit = _("{second} starts {gap} after {first}; the least is {limit}."), row.min_gap
            elif b in direct and row.max_gap is not None and gap > row.max_gap:
                text, limit = _("{second} starts {gap} after {first}; the most is {limit}."), row.max_gap
            else:
                continue
            text = text.format(
                second=words.called(frame, second),
                first=first.id,
                gap=words.gap(gap or 0),
                limit=words.gap(limit),
            )
            yield words.finding(frame, ORDER, text, [second, first], at.units, [at.start])


def _pairs(weeks: list[Series]) -> Iterator[tuple[int, int, int]]:
    """Two occurrences of a task, and the least number of days between them."""
    for series in weeks:
        for (i, first), (j, second) in combinations(enumerate(series.activities), 2):
            yield first, second, max(j - i >= series.per_day, *(series.gap(n) for n in range(i, j)))
    for earlier, later in pairwise(series for series in weeks if series.activities):
        if (days := earlier.gap(len(earlier.activities) - 1)) > 1:
            yield earlier.activities[-1], later.activities[0], days


def _rhythm(frame: Frame, placed: Plan) -> Iterator[Finding]:
    for a, b, least in (pair for weeks in frame.task_weeks.values() for pair in _pairs(weeks)):
        if a not in placed or b not in placed:
            continue
        first, second = frame.activities[a], frame.activities[b]
        starts = placed[a].start, placed[b].start
        apart = starts[1] // DAY - starts[0] // DAY
        if apart == 0 and least == 1:
            text = _("{first} and {second} may not be on the same day.")
        elif starts[1] < starts[0] + (0 if least else first.minutes):
            text = _("{second} must follow {first}, but starts before that ends.")
        elif apart < least:
            text = _("{first} and {second} are {gap} apart; the least is {limit}.")
        else:
            continue
        text = text.format(
            first=first.id, second=second.id, gap=wording.days(apart), limit=wording.days(least)
        )
        yield words.finding(frame, RHYTHM, text, [second, first], placed[b].units, starts)


def _same_person(frame: Frame, placed: Plan) -> Iterator[Finding]:
    staff = set(frame.staff)
    for members in frame.same_person:
        teams = {a: frozenset(staff.intersection(placed[a].units)) for a in members if a in placed}
        if len(set(teams.values())) > 1:
            people = sorted({r for a in teams for r in teams[a]})
            activities = [frame.activities[a] for a in teams]
            text = _("{task} must be done by the same person each time, but goes to {names}.")
            text = text.format(task=activities[0].title, names=words.names(frame, people))
            yield words.finding(
                frame, SAME_PERSON, text, activities, people, (placed[a].start for a in teams)
            )
