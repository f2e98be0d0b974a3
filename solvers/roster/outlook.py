"""Which of a person's counters the beam must watch, and what is still to come on each."""

import numpy as np

from solvers.compiled import inner, spliced
from solvers.roster.arrays import LOW, Model, Touches
from solvers.roster.desk import MOST_WATCHED, Outlook, Path, Task
from solvers.roster.prices import BREACH, Prices
from solvers.roster.relaxing import in_play
from solvers.roster.scoring import TINY, follow

UNBOUNDED = 1e9


@inner
def _assign_slots(
    model: Model, prices: Prices, task: Task, path: Path, outlook: Outlook, person: int
) -> None:
    """A counter is watched if it binds the relaxed path, or can still fall short. They come by first period."""
    counters, first = model.counters, model.counters.owned_from[person]
    for t in range(task.window[0], task.window[1] + 1):
        for slot in range(outlook.holder.shape[1]):
            outlook.holder[t, slot] = -1
    for slot in range(MOST_WATCHED):
        outlook.bounded[slot] = False
    outlook.counts[0], outlook.counts[1] = 0, MOST_WATCHED
    for counter in range(first, counters.owned_from[person + 1]):
        outlook.slot[counter - first] = -1
        if not in_play(model, prices, task, counter):
            continue
        opens = max(counters.reach[counter, 0], task.window[0])
        short = task.base[counter] < prices.band[counter, LOW] - TINY or counters.sizes[counter, 0] < 0
        watched = short or task.multiplier[counter] != 0 or path.strained[counter - first]
        slot = 0 if watched else MOST_WATCHED
        while outlook.holder[opens, slot] >= 0:
            slot += 1
        for t in range(opens, min(counters.reach[counter, 1] + 1, task.window[1])):
            outlook.holder[t, slot] = counter
        outlook.slot[counter - first] = slot
        if slot < MOST_WATCHED:
            outlook.counts[0] = max(outlook.counts[0], slot + 1)
            outlook.bounded[slot] |= short
        outlook.counts[1] = max(outlook.counts[1], slot + 1)


@spliced
def _watched_adds(
    own: Touches, outlook: Outlook, first: int, person: int, t: int, symbol: int, into: np.ndarray, at: int
) -> None:
    for entry in range(own.first[person, t, symbol], own.first[person, t, symbol + 1]):
        slot = outlook.slot[own.counter[entry] - first]
        if 0 <= slot < MOST_WATCHED:
            into[t, at, slot] += own.amount[entry]


@inner
def _extremes(model: Model, path: Path, outlook: Outlook, person: int, t: int, slot: int) -> None:
    """The least and the most that can still be added, along edges that break no Must rule."""
    automata, count = model.automata, path.class_count[t]
    layer, going_on = automata.layer[person, t], outlook.holder[t + 1, slot] == outlook.holder[t, slot]
    for n in range(count):
        low, high = UNBOUNDED, -UNBOUNDED
        for value in range(path.cost.shape[1]):
            if automata.classes[person, value] == path.class_at[t, n] and path.cost[t, value] < np.inf:
                low, high = min(low, outlook.adds[t, value, slot]), max(high, outlook.adds[t, value, slot])
        outlook.extremes[n, 0], outlook.extremes[n, 1] = low, high
    for node in range(automata.shape[layer, 0]):
        low, high = UNBOUNDED, -UNBOUNDED
        row, limit = automata.shape[layer, 2] + node * automata.shape[layer, 1], path.to_go[t, node] + BREACH
        for n in range(count if limit < np.inf else 0):
            edge = np.uint64(row + path.class_at[t, n])
            target, says = np.uint32(automata.target[edge]), np.uint32(automata.says[edge])
            if path.class_cost[t, n] + path.output_pull[t, says] + path.to_go[t + 1, target] < limit:
                less = more = outlook.output_adds[t, says, slot]
                if going_on:
                    less, more = (
                        less + outlook.least[t + 1, target, slot],
                        more + outlook.most[t + 1, target, slot],
                    )
                low, high = min(low, less + outlook.extremes[n, 0]), max(high, more + outlook.extremes[n, 1])
        outlook.least[t, node, slot], outlook.most[t, node, slot] = low, high


@inner
def look_ahead(model: Model, prices: Prices, task: Task, path: Path, outlook: Outlook, person: int) -> None:
    _assign_slots(model, prices, task, path, outlook, person)
    automata, first, watched = model.automata, model.counters.owned_from[person], outlook.counts[0]
    for t in range(task.window[1] - 1, task.window[0] - 1, -1):
        layer = automata.layer[person, t]
        outputs = automata.shape[layer, 3]
        for value in range(path.cost.shape[1]):
            if path.cost[t, value] < np.inf:
                for slot in range(watched):
                    outlook.adds[t, value, slot] = 0
                _watched_adds(model.own, outlook, first, person, t, value, outlook.adds, value)
        for n in range(automata.shape[layer, 4]):
            for slot in range(watched):
                outlook.output_adds[t, n, slot] = 0
            for at in range(automata.features_from[outputs + n], automata.features_from[outputs + n + 1]):
                _watched_adds(
                    model.own, outlook, first, person, t, automata.features[at], outlook.output_adds, n
                )
        for node in range(automata.shape[layer, 0]):
            if path.to_go[t, node] < np.inf:
                value = path.choice[t, node]
                target, output = follow(model, person, t, node, value)
                for slot in range(watched):
                    rest = outlook.adds[t, value, slot] + outlook.output_adds[t, output - outputs, slot]
                    if outlook.holder[t + 1, slot] == outlook.holder[t, slot] >= 0:
                        rest += outlook.rest[t + 1, target, slot]
                    outlook.rest[t, node, slot] = rest
        for slot in range(watched):
            if outlook.bounded[slot] and outlook.holder[t, slot] >= 0:
                _extremes(model, path, outlook, person, t, slot)
