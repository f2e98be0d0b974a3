from datetime import date, timedelta

import numpy as np

from planning.roster.frame import Frame
from planning.roster.lowering import lower
from planning.roster.model import Demand, Person, RosterProblem, Rule, Shift
from solvers.roster import columns
from solvers.roster.diver import Diver
from solvers.roster.flatten import flatten


def test_leaning_covers_a_long_plan_with_no_slack_and_leaves_no_discount_behind():
    start = date(2024, 1, 1)
    problem = RosterProblem(
        start=start,
        end=start + timedelta(119),
        staff=tuple(Person(name=name) for name in "ABCDEF"),
        shifts=(Shift(code="D", start=480, end=960),),
        demand=(Demand(min=4),),
        rules=(Rule(rule="Count", max=80), Rule(rule="In a row", max=4)),
    )
    lowered = lower(Frame(problem))
    diver = Diver(flatten(lowered), lowered.grid(None), [0], bool)
    diver.build()
    assert diver.state.penalties[1] > 0
    usual = diver.prices.cell.copy()
    diver.reopen(diver.everyone, 0, diver.periods)
    diver.settle(30, 30)
    diver.lean(200)
    assert not diver.state.penalties[:2].any()
    assert np.array_equal(diver.prices.cell, usual)
    used, costs = diver.pool.weight > 0, diver.pool.own.copy()
    given = diver.model, diver.prices, diver.state, diver.task, diver.desk, diver.pool
    columns.reopen(*given, diver.everyone)  # which prices every row afresh
    assert np.allclose(costs[used], diver.pool.own[used])
