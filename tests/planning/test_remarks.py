"""Shifts that nothing asks for, and weights that are too large."""

import pytest

from planning.objectives import Priority
from planning.problem import validate
from planning.roster.model import Demand, Person, Request
from planning.timetable.model import Wish
from solvers import Options, solve
from tests.exporters.plans import radiology, ward
from tests.planning.timetable.clinic import clinic, task, visit

WARD = ward().problem


def places(problem, blocking):
    return [(f.table, f.index, f.field) for f in validate(problem) if f.blocking == blocking]


def test_a_shift_without_demand_gets_a_remark():
    (remark,) = validate(WARD)
    assert (remark.blocking, remark.table, remark.index) == (False, "shifts", 1)
    assert remark.text.startswith("no Demand row asks for anyone on N")
    assert places(WARD.replace(demand=(*WARD.demand, Demand(who="Ana", min=1))), False) == [
        ("shifts", 1, "code")
    ]
    assert places(WARD.replace(demand=()), False) == [("demand", None, "")]
    (closed,) = validate(radiology(demand=[Demand(shifts="CT", min=1)]).problem)
    assert "MRI, so it is always closed" in closed.text


@pytest.mark.parametrize(
    "changes",
    [
        {"demand": [Demand(shifts="Each", min=1)]},
        {"demand": [*WARD.demand, Demand(interval="23:00-02:00", min=1)]},
        {"requests": [Request(who="Ana", request="Must work", shifts="N", days="Mon")]},
    ],
)
def test_a_shift_that_is_asked_for_in_another_way_gets_none(changes):
    assert not validate(WARD.replace(**changes))


def wish(weight):
    return [Request(who="Ana", request="Avoids", weight=weight)]


def weighed(value):
    """Each cell that holds a weight, with a plan that has this value there."""
    return {
        ("priorities", 0, "weight"): WARD.replace(priorities=[Priority(objective="Fairness", weight=value)]),
        ("staff", 0, "seniority"): WARD.replace(
            staff=[Person(name="Ana", seniority=value)], requests=wish(1)
        ),
        ("requests", 0, "weight"): WARD.replace(requests=wish(value)),
        ("rules", 0, "weight"): WARD.replace(rules=[WARD.rules[0].replace(weight=value)]),
        ("demand", 0, "under_weight"): WARD.replace(demand=[Demand(min=3, under_weight=value)]),
        ("demand", 0, "over_weight"): WARD.replace(demand=[Demand(target=1, over_weight=value)]),
        ("appointments", 0, "importance"): clinic(visit("A", importance=value)),
        ("appointments", 0, "urgency"): clinic(visit("A", urgency=value)),
        ("tasks", 0, "importance"): clinic(task("A", 1, importance=value)),
        ("requests", 1, "weight"): clinic(
            visit("A"), requests=[Wish(name="Pat", request="Avoids", weight=w) for w in (1, value)]
        ),
    }


def test_a_huge_weight_is_a_fault_in_its_cell():
    for place, problem in weighed(1e30).items():
        assert places(problem, True) == [place]


def test_a_large_weight_still_solves():
    for problem in weighed(1e9).values():
        assert not places(problem, True)
        assert solve(problem, Options(method="exact", iterations=1, time_limit=600)).audit.legal


def test_weights_that_are_only_too_large_together():
    problem = WARD.replace(requests=wish(1e9), priorities=[Priority(objective="Wishes", weight=1e8)])
    (fault,) = (fault for fault in validate(problem) if fault.blocking)
    assert (fault.table, fault.field) == ("requests", "weight")
    assert fault.text.startswith("1e+09, times the other weights that apply, is too large")
