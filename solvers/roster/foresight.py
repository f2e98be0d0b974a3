"""For filling a row from its first period on: which values still let it end without a banned pattern."""

from typing import NamedTuple

import numpy as np

from solvers.compiled import inline, kernel
from solvers.roster.arrays import Model
from solvers.roster.scoring import follow


class Foresight(NamedTuple):
    first: np.ndarray  # by person and period: where its automaton's states start in `viable`
    viable: np.ndarray


def foresight_of(model: Model, allowed: np.ndarray) -> Foresight:
    states = model.automata.shape[model.automata.layer, 0].astype(np.int64)
    sight = Foresight(states.cumsum().reshape(states.shape) - states, np.zeros(states.sum(), np.bool_))
    _look_back(model, allowed, sight)
    return sight


@inline
def leads_on(model: Model, sight: Foresight, person: int, period: int, node: int, value: int) -> bool:
    after, output = follow(model, person, period, node, value)
    if model.automata.price[output, 0] > 0:
        return False
    return period + 1 == sight.first.shape[1] or sight.viable[sight.first[person, period + 1] + after]


@kernel
def _look_back(model: Model, allowed: np.ndarray, sight: Foresight) -> None:
    people, periods, values = allowed.shape
    for person in range(people):
        for period in range(periods - 1, -1, -1):
            for node in range(model.automata.shape[model.automata.layer[person, period], 0]):
                for value in range(values - 1, -1, -1):
                    if allowed[person, period, value] and leads_on(model, sight, person, period, node, value):
                        sight.viable[sight.first[person, period] + node] = True
                        break
