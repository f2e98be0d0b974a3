"""Balances carried from plan to plan equal those of one long plan."""

from datetime import timedelta
from random import Random

import pytest

from planning.roster.fairness import carried
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Person, Request, Roster, Shift
from planning.roster.next_period import next_period
from tests.planning.roster.units import LONG_DAY, NIGHT, day, unit

SHIFTS = (
    LONG_DAY,
    NIGHT,
    Shift(code="M", start=480, end=720),
    Shift(code="AL", type="Absence", paid_hours=7.5),
)


def random_ward(chance, days):
    start = day(chance.randrange(7))

    def some_day():
        return start + timedelta(chance.randrange(3 * days))

    people = [Person(name="Stays", hours_per_week=36), Person(name="Bank", cover_only=True)]
    for n in range(5):
        first, last = sorted((some_day(), some_day()))
        dates = chance.choice([{}, {}, {"first": first}, {"last": last}, {"first": first, "last": last}])
        contract = chance.choice([{"hours_per_week": 36}, {"hours_per_week": 22.5}, {"fte": 0.8}])
        people.append(
            Person(name=f"P{n}", can_work=chance.choice(["", "", "", "N", "D, M"]), **contract, **dates)
        )
    requests = [Request(who="P0", request="Unavailable", days="Wed")]
    for _n in range(10):
        first, cells = some_day(), chance.choice([{}, {}, {}, {"hours": 6}, {"days": "PM"}])
        who, kind = f"P{chance.randrange(5)}", chance.choice(["Sick", "Sick", "Leave", "Training", "AL"])
        last = first + timedelta(chance.choice([0, 1, 4, 9]))
        requests.append(Request(who=who, request=kind, first=first, last=last, **cells))
    return unit(
        tuple(people),
        days,
        SHIFTS,
        start,
        demand=(Demand(shifts="D", min=2), Demand(shifts="N", min=1)),
        requests=tuple(requests),
        full_week=37.5,
        holiday_dates=tuple(some_day() for _n in range(3)),
        holidays_reduce_hours=chance.random() < 0.6,
        leave_counts_as=chance.choice([None, "A shift"]),
        week_starts=chance.choice([0, 6]),
    )


def random_plan(chance, problem):
    frame = frame_of(problem)
    cells = [
        [chance.choice(["", *(c for n, c in enumerate(frame.codes) if mask >> n & 1)]) for mask in row]
        for row in frame.workable
    ]
    return Roster(start=problem.start, rows=dict(zip(frame.people, cells, strict=True)))


@pytest.mark.parametrize("seed", [*range(60), 382, 427])
def test_three_periods_carry_the_balances_of_one_long_one(seed):
    chance = Random(seed)
    days = chance.choice([7, 10, 13, 14, 20])
    problem = random_ward(chance, days)
    long = problem.replace(end=problem.start + timedelta(3 * days - 1))
    plan = random_plan(chance, long)
    for _period in range(3):
        problem = next_period(problem, plan)
    assert problem.start == long.end + timedelta(1)
    staying = {person.name for person in problem.staff}
    assert staying == {p.name for p in long.staff if p.last is None or p.last > long.end}
    whole = {(b.name, b.measure): b.amount for b in carried(frame_of(long), plan) if b.name in staying}
    stepwise = {(b.name, b.measure): b.amount for b in problem.balances}
    assert {"Hours", "Weekends"} <= {measure for _name, measure in whole}
    for key in whole.keys() | stepwise.keys():
        assert stepwise.get(key, 0) == pytest.approx(whole.get(key, 0), abs=0.021), key  # hundredths are kept
