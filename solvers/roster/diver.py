"""One thread's roster and tools: build it, dive on a part of it, or anneal it."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import Executor

import numpy as np

from solvers.chance import seeded
from solvers.roster import columns
from solvers.roster.annealing import Furnace, anneal
from solvers.roster.arrays import HIGH, LOW, OVER, SQUARED, UNDER, Model
from solvers.roster.desk import WIDEST, Care, Desk, desk_for, task_for
from solvers.roster.leaning import favour
from solvers.roster.master import balance, pool_for
from solvers.roster.prices import BREACH, LATER, Prices, prices_for, steer, steps
from solvers.roster.scoring import TINY, recount, state_of

WIDTH, ROUNDS, CAUTION, SWEEPS = 9, 3, 1.0, 30
TURNS = 5
EARLY_SWEEPS = 15  # while the pools are poor, prices that settle on them mislead
SHARE, SURE = 0.01, 0.88  # a step of a dive fixes this share of the open cells, and all that are this sure
PATIENCE = 8  # rounds for the value to come back after a step
FREED = 0.12  # of the people, when a step is taken back
HURRY = 40  # with time for fewer rounds than this, no step is taken back
STEEPEST = 7.0  # a rise in value beyond this is always a jump
LEANING = 0.04, 10.0  # the first and the last discount on a cell, in jumps
KEPT = 0.9  # of a discount, from one round to the next
MENDED = 56  # periods
EDGES_AT_A_TIME = 2e7  # pricing returns to look at the clock after about this many


class Diver:
    def __init__(self, model: Model, grid: object, seeds: Sequence[int], over: Callable[[], bool]) -> None:
        self.model, self.over = model, over
        self.state, self.task = state_of(model, grid), task_for(model)
        self.desk, self.pool = desk_for(model), pool_for(model)
        self.rng, self.seed, self.step = np.random.default_rng(seeds), seeded(*seeds), steps(model)
        self.people, self.periods = self.state.grid.shape
        self.everyone = np.arange(self.people)
        shape = model.automata.shape[model.automata.layer]
        self.edges = float((shape[..., 0] * shape[..., 1]).mean()) + WIDTH * model.allowed.shape[2]
        self.helper: tuple[Executor, Desk] | None = None  # a second thread to price with
        self._tuned: dict[tuple[int, float], tuple[Prices, np.ndarray, np.ndarray]] = {}
        self._open = np.zeros(self.state.grid.size)
        self._key = (-1, 0.0)
        self.focus_on(len(self.step) - 1)

    def focus_on(self, level: int, later: float = LATER) -> None:
        """Each focus keeps its own multipliers and duals from one visit to the next."""
        if self._key in self._tuned:
            self._tuned[self._key] = self.prices, self.task.multiplier.copy(), self.pool.dual.copy()
        self.focus, self._key = level, (level, later)
        if self._key not in self._tuned:
            zeros = np.zeros(len(self.pool.dual))
            self._tuned[self._key] = prices_for(self.model, self.step, level, later), zeros, zeros
        self.prices: Prices = self._tuned[self._key][0]
        self.task.multiplier[:], self.pool.dual[:] = self._tuned[self._key][1:]

    def take(self, grid: object) -> None:
        self.state.draft[:] = grid
        recount(self.model, self.state)

    def _open_up(self, people: np.ndarray, first: int, end: int, margin: int) -> None:
        """The margin's cells stay as they are, and let patterns that start in the window run out."""
        self.task.window[:] = first, min(end + margin, self.periods)
        self.task.fixed[people] = self.state.grid[people]
        self.task.fixed[people, first:end] = -1

    def respond(self, people: np.ndarray, care: Care) -> None:
        """Give each person in turn their best row against the others' rows, unless it is worse."""
        given, desk = (self.model, self.prices, self.state, self.task), self.desk
        for n, person in enumerate(people):
            if self.over():
                return
            columns.face_the_others(*given, self.pool, person)
            if columns.generate(*given, desk, self.pool, people[n : n + 1], care) < np.inf:
                columns.adopt(*given, desk.path.used, person, desk.beam.rows[0], False)

    def in_breach(self) -> np.ndarray:
        """The people whose own rows break a Must rule."""
        model, state, counters = self.model, self.state, self.model.counters
        cells = np.take_along_axis(model.price[..., 0], state.grid[..., None], axis=2)[..., 0]
        broken = (cells + model.automata.price[state.said, 0]).sum(axis=1) > TINY
        band = counters.band
        outside = (state.load > band[:, HIGH] + TINY) | (state.load < band[:, LOW] - TINY)
        owners = (
            np.searchsorted(counters.owned_from, np.flatnonzero(outside & (counters.level == 0)), "right") - 1
        )
        broken[owners[owners < self.people]] = True
        return np.flatnonzero(broken)

    def build(self) -> None:
        """Each person's best reply to the others, in turn, then with more care for rows still illegal."""
        self._open_up(self.everyone, 0, self.periods, 0)
        self.respond(self.rng.permutation(self.people), Care(2 * WIDTH, 12, 3.0, keep=False))
        for width, caution in ((2 * WIDTH, 30.0), (4 * WIDTH, 1000.0)):
            self.respond(self.in_breach(), Care(width, 30, caution, keep=False))
        # Over a long plan the beam can miss a tight band by a little. Over a few weeks it is nearly exact.
        for first in self.rng.permutation(np.arange(-MENDED // 2, self.periods - MENDED // 2, 7)):
            if self.periods > MENDED and len(people := self.in_breach()):
                self._open_up(people, max(first, 0), first + MENDED, 0)
                self.respond(people, Care(4 * WIDTH, 6, 1e4, keep=False))
        self._open_up(self.everyone, 0, self.periods, 0)
        self.respond(self.in_breach(), Care(WIDEST, 30, 1e4, keep=False))

    def reopen(self, people: np.ndarray, first: int, end: int, margin: int = 0) -> None:
        steer(self.model, self.prices, self.state.load, self.rng)
        self._part = people, first, end, margin
        self._open_up(*self._part)
        reach, shared = self.model.counters.reach, self.model.counters.owned_from[-1]
        self.counters = shared + np.flatnonzero(
            (reach[shared:, 0] < self.task.window[1]) & (reach[shared:, 1] >= first)
        )
        self.task.up[:] = self.pool.dual
        # A jump is a good part of what one person short costs, in the dearest place that is no Must.
        soft = self.counters[self.model.counters.level[self.counters] != 0]
        self.jump = float(
            np.clip(self.prices.band[soft, UNDER : OVER + 1].max(initial=0) / 4, 0.25, STEEPEST)
        )
        columns.reopen(self.model, self.prices, self.state, self.task, self.desk, self.pool, people)

    def _price(self, people: np.ndarray, desk: Desk, rounds: int) -> float:
        given = self.model, self.prices, self.state, self.task, desk, self.pool
        size = max(
            int(EDGES_AT_A_TIME / (self.edges * (self.task.window[1] - self.task.window[0]) * rounds)), 1
        )
        care, batches = (
            Care(WIDTH, rounds, CAUTION),
            (people[n : n + size] for n in range(0, len(people), size)),
        )
        return sum(-np.inf if self.over() else columns.generate(*given, batch, care) for batch in batches)

    def _price_together(self, people: np.ndarray, rounds: int) -> float:
        if not self.helper:
            return self._price(people, self.desk, rounds)
        half = self.helper[0].submit(self._price, people[1::2].copy(), self.helper[1], rounds)
        return self._price(people[::2].copy(), self.desk, rounds) + half.result()

    def generate(self, times: int = 1, sweeps: int = 0) -> None:
        """Add rows for everyone who is open. They take turns, or they would all rush to the same gaps."""
        people = self._part[0]
        turns = min(max(len(people) // 4, 1), TURNS)
        for turn in range(times * turns):
            if not self.over():
                balance(
                    self.prices.band, self.task, self.pool, people, self.counters, (sweeps or SWEEPS) // turns
                )
                self._price_together(people[turn % turns :: turns].copy(), ROUNDS)

    def floor(self) -> float:
        """With the whole roster open and no spread steered: no roster's weighted sum is below this."""
        counters = self.counters
        balance(self.prices.band, self.task, self.pool, self.everyone, counters, SWEEPS)
        own = self._price_together(self.everyone, 25)
        price, band = self.task.up[counters], self.prices.band[counters]
        bound = np.where(price > 0, band[:, HIGH], np.where(price < 0, band[:, LOW], 0))
        cost = np.where(price > 0, band[:, OVER], band[:, UNDER])
        # Shared counters are whole numbers, so a square is least at a whole miss.
        miss = np.where(band[:, SQUARED] > 0, np.round(np.abs(price) / np.maximum(2 * cost, TINY)), 0)
        shared = (
            cost * miss**2 - np.abs(price) * miss + price * (self.model.counters.offset[counters] - bound)
        )
        return own + shared.sum() if own < BREACH else -np.inf

    def value(self) -> float:
        """The open rows' cost under their weights, with the shared counters' misses at present prices."""
        pool, people = self.pool, self._part[0]
        price, band = self.task.up[self.counters], self.prices.band[self.counters]
        bound = np.where(price > 0, band[:, HIGH], np.where(price < 0, band[:, LOW], 0))
        used = pool.weight[people] > 0
        return float(
            pool.own[people][used] @ pool.weight[people][used] + price @ (pool.load[self.counters] - bound)
        )

    def settle(self, least: int, most: int, until: float = np.inf) -> None:
        """Generate rows until the value has stayed level for a third of the rounds."""
        values: list[float] = []
        while len(values) < most and not self.over() and time.monotonic() < until:
            self.generate(sweeps=EARLY_SWEEPS)
            values.append(self.value())
            if len(values) >= least and np.ptp(values[len(values) * 2 // 3 - 1 :]) < self.jump / 6:
                return

    def lean(self, rounds: int, until: float = np.inf) -> None:
        """With the whole roster open, raise the discounts over these rounds or until then, and round."""
        cell, began, done = self.prices.cell, time.monotonic(), 0.0
        usual, discount = cell.copy(), np.zeros_like(cell)
        for n in range(1, rounds + 1):
            size = self.jump * LEANING[0] ** (1 - done) * LEANING[1] ** done
            favour(self.pool, cell, discount, KEPT, (1 - KEPT) * size)
            self.generate()
            done = max(n / rounds, (time.monotonic() - began) / max(until - began, TINY))
            if (
                done >= 1
                or self.over()
                or not columns.agreement(self.task, self.pool, self.everyone, self._open)
            ):
                break
        favour(self.pool, cell, discount, 0.0, 0.0)
        cell[:] = usual
        self._round()

    def dive(self, retreats: int, until: float = np.inf) -> None:
        """Fix the most decided cells, a few at a time, then round. It hurries to end by `until`.

        A step that makes the value jump is taken back, and some people's cells are all opened again.
        """
        people, fixed = self._part[0], self.task.fixed
        opened, value, share = fixed[people], self.value(), SHARE
        began, rounds, taken = time.monotonic(), 0, 0
        while not self.over():
            count = columns.agreement(self.task, self.pool, people, self._open)
            if not count or share >= 1:
                break
            place, before = min(int(count * (1 - share)), count - 1), fixed[people]
            columns.fix(
                self.task, self.pool, people, min(np.partition(self._open[:count], place)[place], SURE)
            )
            for _round in range(PATIENCE if share < 5 * SHARE else 3):
                self.generate()
                rounds += 1
                if (new := self.value()) < value + self.jump / 8:
                    break
            taken += 1
            affordable = (until - time.monotonic()) * rounds / (time.monotonic() - began + 1e-9)
            if new > value + self.jump and retreats and affordable > HURRY:
                fixed[people] = np.where(self.rng.random((len(people), 1)) < FREED, opened, before)
                self.generate(4)
                retreats, rounds = retreats - 1, rounds + 4
            else:
                value, share = new, max(SHARE, rounds / taken / max(affordable, 1))
        self._round()

    def _round(self) -> None:
        """Everyone who is open takes their heaviest row, then their best reply to the others."""
        people = self._part[0]
        for person in people:
            row = self.pool.rows[person, self.pool.weight[person].argmax()]
            columns.adopt(
                self.model, self.prices, self.state, self.task, self.desk.path.used, person, row, True
            )
        self._open_up(*self._part)
        self.respond(people, Care(2 * WIDTH, 6, 1.0, keep=False))

    def anneal(self, hottest: float, coldest: float, moves: int) -> None:
        """Cool over this many moves, and keep the best roster seen."""
        state, levels = self.state, len(self.step)
        furnace = Furnace(
            self.seed, self.step, np.full(levels, 6.0), state.grid.copy(), state.penalties.copy()
        )
        focus = self.focus if state.penalties[0] < TINY else 0
        for heat in np.geomspace(hottest, coldest, stages := max(moves // 30_000, 8)):
            if not self.over():
                anneal(self.model, state, furnace, focus, heat, moves // stages)
        if not np.allclose(state.penalties, furnace.penalties, rtol=0, atol=TINY):
            self.take(furnace.grid)
