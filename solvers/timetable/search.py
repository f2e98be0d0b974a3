"""One thread of the compiled search: it gives each rank that is still open a turn, in order."""

from collections.abc import Iterator

import numpy as np

from planning.findings import better
from solvers.timetable.budget import Budget
from solvers.timetable.incumbent import Incumbent
from solvers.timetable.kernels.annealing import anneal
from solvers.timetable.kernels.arrays import CHANGES, FINISH, NEVER, OUT, PLACING, Tables
from solvers.timetable.kernels.ejection import eject
from solvers.timetable.kernels.workbench import Workbench, empty_penalties

ROUND = 1_000_000  # units of work between two looks at the clock: some hundredths of a second
HOT, COLD = 0.2, 0.02
BINDING = 1e9  # the rate of a Must objective while ejecting


class Search:
    def __init__(self, incumbent: Incumbent, tables: Tables, thread: int) -> None:
        self.incumbent, self.tables = incumbent, tables
        self.seeds = (incumbent.run.seed, thread)
        self.bench = Workbench(incumbent.choices, tables, *self.seeds)
        # Ejection gets a board of its own, so that what its weights have learnt lasts from turn to turn.
        self.packer: Workbench | None = None
        activities = tables.activities
        self.placing, self.finish = tables.terms["level"][[PLACING, FINISH]].tolist()
        usual = activities["left_out"].mean()
        self.worth = np.sqrt(activities["left_out"] / usual) + 0.05 if usual else np.ones(len(activities))
        self.worth[activities["required"] > 0] = 4 * self.worth.max()
        self.round = min(ROUND, 20_000 * len(activities))
        for level, least in enumerate(empty_penalties(tables, len(incumbent.bounds), ~self.bench.possible)):
            incumbent.bound(level, float(least))

    def cycle(self, budget: Budget) -> None:
        """A rank that settles early leaves its share to the later ones."""
        incumbent, levels = self.incumbent, range(len(self.incumbent.bounds))
        for level in levels:
            later = sum(not incumbent.settled(n) for n in levels[level + 1 :])
            share = 1 / (1 + later) if level > self.placing and level else 0.85
            turn = budget.part(max(share, 0.5) if later else 1)
            if level in (0, self.placing):
                if self.tables.terms["level"][CHANGES] >= 0:  # short chains disturb a published plan least
                    self._anneal(level, turn.part(0.2))
                self._pack(level, turn.part(0.7 if self._alone(level) else 0.2))
            if level == self.finish:
                self._shorten(level, turn.part(0.5))
            self._anneal(level, turn)

    def _alone(self, level: int) -> bool:
        """Whether placing more is all that this rank asks, and it may be possible to place everything."""
        activities = self.tables.activities
        missing = self.bench.possible.sum() - len(self.incumbent.draft)
        return bool(missing) and (self.packer is None or missing <= 3 + len(activities) / 50 or not level)

    def _rounds(self, level: int, budget: Budget, bench: Workbench) -> Iterator[float]:
        """The share of the budget that is spent, before each round; after it, a better plan is offered."""
        incumbent, desk = self.incumbent, bench.desk
        for spent in budget.rounds(lambda: incumbent.settled(level)):
            yield spent
            if better(desk.best_penalties, incumbent.penalties):
                incumbent.offer(bench.draft(desk.best), np.round(desk.best_penalties, 9) + 0)

    def _anneal(self, level: int, budget: Budget) -> None:
        if self.incumbent.settled(level) or self.incumbent.over():
            return
        bench, activities = self.bench, self.tables.activities
        bench.load(self.incumbent.best()[0])
        bench.focus(level)
        weight = activities["weight"] * (self.worth if level <= self.placing or not level else 1)
        weight = np.where(activities["frozen"], NEVER, weight * np.where(activities["before"] != OUT, 2, 1))
        bench.desk.weight[:], bench.desk.banned[:], bench.desk.counters["scale"] = (
            weight,
            0,
            bench.units()[level],
        )
        for spent in self._rounds(level, budget, bench):
            anneal(
                self.tables, bench.board, bench.desk, level, weight, HOT * (COLD / HOT) ** spent, self.round
            )

    def _start_ejecting(self, bench: Workbench) -> None:
        activities = self.tables.activities
        bench.load(self.incumbent.best()[0])
        slots = activities["weight"] * max(activities["length"].mean(), 1)
        bench.desk.weight[:] = np.where(activities["frozen"], NEVER, slots * self.worth)
        bench.desk.rate[:] = np.where(self.tables.terms["level"] == 0, BINDING, 0)
        bench.desk.rate[PLACING] = 0

    def _pack(self, level: int, budget: Budget) -> None:
        if self.incumbent.settled(level) or self.incumbent.over():
            return
        if self.packer is None:
            self.packer = Workbench(self.incumbent.choices, self.tables, *self.seeds, 1)
            self._start_ejecting(self.packer)
        packer, done = self.packer, False
        for _spent in self._rounds(level, budget, packer):
            if done:
                break
            done = eject(self.tables, packer.board, packer.desk, self.worth, -OUT, self.round)

    def _shorten(self, level: int, budget: Budget) -> None:
        """Bring the end forward by ejection, a minute at a time, for as long as everything finds a place."""
        bench, deadline = self.bench, OUT
        if self.incumbent.settled(level) or self.incumbent.over():
            return
        self._start_ejecting(bench)
        done = not bench.board.totals["unplaced"][0]
        for _spent in self._rounds(level, budget, bench):
            if done:
                deadline = int(bench.board.totals["finish"][0]) - 1
            elif deadline == OUT:
                break
            done = eject(self.tables, bench.board, bench.desk, self.worth, deadline, self.round)
