"""The working arrays with which one thread looks for one person's best row."""

from typing import NamedTuple

import numpy as np

from solvers.roster.arrays import Model

WIDEST = 128  # rows that the beam can hold
MOST_WATCHED = 10


class Task(NamedTuple):
    """What is being asked, shared by the threads that work on it."""

    window: np.ndarray  # the first period and the end. Outside it the roster stays as it is
    fixed: np.ndarray  # by person and period: the value that the cell must keep, or -1
    up: np.ndarray  # by shared counter: the price of each unit added
    down: np.ndarray  # and the price, with the same sign, of each unit taken away
    base: np.ndarray  # by own counter: its load from outside the window
    multiplier: np.ndarray  # by own counter: what stands in for its band in the relaxed path
    stride: np.ndarray  # by own counter: the multiplier's last step


class Care(NamedTuple):
    """How hard to look for a row."""

    width: int  # of the beam
    rounds: int  # of tuning the multipliers
    caution: float  # how dear the beam takes it to be to bend a row back into a band
    keep: bool = True  # whether the rows go into the pool


class Path(NamedTuple):
    """The relaxed problem. Arrays are by period first."""

    cost: np.ndarray  # by value
    pull: np.ndarray  # by value: what the multipliers add
    output_pull: np.ndarray  # by the layer's output
    to_go: np.ndarray  # by state
    choice: np.ndarray  # by state: the place in `class_at` that gives `to_go`
    live: np.ndarray  # the states that the row can be in
    live_count: np.ndarray
    class_at: np.ndarray  # the classes that the cell can hold
    class_count: np.ndarray
    class_cost: np.ndarray  # by place in `class_at`: the least cost and pull
    class_value: np.ndarray  # and the value that has it
    class_first: np.ndarray  # its first value
    class_next: np.ndarray  # by value: the next one of its class, or -1
    used: np.ndarray  # by the person's counter, from 0
    strained: np.ndarray  # whether the relaxed path has left its band


class Outlook(NamedTuple):
    """Counters that are open at once have different slots. The first slots are watched: looked ahead on."""

    slot: np.ndarray  # by the person's counter; -1 if it plays no part
    holder: np.ndarray  # by period and slot: the open counter, or -1
    counts: np.ndarray  # watched slots, and how far the others go
    bounded: np.ndarray  # by watched slot: whether `least` and `most` are worked out
    adds: np.ndarray  # by period, value and watched slot
    output_adds: np.ndarray
    rest: np.ndarray  # by period, state and watched slot: what the relaxed path still adds
    least: np.ndarray
    most: np.ndarray
    extremes: np.ndarray  # by class: the least and the most that its values add


class Beam(NamedTuple):
    """The first axis of `node`, `paid` and `load` takes turns between one period and the next."""

    node: np.ndarray
    paid: np.ndarray
    load: np.ndarray
    rank: np.ndarray
    key: np.ndarray
    parent: np.ndarray  # by period
    value: np.ndarray
    rows: np.ndarray  # the best rows found


class Desk(NamedTuple):
    path: Path
    outlook: Outlook
    beam: Beam


def task_for(model: Model) -> Task:
    counters = len(model.counters.offset)
    up, down, base, multiplier = np.zeros((4, counters))
    window = np.array([0, model.allowed.shape[1]])
    return Task(
        window, np.full(model.allowed.shape[:2], -1, np.int16), up, down, base, multiplier, np.ones(counters)
    )


def _most_open(model: Model) -> int:
    """The most counters that anyone has open in one period."""
    counters, periods = model.counters, model.allowed.shape[1]
    owner = np.repeat(np.arange(len(counters.owned_from) - 1), np.diff(counters.owned_from))
    opened = np.zeros((len(counters.owned_from), periods + 2), int)
    np.add.at(opened, (owner, counters.reach[: len(owner), 0]), 1)
    np.add.at(
        opened, (owner, np.maximum(counters.reach[: len(owner), 1] + 1, counters.reach[: len(owner), 0])), -1
    )
    return int(opened.cumsum(axis=1).max())


def desk_for(model: Model) -> Desk:
    _people, periods, values = model.allowed.shape
    states, _classes, _edge, _output, outputs = model.automata.shape.max(axis=0)
    counters, slots = int(np.diff(model.counters.owned_from).max()), MOST_WATCHED + _most_open(model)
    ahead = (periods + 1, states, MOST_WATCHED)
    return Desk(
        Path(
            cost=np.zeros((periods, values)),
            pull=np.zeros((periods, values)),
            output_pull=np.zeros((periods, outputs)),
            to_go=np.zeros((periods + 1, states)),
            choice=np.zeros((periods, states), np.uint16),
            class_cost=np.zeros((periods, values)),
            class_value=np.zeros((periods, values), np.int16),
            class_at=np.zeros((periods, values), np.uint16),
            class_count=np.zeros(periods, np.int16),
            live=np.zeros((periods + 1, states), np.uint32),
            live_count=np.zeros(periods + 1, np.int32),
            class_first=np.zeros((periods, values), np.int16),
            class_next=np.zeros((periods, values), np.int16),
            used=np.zeros(counters),
            strained=np.zeros(counters, np.bool_),
        ),
        Outlook(
            slot=np.zeros(counters, np.int32),
            holder=np.zeros((periods + 1, slots), np.int32),
            counts=np.zeros(2, np.int64),
            bounded=np.zeros(MOST_WATCHED, np.bool_),
            adds=np.zeros((periods, values, MOST_WATCHED)),
            output_adds=np.zeros((periods, outputs, MOST_WATCHED)),
            rest=np.zeros(ahead),
            least=np.zeros(ahead),
            most=np.zeros(ahead),
            extremes=np.zeros((values, 2)),
        ),
        Beam(
            node=np.zeros((2, WIDEST), np.int32),
            paid=np.zeros((2, WIDEST)),
            load=np.zeros((2, WIDEST, slots)),
            rank=np.zeros(WIDEST),
            key=np.zeros(WIDEST),
            parent=np.zeros((periods, WIDEST), np.int16),
            value=np.zeros((periods, WIDEST), np.int16),
            rows=np.zeros((3, periods), np.int16),
        ),
    )
