"""When the unit is open, when each resource is there, and how finely time is cut."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from math import gcd

from planning.selectors import Days, OpeningHours
from planning.selectors.days import DayTest
from planning.timetable.model import TimetableProblem
from planning.timetable.slots import DAY, Span, merged

ALWAYS = OpeningHours.parse("Always")
FINEST, COARSEST = 5, 60  # the bounds of a time step that is left empty


def minute_of(problem: TimetableProblem, instant: datetime) -> int:
    return (instant.replace(tzinfo=None) - datetime.combine(problem.start, time())) // timedelta(minutes=1)


def closed(problem: TimetableProblem, day: date) -> bool:
    """A public holiday closes the unit, unless it is always open."""
    return problem.opening_hours != ALWAYS and problem.is_holiday(day)


def weekly(problem: TimetableProblem, hours: OpeningHours) -> list[Span]:
    """These hours over the plan, without the days that are closed."""
    days = (problem.end - problem.start).days + 1
    spans = []
    for number in range(-1, days):  # the night before may run into the first day
        day = problem.start + timedelta(number)
        if hours == ALWAYS or not closed(problem, day):
            for weekdays, interval in hours.spans:
                if day.weekday() in weekdays:
                    start = number * DAY + interval.start
                    spans.append((max(start, 0), min(start + interval.minutes, days * DAY)))
    return merged(spans)


def chosen(problem: TimetableProblem, days: Days, day: date, half: int | None = None) -> bool:
    """Whether Days takes this half of the date, or either half if none is given."""
    if half is None:
        return not days or any(chosen(problem, days, day, either) for either in (0, 1))

    def holds(test: DayTest) -> bool:
        match test.kind:
            case "weekdays":
                return day.weekday() in test.weekdays
            case "weekend":
                return day.weekday() >= 5
            case "holiday":
                return problem.is_holiday(day - timedelta(test.offset))
            case "dates":
                return test.first <= day <= test.last
            case "half":
                return test.half == half
        return True

    return days.fits(holds)


def part_of_day(problem: TimetableProblem, days: Days, day: date) -> Span:
    """The minutes of the date that Days takes: all, those before noon, those after, or none."""
    morning, afternoon = (chosen(problem, days, day, half) for half in (0, 1))
    return (0 if morning else DAY // 2, DAY if afternoon else DAY // 2)


def _lengths_and_times(problem: TimetableProblem) -> Iterator[int | None]:
    for resource in problem.resources:
        for _days, interval in resource.hours.spans if resource.hours else ():
            yield from (interval.start, interval.end)
    for absence in problem.absences:
        yield from (moment.minute for moment in (absence.first, absence.last) if moment)
    for row in problem.appointments:
        yield from (row.minutes, row.min_gap, row.max_gap, row.rest_after)
        yield from (moment.minute for moment in (row.earliest, row.latest) if moment)
    for task in problem.tasks:
        yield from (task.minutes, task.not_before, task.done_by)
    for wish in problem.requests:
        yield from (wish.first, wish.last)
    if rest := problem.staff_break:
        yield from (rest.minutes, rest.within.start, rest.within.end)


def time_steps(problem: TimetableProblem) -> tuple[int, int]:
    """The minutes between the starts on offer, and the minutes in a slot, which also fit every set time."""
    opening = [interval for _days, interval in problem.opening_hours.spans]
    exact = [task.at for task in problem.tasks]
    exact += [row.fixed_at.minute for row in problem.appointments if row.fixed_at]
    exact += [pin.start.minute for pin in problem.pins if pin.start]
    exact += [interval.end for interval in opening]
    fitting = gcd(COARSEST, *filter(None, [*_lengths_and_times(problem), *exact]))
    grid = gcd(problem.time_step or max(fitting, FINEST), DAY, *(interval.start for interval in opening))
    if problem.anchor:
        exact += [minute_of(problem, booking.start) for booking in problem.anchor.plan.bookings]
    return grid, gcd(grid, *filter(None, exact))
