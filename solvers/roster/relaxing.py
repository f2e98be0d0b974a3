"""One person's cheapest row when a multiplier stands in for each of their counters: a shortest path."""

import numpy as np

from solvers.compiled import inner, spliced
from solvers.roster.arrays import HIGH, LOW, OVER, SQUARED, UNDER, Model, Touches
from solvers.roster.desk import Path, Task
from solvers.roster.prices import BREACH, Prices
from solvers.roster.scoring import TINY, State, follow

STRONGEST = 1e5  # a multiplier stays well below a breach


@spliced
def add_up(
    touches: Touches, person: int, period: int, symbol: int, into: np.ndarray, shift: int, sign: float
) -> None:
    for entry in range(touches.first[person, period, symbol], touches.first[person, period, symbol + 1]):
        into[touches.counter[entry] - shift] += sign * touches.amount[entry]


@spliced
def count_step(
    model: Model, person: int, period: int, value: int, output: int, into: np.ndarray, shift: int, sign: float
) -> None:
    """Add one period of a row to the person's own counters, which `into` numbers from `shift`."""
    add_up(model.own, person, period, value, into, shift, sign)
    for n in range(model.automata.features_from[output], model.automata.features_from[output + 1]):
        add_up(model.own, person, period, model.automata.features[n], into, shift, sign)


@spliced
def shared_cost(shared: Touches, task: Task, person: int, period: int, value: int) -> float:
    cost = 0.0
    for entry in range(shared.first[person, period, value], shared.first[person, period, value + 1]):
        amount, counter = shared.amount[entry], shared.counter[entry]
        cost += amount * (task.up[counter] if amount > 0 else task.down[counter])
    return cost


@spliced
def _pull(own: Touches, task: Task, person: int, period: int, symbol: int) -> float:
    pull = 0.0
    for entry in range(own.first[person, period, symbol], own.first[person, period, symbol + 1]):
        pull += own.amount[entry] * task.multiplier[own.counter[entry]]
    return pull


@spliced
def in_play(model: Model, prices: Prices, task: Task, counter: int) -> bool:
    reach = model.counters.reach
    priced = prices.band[counter, UNDER] > 0 or prices.band[counter, OVER] > 0
    return priced and reach[counter, 0] < task.window[1] and reach[counter, 1] >= task.window[0]


@inner
def open_row(model: Model, state: State, task: Task, person: int) -> None:
    """Take the window's cells out of the person's counters."""
    for counter in range(model.counters.owned_from[person], model.counters.owned_from[person + 1]):
        task.base[counter] = state.load[counter]
    for t in range(task.window[0], task.window[1]):
        count_step(model, person, t, state.grid[person, t], state.said[person, t], task.base, 0, -1.0)


@inner
def _cell_costs(model: Model, prices: Prices, task: Task, path: Path, person: int) -> None:
    """A value that would break a Must rule is ruled out, if another would not."""
    for t in range(task.window[0], task.window[1]):
        fixed, least = task.fixed[person, t], np.inf
        for value in range(path.cost.shape[1]):
            path.cost[t, value] = prices.cell[person, t, value] if fixed < 0 or fixed == value else np.inf
            least = min(least, path.cost[t, value])
        for value in range(path.cost.shape[1]):
            if path.cost[t, value] < least + BREACH:
                path.cost[t, value] += shared_cost(model.shared, task, person, t, value)
            else:
                path.cost[t, value] = np.inf


