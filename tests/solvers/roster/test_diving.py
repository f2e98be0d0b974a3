from datetime import date, timedelta

import numpy as np

from planning.roster.frame import Frame
from planning.roster.lowering import lower
from planning.roster.model import Demand, Person, RosterProblem, Rule, Shift
from solvers.roster import columns
from solvers.roster.diver import Diver
from solvers.roster.flatten import flatten


def built(names, days, needed, most, in_a_row):
    start = date(2024, 1, 1)
    problem = RosterProblem(
        start=start,
        end=start + timedelta(days - 1),
        staff=tuple(Person(name=name) for name in names),
        shifts=(Shift(code="D", start=480, end=960),),
        demand=(Demand(min=needed),),
        rules=(Rule(rule="Count", max=most), Rule(rule="In a row", max=in_a_row)),
    )
    lowered = lower(Frame(problem))
    diver = Diver(flatten(lowered), lowered.grid(None), [0], bool)
    diver.focus_on(lowered.last_asked)
    diver.build()
    return diver


def test_leaning_covers_a_long_plan_with_no_slack_and_leaves_no_discount_behind():
    diver = built("ABCDEF", days=120, needed=4, most=80, in_a_row=4)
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


def test_weights_still_add_up_to_one_after_many_steps_of_a_dive_are_taken_back():
    diver = built("ABC", days=7, needed=2, most=4, in_a_row=2)
    diver.reopen(diver.everyone, 0, diver.periods)
    diver.settle(10, 10)
    pool, task = diver.pool, diver.task
    for _step in range(80):
        task.fixed[:] = -1
        diver.generate(4)
        for person in diver.everyone:
            places = np.flatnonzero(pool.own[person] < np.inf)
            pool.weight[person, places] = (
                diver.rng.dirichlet(np.ones(len(places))) * pool.weight[person].sum()
            )
        assert columns.agreement(task, pool, diver.everyone, np.zeros(task.fixed.size))
        columns.fix(task, pool, diver.everyone, 0.0)
        assert np.allclose(pool.weight.sum(axis=1), 1, rtol=0, atol=1e-9)
        assert not columns.agreement(task, pool, diver.everyone, np.zeros(task.fixed.size))
