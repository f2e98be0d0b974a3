"""The one clock of a plan. Whatever must know the time asks here."""

from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from planning.problem import Problem


def wall(zone: str = "") -> datetime:
    """The time on the unit's wall, or else on this machine's."""
    return datetime.now(ZoneInfo(zone) if zone else None).replace(tzinfo=None)


def today(problem: Problem) -> date:
    return wall(problem.time_zone).date()


def now(problem: Problem) -> datetime | None:
    """To the minute. None for a plan that is over and was never published: an exercise has no past."""
    instant = wall(problem.time_zone).replace(second=0, microsecond=0)
    return instant if instant.date() <= problem.end or problem.published_at else None


def under_way(problem: Problem) -> datetime | None:
    """Now, once the plan has begun."""
    instant = now(problem)
    return instant if instant and instant.date() >= problem.start else None


def first_open_day(problem: Problem) -> date:
    """What a form starts from: today, within the plan's dates."""
    instant = under_way(problem)
    return min(instant.date(), problem.end) if instant else problem.start


def since(problem: Problem, day: date | None) -> datetime | None:
    """Where a solve "from this day" starts. Today means now, and so does no day at all."""
    instant = now(problem)
    return instant if day is None or (instant and instant.date() == day) else datetime.combine(day, time())
