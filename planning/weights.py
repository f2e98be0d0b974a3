"""Weights that are too large to solve with. Engines count in whole numbers of 64 bits."""

from collections.abc import Iterator
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from planning import objectives
from planning.faults import Fault
from planning.language import _
from planning.roster.model import RosterProblem

if TYPE_CHECKING:
    from planning.problem import Problem

HEAVIEST = 1e12  # a row's weight, times its objective's, times seniority or the cost of a day


class _Factor(NamedTuple):
    value: float
    table: str
    place: int
    field: str


def _products(problem: "Problem") -> Iterator[list[_Factor]]:
    """Each set of cells whose values are multiplied to price a miss."""
    of_objective = {
        row.objective: [_Factor(row.weight, "priorities", n, "weight")]
        for n, row in enumerate(problem.priorities)
    }
    yield from of_objective.values()
    usual = {
        ("demand", "under_weight"): (objectives.MINIMUM_COVER, objectives.TARGET_COVER),
        ("demand", "over_weight"): (objectives.TARGET_COVER,),
        ("requests", "weight"): (objectives.WISHES,),
        ("rules", "weight"): (objectives.MUST,),
        ("appointments", "importance"): (objectives.PLACE_EVERYTHING,),
        ("appointments", "urgency"): (objectives.URGENT_FIRST,),
        ("tasks", "importance"): (objectives.PLACE_EVERYTHING,),
    }
    staff = problem.staff if isinstance(problem, RosterProblem) else ()
    seniorities = [_Factor(row.seniority or 1, "staff", n, "seniority") for n, row in enumerate(staff)]
    yield from ([factor] for factor in seniorities)
    most_senior = sorted(seniorities)[-1:]
    costs = [_Factor(row.cost_per_hour or 0, "staff", n, "cost_per_hour") for n, row in enumerate(staff)]
    a_day = _Factor(24, "staff", 0, "cost_per_hour")
    yield from ([cost, a_day, *of_objective.get(objectives.COST, [])] for cost in costs)
    for n, rule in enumerate(getattr(problem, "rules", ())):
        if rule.rule == "Pay" and costs:
            yield [
                max(costs),
                a_day,
                _Factor(rule.weight, "rules", n, "weight"),
                *of_objective.get(rule.objective, []),
            ]
    for (table, field), defaults in usual.items():
        for n, row in enumerate(getattr(problem, table, ())):
            wish = table == "requests" and row.request in ("Prefers", "Avoids")
            own = [_Factor(getattr(row, field), table, n, field), *(most_senior if wish else ())]
            for name in [row.objective] if getattr(row, "objective", "") else defaults:
                yield own + of_objective.get(name, [])


def weight_faults(problem: "Problem") -> Iterator[Fault]:
    """Each is placed at the largest of the cells that are multiplied."""
    heavy = (factors for factors in _products(problem) if prod(f.value for f in factors) > HEAVIEST)
    for value, table, index, field in dict.fromkeys(map(max, heavy)):
        if value > HEAVIEST:
            text = _("{value} is too large to solve with.")
        else:
            text = _("{value}, times the other weights that apply, is too large to solve with.")
        cure = _("Write a smaller number. To put one thing before all others, give it a higher priority.")
        yield Fault(text=f"{text.format(value=f'{value:g}')} {cure}", table=table, index=index, field=field)