@inner
def _backward(model: Model, prices: Prices, state: State, task: Task, path: Path, person: int) -> None:
    """The cost to go from each state. The row must end in the state that the rest of the roster starts from."""
    automata, end = model.automata, task.window[1]
    path.to_go[end, 0] = 0.0
    if end < state.grid.shape[1]:
        for node in range(automata.shape[automata.layer[person, end], 0]):
            path.to_go[end, node] = 0.0 if node == state.node[person, end] else np.inf
    for t in range(end - 1, task.window[0] - 1, -1):
        layer, count = automata.layer[person, t], 0
        width, edges, outputs = automata.shape[layer, 1], automata.shape[layer, 2], automata.shape[layer, 3]
        for value in range(path.cost.shape[1]):
            if path.cost[t, value] < np.inf:
                path.pull[t, value] = _pull(model.own, task, person, t, value)
                cost, kind, n = path.cost[t, value] + path.pull[t, value], automata.classes[person, value], 0
                while n < count and path.class_at[t, n] != kind:
                    n += 1
                if n == count or cost < path.class_cost[t, n]:
                    path.class_at[t, n], path.class_cost[t, n], path.class_value[t, n] = kind, cost, value
                count = max(count, n + 1)
        path.class_count[t] = count
        for n in range(automata.shape[layer, 4]):
            pull = prices.output[outputs + n]
            for at in range(automata.features_from[outputs + n], automata.features_from[outputs + n + 1]):
                pull += _pull(model.own, task, person, t, automata.features[at])
            path.output_pull[t, n] = pull
        # Unsigned indices spare the innermost loop its checks for negative ones.
        here, ahead = np.uint64(t), np.uint64(t + 1)
        for node in range(automata.shape[layer, 0]):
            best, chosen, row = np.inf, 0, edges + node * width
            for n in range(count):
                edge = np.uint64(row + path.class_at[here, np.uint64(n)])
                cost = (
                    path.class_cost[here, np.uint64(n)]
                    + path.output_pull[here, np.uint32(automata.says[edge])]
                )
                cost += path.to_go[ahead, np.uint32(automata.target[edge])]
                chosen = n if cost < best else chosen
                best = min(cost, best)
            path.to_go[t, node], path.choice[t, node] = best, path.class_value[t, chosen]


@spliced
def _conjugate(band: np.ndarray, counter: int, multiplier: float) -> float:
    """The least that the counter's price less multiplier times its load can be."""
    if multiplier == 0:
        return 0.0
    bound, cost = (
        (band[counter, HIGH], band[counter, OVER])
        if multiplier > 0
        else (band[counter, LOW], band[counter, UNDER])
    )
    if band[counter, SQUARED]:
        return -multiplier * bound - multiplier * multiplier / (4 * cost)
    return -multiplier * bound if abs(multiplier) <= cost else -np.inf


@spliced
def _nudge(model: Model, prices: Prices, task: Task, counter: int, load: float) -> None:
    """Steps that grow while their direction holds, and shrink when it turns."""
    band, size, old = prices.band, model.counters.sizes[counter, 1], task.multiplier[counter]
    over, under = load - band[counter, HIGH], band[counter, LOW] - load
    if over > TINY or (old < 0 and under < -TINY):
        sign = 1.0
    elif under > TINY or (old > 0 and over < -TINY):
        sign = -1.0
    else:
        return
    stride = abs(task.stride[counter]) * (1.4 if sign * task.stride[counter] > 0 else 0.5)
    task.stride[counter] = sign * min(max(stride, 0.02), max(50.0, abs(old) * size / 2))
    new = old + task.stride[counter] / size
    most, least = band[counter, OVER], band[counter, UNDER]
    if band[counter, SQUARED]:
        most, least = most * max(2 * over, size), least * max(2 * under, size)
    new = min(max(new, -least, -STRONGEST / size), most, STRONGEST / size)
    task.multiplier[counter] = 0.0 if new * old < 0 else new


@inner
def relax(
    model: Model, prices: Prices, state: State, task: Task, path: Path, person: int, rounds: int
) -> float:
    """Tune the multipliers and leave the last path in `path`. No row of the window costs less than the result."""
    first, stop = model.counters.owned_from[person], model.counters.owned_from[person + 1]
    _cell_costs(model, prices, task, path, person)
    for counter in range(first, stop):
        path.strained[counter - first] = False
    bound = -np.inf
    for turn in range(rounds):
        _backward(model, prices, state, task, path, person)
        node = state.node[person, task.window[0]]
        least, content = path.to_go[task.window[0], node], True
        if least == np.inf:
            return least
        for counter in range(first, stop):
            path.used[counter - first] = task.base[counter]
        for t in range(task.window[0], task.window[1]):
            value = path.choice[t, node]
            node, output = follow(model, person, t, node, value)
            count_step(model, person, t, value, output, path.used, first, 1.0)
        for counter in range(first, stop):
            if in_play(model, prices, task, counter):
                load, multiplier = path.used[counter - first], task.multiplier[counter]
                least += _conjugate(prices.band, counter, multiplier) + multiplier * task.base[counter]
                if not prices.band[counter, LOW] - TINY <= load <= prices.band[counter, HIGH] + TINY:
                    path.strained[counter - first] = True
                if turn < rounds - 1:
                    _nudge(model, prices, task, counter, load)
                    content &= task.multiplier[counter] == multiplier
        bound = max(bound, least)
        if content:
            break
    return bound
