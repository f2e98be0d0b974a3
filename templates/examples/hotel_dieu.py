"""One shift of a Hôtel-Dieu unit over two weeks, after Ahiod, Berrada and Kassou.

The paper gives the sizes, the hard rules and the seven objectives. It publishes no data, so contracts,
demand, leave and wishes are drawn from the seed.
"""

from collections.abc import Iterator
from datetime import timedelta
from random import Random

from planning.language import _
from planning.objectives import (
    CONTRACT_HOURS,
    FAIRNESS,
    MINIMUM_COVER,
    RHYTHM,
    SAFE_REST,
    TARGET_COVER,
    WISHES,
)
from planning.roster.model import Demand, Request, RosterProblem
from planning.selectors import Days, Pick
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, ranked, request, rule, shift

SUNDAY = MONDAY - timedelta(1)
DAYS_A_WEEK = (5, 5, 5, 4, 4, 3, 2)
TEAMS = 3  # groups of nurses who can stand in for each other
WEEKDAYS = (*range(1, 6), *range(8, 13))  # counted from the first Sunday
WEEKENDS = ((0, 13), (6, 7))  # each nurse works one of these pairs


def _contract(days: int) -> str:
    return _("{count} a week").format(count=days)


def _team(index: int) -> str:
    return _("team {number}").format(number=index + 1)


def hotel_dieu(size: int = 22, seed: int = 0) -> RosterProblem:
    """The paper's units have 15 to 26 nurses. Its order is O1, O6, O7, O4, O2, O3, O5."""
    random = Random(seed)
    who = names(size)
    days = [5, *(random.choice(DAYS_A_WEEK) for _name in who[1:])]
    full_time = [name for name, count in zip(who, days, strict=True) if count == 5]
    on_leave = random.sample(full_time, min(len(full_time), max(size // 6, 1)))
    even, busy_days, teams = _("Evenly spread cover"), _("Mondays and Fridays"), _("Team cover")
    long_runs, lone_days, leave = _("No long runs"), _("No lone days"), _("Leave by a weekend")
    return RosterProblem(
        name=_("Hôtel-Dieu, day shift"),
        start=SUNDAY,
        end=SUNDAY + timedelta(13),
        week_starts=6,
        staff=tuple(
            person(name, _team(n % TEAMS), _contract(count), hours_per_week=8 * count)
            for n, (name, count) in enumerate(zip(who, days, strict=True))
        ),
        shifts=(shift("D", _("Day"), "08:00-16:00"),),
        demand=tuple(_demand(days, busy_days, teams, random)),
        requests=tuple(_requests(who, on_leave, random)),
        rules=(
            *(
                rule("Count", who=_contract(count), shifts="Work, Leave", min=count, max=count, per="Week")
                for count in sorted(set(days), reverse=True)
            ),
            rule("Even cover", shifts="D", days="Mon-Fri", objective=even),
            rule("In a row", shifts="Work", max=4, objective=long_runs),
            rule("In a row", shifts="Work", min=2, objective=lone_days),
            rule("Leave together", who=Pick.of(*on_leave), objective=leave),
        ),
        priorities=ranked(
            *(even, WISHES, busy_days, teams, long_runs, lone_days, leave),
            off=(MINIMUM_COVER, CONTRACT_HOURS, FAIRNESS, TARGET_COVER, SAFE_REST, RHYTHM),
        ),
    )


def _demand(days: list[int], busy_days: str, teams: str, random: Random) -> Iterator[Demand]:
    """Close to the supply: each nurse gives one day a week to the weekend and the rest to weekdays."""
    daily = round(sum(count - 1 for count in days) / 5)
    yield demand("D", "Tue-Thu", target=daily - random.randrange(2))
    yield demand("D", "Mon, Fri", target=daily, objective=busy_days)
    for team in range(TEAMS):
        share = sum(count - 1 for count in days[team::TEAMS]) // 5
        yield demand("D", "Mon-Fri", who=_team(team), target=share, objective=teams, over_weight=0)


def _requests(who: list[str], on_leave: list[str], random: Random) -> Iterator[Request]:
    for n, name in enumerate(who):
        worked, free = (Days.on(SUNDAY + timedelta(day) for day in WEEKENDS[(n + k) % 2]) for k in (0, 1))
        yield request(name, "Must work", days=worked)
        yield request(name, "Unavailable", days=free)
    for name in on_leave:
        count = random.randint(2, 3)
        yield request(
            name, "Leave window", MONDAY + timedelta(7 * random.randrange(2)), 5, min=count, max=count
        )
    for name in who:
        for day in sorted(random.sample(WEEKDAYS, random.randrange(3))):
            yield request(name, "Avoids" if random.random() < 0.7 else "Prefers", SUNDAY + timedelta(day))
