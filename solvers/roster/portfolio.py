"""The default engine's threads: column generation and annealing on each, and CP-SAT where it can prove."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from planning.result import Conflict
from solvers.roster.arrays import Model
from solvers.roster.best import Best
from solvers.roster.desk import desk_for
from solvers.roster.scoring import recount, state_of
from solvers.roster.searcher import Searcher

if TYPE_CHECKING:
    from solvers.roster.prover import Prover

# Above this many edges in one round of pricing, two threads share the first dive; below, each makes its own.
SHARED_DIVE = 1.5e6
MOST_THREADS = 4


class Portfolio:
    def __init__(self, model: Model, best: Best) -> None:
        self.model, self.best, self.run = model, best, best.run
        self.conflicts: tuple[Conflict, ...] = ()

    def _score(self, grid: object) -> tuple[float, ...]:
        with self.best.lock:
            self._state.draft[:] = grid
            recount(self.model, self._state)
            return tuple(self._state.penalties.round(9).tolist())

    def _prover(self) -> "Prover":
        """Loading OR-Tools takes a while, so it waits until there is a first roster."""
        from solvers.roster.prover import Prover

        return Prover(self.best)

    def solve(self) -> None:
        best, run = self.best, self.run
        self._state = state_of(self.model, best.grid)
        best.score = self._score
        best.offer(best.grid)
        first = Searcher(self.model, best, 0)
        first.build()
        first.catch_up()
        if len(people := first.diver.in_breach()):
            self.conflicts = self._prover().mend_rows(people.tolist())
        diver = first.diver
        threads = min(run.workers, MOST_THREADS)
        with ThreadPoolExecutor(max(threads - 1, 1)) as executor:
            shared = threads > 1 and diver.edges * diver.state.grid.size > SHARED_DIVE
            if shared:
                diver.helper = executor, desk_for(self.model)
                first.first_dive()
                diver.helper = None
            others = [executor.submit(self._thread, None, n, not shared, n == 1) for n in range(1, threads)]
            self._thread(first, 0, not shared, threads == 1)
            for other in others:
                other.result()

    def _thread(self, searcher: Searcher | None, number: int, dives: bool, proves: bool) -> None:
        best, run = self.best, self.run
        try:
            if best.over():
                return
            searcher = searcher or Searcher(self.model, best, number)
            replanning = best.lowered.frame.problem.repair is not None
            if dives and not (proves and replanning and run.workers > 1):
                searcher.first_dive()
            if proves:
                if not replanning:
                    searcher.work(until=lambda: searcher.rounds >= 12 or run.elapsed > run.left / 4)
                self._prove(searcher)
            searcher.work()
        finally:
            best.ended = best.ended or number == 0 or not best.over()  # a thread that fails ends the others

    def _prove(self, searcher: Searcher) -> None:
        from solvers.roster.cpsat import Interrupted

        best, run, prover = self.best, self.run, self._prover()
        with suppress(Interrupted):
            for _turn in range(2):
                if best.over() or best.impossible:
                    return
                if not best.legal:
                    self.conflicts = prover.find_legal()
                if best.legal:
                    prover.prove(int(np.sum(self.model.allowed)))
                halfway = run.elapsed + run.left / 2
                searcher.work(until=lambda halfway=halfway: run.elapsed > halfway)  # type: ignore[misc]
