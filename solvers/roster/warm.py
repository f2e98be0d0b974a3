"""Runs every kernel of the default roster engine once, which compiles it."""

from datetime import date

from planning.roster.frame import Frame
from planning.roster.lowering import lower
from planning.roster.model import Demand, Person, RosterProblem, Shift
from solvers.roster import columns
from solvers.roster.diver import Diver
from solvers.roster.flatten import flatten


def warm() -> None:
    problem = RosterProblem(
        start=date(2024, 1, 1),
        end=date(2024, 1, 7),
        staff=(Person(name="A"), Person(name="B")),
        shifts=(Shift(code="D", start=480, end=960),),
        demand=(Demand(min=1),),
    )
    lowered = lower(Frame(problem))
    diver = Diver(flatten(lowered), lowered.grid(None), [0], bool)
    diver.build()
    diver.reopen(diver.everyone, 0, diver.periods)
    diver.lean(1)
    columns.fix(diver.task, diver.pool, diver.everyone, 1.0)  # a dive has nothing to fix in so small a roster
    diver.dive(1)
    diver.anneal(1, 0.1, 100)
