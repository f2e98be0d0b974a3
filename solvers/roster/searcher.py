"""What one thread of the default engine does next, and how its rosters meet the best one."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np

from planning.findings import TOLERANCE, better
from solvers.roster.arrays import LOW, OVER, Model
from solvers.roster.best import Best
from solvers.roster.diver import Diver
from solvers.roster.prices import LATER

ROOT_ROUNDS, RETREATS = 150, 50
SLOWLY, QUICKLY = 800, 150  # rounds of leaning
ROOT_SHARE, DIVE_SHARE, LEAN_SHARE = 0.25, 0.5, 0.9  # of the time left, at most
LONG = 100  # periods. Longer rows lose their pools when cells are fixed, so their dives lean
PATIENCE, FINISH = 0.3, 0.2  # parts of the time: without a gain, and at the end
REWARD = 0.75  # a way that finds a better roster is taken to have used this part of its time


class Searcher:
    def __init__(self, model: Model, best: Best, thread: int) -> None:
        self.model, self.best, self.run = model, best, best.run
        self._from = best.grid
        self.diver = Diver(model, best.grid, (self.run.seed, thread), best.over)
        self.rng, self.last = self.diver.rng, best.lowered.levels - 1
        self.main = best.lowered.last_asked
        self.diver.focus_on(self.main)
        self._gained: tuple[tuple[float, ...], float] = (), 0  # the main ranks, and when they last moved
        self.margin = min(max((len(pattern.term.steps) for pattern in best.lowered.patterns), default=0), 10)
        self.rounds = 0
        self._leaning = SLOWLY if self.diver.periods > LONG else 0
        self._ways: dict[str, tuple[float, Callable[[], None]]] = {
            "few": (1.0, partial(self.reopen_part, 150)),
            "some": (1.5, partial(self.reopen_part, 400)),
            "many": (1.0, partial(self.reopen_part, 1000)),
            "all": (1.0, partial(self.reopen_all, self._leaning)),
            "lean": (0.6, partial(self.reopen_all, QUICKLY)),
            "polish": (1.5 if len(model.spreads.level) else 0.2, partial(self.anneal, 0.3, 100)),
            "melt": (1.5 if len(model.spreads.level) else 0.1, partial(self.anneal, 1.0, 1000)),
        }
        self._wandered: dict[int, tuple[np.ndarray, tuple[float, ...]]] = {}
        self._spent: dict[tuple[str, int], float] = {}

    def catch_up(self, level: int = -1) -> None:
        """Start from the best roster, or from where this thread has wandered to at this level."""
        self._from = self.best.grid
        grid, penalties = self._wandered.get(level, (None, ()))
        abreast = grid is not None and not better(self.best.penalties[: level + 1], penalties)
        self.diver.take(grid if abreast else self._from)
        self._before = self.diver.state.grid.copy()

    def _wander(self, level: int) -> None:
        """Later levels would pin the search down, so it may drift among rosters equal up to this one."""
        state = self.diver.state
        penalties = tuple(state.penalties[: level + 1])
        if level < self.last and not better(self.best.penalties[: level + 1], penalties):
            self._wandered[level] = state.grid.copy(), penalties

    def hand_in(self) -> bool:
        """Offer this thread's roster, and its changes laid over the best if another thread has moved that."""
        state, best, gain = self.diver.state, self.best, False
        mine, penalties = state.grid.copy(), state.penalties.round(9)
        if best.grid is not self._from and (changed := (mine != self._before).any(axis=1)).any():
            merged = np.array(best.grid, np.int16)
            merged[changed] = mine[changed]
            self.diver.take(merged)
            if not better(best.penalties, state.penalties):
                gain = best.offer(merged.tolist(), state.penalties.round(9))
        return (not better(best.penalties, penalties) and best.offer(mine.tolist(), penalties)) or gain

    def build(self) -> None:
        self.catch_up()
        self.diver.build()
        self.hand_in()

    def reopen_all(self, leaning: int) -> None:
        """Dive on the whole roster: by fixing cells, or by leaning for so many rounds."""
        diver, focus = self.diver, self.diver.focus
        diver.focus_on(focus, later=0)
        diver.reopen(diver.everyone, 0, diver.periods)
        # Bands only stand in for spreads, so with any of them in focus a long dive would be wasted.
        haste = 4 if (self.model.spreads.level <= focus).any() else 1
        diver.settle(
            30 // haste, ROOT_ROUNDS // haste, self._after(ROOT_SHARE / haste / (2 if leaning else 1))
        )
        if haste == 1:
            self._bound(focus, diver.floor())
        if leaning:
            diver.lean(leaning // haste, self._after(LEAN_SHARE / haste))
        else:
            diver.dive(RETREATS // haste**2, self._after(DIVE_SHARE / haste))

    def _after(self, share: float) -> float:
        return np.inf if self.run.iterations is not None else time.monotonic() + self.run.left * share

    def _bound(self, level: int, floor: float) -> None:
        best, scale = self.best, self.diver.prices.scale
        given = best.penalties
        if level and np.isfinite(floor):
            value = (floor - scale[1:level] @ given[1:level]) / scale[level] - 1e-4
            best.bound(level, float(np.ceil(value) if self._whole(level) else value), given)

    def _whole(self, level: int) -> bool:
        """Whether every penalty at this level is a whole number."""
        model, counters = self.model, self.model.counters
        mine = counters.level == level
        amounts = (touches.amount[mine[touches.counter]] for touches in (model.own, model.shared))
        figures = model.price[..., level], model.automata.price[:, level], counters.band[mine, LOW : OVER + 1]
        return all((each == np.round(each)).all() for each in (*figures, counters.offset[mine], *amounts))

    def reopen_part(self, cells: int) -> None:
        diver, size = self.diver, self.best.lowered.frame.per_day
        span = min(size * int(self.rng.choice([7, 10, 14, 21, 28, 42, 84])), diver.periods, cells // 3)
        first = int(
            np.clip(
                self.rng.integers(-span // 4, diver.periods - span + span // 4 + 1), 0, diver.periods - span
            )
        )
        people = self.rng.permutation(diver.people)[: max(3, cells // span)]
        if self.best.penalties[0] > TOLERANCE:
            people = np.union1d(people, self.rng.permutation(diver.in_breach())[:3])
        diver.reopen(people, first, first + span, self.margin)
        diver.settle(4, 25)
        diver.dive(6, self._after(1))

    def anneal(self, hottest: float, moves_a_cell: int) -> None:
        moves = min(self.diver.state.grid.size * moves_a_cell, 4_000_000)
        self.diver.anneal(hottest * self.rng.choice([0.5, 1, 2]), 0.12, moves)

    def first_dive(self) -> None:
        """Leaning soon gives a good roster. Where rows are short, fixing cells then gives a better one."""
        for leaning in (self._leaning,) if self._leaning else (QUICKLY, 0):
            if not self.best.over():
                self.catch_up()
                self.reopen_all(leaning)
                self.hand_in()

    def _gaining(self) -> bool:
        """Whether the main ranks moved lately. Each such gain undoes the finishing touches, so those wait."""
        run, now = self.run, self.best.penalties[: self.main + 1]
        spent, left = (
            (run.elapsed, run.left) if run.iterations is None else (self.rounds, run.iterations - self.rounds)
        )
        if now != self._gained[0]:
            self._gained = now, spent
        return spent - self._gained[1] < PATIENCE * spent and left > FINISH * (spent + left)

    def work(self, until: Callable[[], bool] = bool) -> None:
        """Again and again, take the way and the level that have had the least of their share of time."""
        best = self.best
        while not best.over(self.rounds) and not until():
            levels = [n for n in range(1, self.last + 1) if best.penalties[n] > best.bounds[n] + TOLERANCE]
            levels = levels or [self.last]
            if self._gaining():
                levels = [level for level in levels if level <= self.main] or levels
            if not best.legal and not best.impossible:
                levels = levels[:1]
            options = [(name, level) for level in levels for name in self._ways]
            least = min((self._spent[option] for option in options if option in self._spent), default=0)
            name, level = min(options, key=lambda option: self._spent.setdefault(option, least))
            share, way = self._ways[name]
            began = time.monotonic()
            self.catch_up(level)
            self.diver.focus_on(level, LATER)
            way()
            self._wander(level)
            spent = 1 if self.run.iterations is not None else time.monotonic() - began
            favoured = level in (levels[-1], self.main)
            self._spent[name, level] += spent / share / (2 if favoured else 1)
            if self.hand_in():
                self._spent[name, level] *= REWARD
            self.rounds += 1
