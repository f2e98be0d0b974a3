"""Overlapping Demand rows: people are counted, and not rows."""

from datetime import date
from itertools import combinations_with_replacement, product
from random import Random

import pytest

from assistant.ui.views import grid
from exporters import status
from planning.result import Result
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Person, Roster, RosterProblem, Shift
from planning.roster.shortfall import people_missing

MONDAY = date(2027, 1, 4)
GROUPS = {"Ana": ("senior",), "Ben": (), "Cy": ("mentor",), "Di": ("senior", "mentor")}


def ward(*demand, **changes):
    return RosterProblem(
        start=MONDAY,
        end=date(2027, 1, 6),
        staff=[Person(name=name, groups=groups) for name, groups in GROUPS.items()],
        shifts=[
            Shift(code=c, start=h * 60, end=(h + 8) % 24 * 60) for c, h in (("D", 6), ("E", 14), ("N", 22))
        ],
        demand=demand,
    ).replace(**changes)


def test_three_nights_that_each_lack_a_senior_are_three_open_shifts():
    problem = ward(
        Demand(shifts="N", min=2),
        Demand(shifts="N", who="senior", min=1),
        *(Demand(shifts=code, who=who, max=1) for code in "DE" for who in ("All", "senior")),
    )
    plan = frame_of(problem).fit(Roster(start=MONDAY, rows={"Ben": ("N",) * 3}))
    assert " 3 shifts are open." in status.headline(Result.checked(problem, plan))
    assert grid.by_person(frame_of(problem), plan)["footer"][-1]["cells"] == ["1", "1", "1"]


def test_the_halves_of_a_day_are_counted_apart():
    rows = Demand(shifts="D", min=1), Demand(shifts="D", who="senior", days="PM", min=2)
    problem = ward(*rows, kind="posts", end=MONDAY)
    assert people_missing(frame_of(problem), Roster(start=MONDAY, rows={})) == {0: 1, 1: 2}


@pytest.mark.parametrize("seed", range(25))
def test_no_fewer_people_would_do(seed):
    random = Random(seed)
    kinds = random.sample(list(product(("D", "N", "D, N", "D, E"), ("All", "senior", "mentor"))), 4)
    wanted = {kind: random.randint(1, 2) for kind in kinds}
    rows = (Demand(shifts=shifts, who=who, min=count) for (shifts, who), count in wanted.items())
    problem = ward(*rows, end=MONDAY, staff=ward().staff[:3])

    def enough(added):
        return all(
            sum(code in shifts and who in ("All", group) for code, group in added) >= count
            for (shifts, who), count in wanted.items()
        )

    people = list(product("DEN", ("senior", "mentor")))
    fewest = next(n for n in range(9) if any(map(enough, combinations_with_replacement(people, n))))
    assert people_missing(frame_of(problem), Roster(start=MONDAY, rows={})).total() == fewest
