"""Running CP-SAT on a roster model: one solve that can be stopped, and one level after another."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from math import ceil, floor
from typing import Any

from ortools.sat.python import cp_model

from planning.findings import TOLERANCE
from solvers.roster.best import Best
from solvers.roster.cpsat import RosterModel
from solvers.run import Run

FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)
WORK_PER_ROUND = 0.1  # CP-SAT's deterministic seconds, when a run counts rounds


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, heard: Callable[[Sequence[int]], None]) -> None:
        super().__init__()
        self.heard = heard

    def on_solution_callback(self) -> None:
        self.heard(list(self.response_proto.solution))


def search(
    model: RosterModel,
    run: Run,
    seconds: float,
    enough: Callable[[], bool] = bool,
    heard: Callable[[Sequence[int]], None] | None = None,
    **settings: Any,
) -> tuple[Any, cp_model.CpSolver]:
    """One solve, which ends early if the run stops or `enough()`. `heard` gets solutions as they come."""
    solver = cp_model.CpSolver()
    usual: dict[str, Any] = {"num_workers": 1, "random_seed": run.seed, "catch_sigint_signal": False}
    if run.iterations is None:
        usual["max_time_in_seconds"] = max(min(seconds, run.left), 0.001)
    else:
        settings |= {"num_workers": 1, "max_deterministic_time": max(run.iterations * WORK_PER_ROUND, 1)}
    for name, value in (usual | settings).items():
        setattr(solver.parameters, name, value)
    done = threading.Event()
    latest: deque[Sequence[int]] = deque(maxlen=1)

    def watch() -> None:
        # Scoring here keeps the solver's threads free, and skips solutions that come faster than that.
        while not done.wait(0.05):
            if run.over() or enough():
                solver.stop_search()  # repeated, as it does nothing before the solve has started
            elif heard and latest and run.iterations is None:
                heard(latest.pop())

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        status = solver.solve(model.model, _Listener(latest.append) if heard else None)
    finally:
        done.set()
        watcher.join()
    if heard and status in FOUND:
        heard(list(solver.response_proto.solution))
    return status, solver


class Ladder:
    """Minimises one level at a time, holding those before it where the best roster has them."""

    def __init__(self, model: RosterModel, best: Best, workers: int, bending: bool = False) -> None:
        self.model, self.best, self.run, self.workers, self.bending = model, best, best.run, workers, bending

    def _hint(self) -> None:
        """CP-SAT often ignores a partial hint, so a first solve with the cells fixed fills in the rest."""
        self.model.hint(self.best.grid)
        status, solver = search(self.model, self.run, 2, fix_variables_to_their_hinted_value=True)
        if status in FOUND:
            solution, hint = list(solver.response_proto.solution), self.model.model.proto.solution_hint
            self.model.model.clear_hints()
            hint.vars.extend(range(len(solution)))
            hint.values.extend(solution)

    def step(self, level: int, seconds: float, patient: bool = True) -> Any:
        """Work on one level for some seconds; if `patient`, for longer while there is no roster at all."""
        best, model, until = self.best, self.model, time.monotonic() + seconds

        def enough() -> bool:
            late = time.monotonic() > until and self.run.iterations is None
            return (
                best.ended or best.settled > level or (late and (best.legal or self.bending or not patient))
            )

        def heard(solution: Sequence[int]) -> None:
            best.offer(model.read(solution, best.grid))

        if not best.legal and not self.bending:
            # With nothing to minimise, a first roster comes far sooner.
            model.model.clear_objective()
            status, _solver = search(model, self.run, self.run.left, enough, heard, num_workers=self.workers)
            if not best.legal or best.settled > level:
                return status
        given, held = best.penalties, best.legal or (self.bending and level > 0)
        for earlier in range(level if held else 0):
            penalty, scale = model.penalty(earlier)
            model.model.add(penalty <= floor(given[earlier] * scale + 0.5))
        penalty, scale = model.penalty(level)
        if held and best.bounds[level] and best.settled >= level:
            model.model.add(penalty >= floor(best.bounds[level] * scale + TOLERANCE))
        model.model.minimize(penalty)
        if held or self.bending:
            self._hint()
        settings: dict[str, Any] = {"num_workers": self.workers}
        if self.workers == 1:
            settings["linearization_level"] = 2
        status, solver = search(model, self.run, self.run.left, enough, heard, **settings)
        if status in FOUND:
            proved = ceil(solver.best_objective_bound - TOLERANCE) / scale
            if status == cp_model.OPTIMAL and abs(proved - best.penalties[level]) * scale < 1:
                proved = best.penalties[level]
            best.bound(level, proved, given)
        return status

    def climb(self) -> None:
        """Share the time that is left among the levels; one that ends early leaves its time to the next."""
        levels = self.best.lowered.levels
        for level in range(0 if self.bending else min(1, levels - 1), levels):
            if self.best.over():
                return
            if self.best.settled <= level and (not self.best.legal or self.best.penalties[level] > TOLERANCE):
                share = 1 if level == levels - 1 else 1.5 / (levels - level + 0.5)
                if self.step(level, self.run.left * share) == cp_model.INFEASIBLE and not self.best.legal:
                    self.best.impossible = True
                    return
