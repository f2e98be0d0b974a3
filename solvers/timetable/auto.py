"""The `auto` method: the compiled search, with CP-SAT beside it to prove small problems and stop early."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from functools import partial

from planning.objectives import FINISH_EARLY, PLACE_EVERYTHING
from planning.timetable.model import Timetable, TimetableProblem
from solvers import compiled
from solvers.run import Outcome, Run
from solvers.timetable.budget import Budget, Meter
from solvers.timetable.incumbent import Incumbent

KERNELS = "solvers.timetable.warm"
PROVABLE = 700  # pairs of an activity and a resource that it may use, up to which CP-SAT gets a turn
ROOMY = 2_000_000  # resources times slots, beyond which a board's memory matters more than its speed
PROVING_SHARE = 0.3  # of one thread's time
FIRST_SECONDS, FIRST_ROUNDS = 0.5, 8  # the least length of the first cycle
Cycle = Callable[[Budget], None]


def solve(problem: TimetableProblem, run: Run, start: Timetable | None) -> Outcome:
    incumbent = Incumbent(problem, run, start)
    if run.iterations is None and not incumbent.over() and not compiled.ready(KERNELS):
        compiled.build_in_background(KERNELS)
        _explain(incumbent)
        _cpsat(incumbent, run.workers, lambda: compiled.ready(KERNELS))
    if not incumbent.over() and (run.iterations is not None or compiled.ready(KERNELS)):
        search(incumbent)
    return incumbent.outcome()


def search(incumbent: Incumbent) -> None:
    run, threads = incumbent.run, _threads(incumbent)
    pairs = sum(
        len(a.named) + sum(len(role.candidates) for role in a.roles) for a in incumbent.choices.activities
    )

    def work(thread: int) -> None:
        if incumbent.over():
            return
        cycle, whole = threads(thread), Meter(incumbent).whole()
        for turn, budget in enumerate(
            whole.cycles(FIRST_SECONDS if run.iterations is None else FIRST_ROUNDS)
        ):
            cycle(budget.part(0.4) if budget is whole and not turn else budget)
            if not turn:
                if not thread:
                    _explain(incumbent)
                if thread == run.workers - 1 and pairs <= PROVABLE:
                    _cpsat(incumbent, 1, run.over, whole.left * PROVING_SHARE)
                if budget is whole:
                    cycle(whole)

    if run.workers == 1:
        return work(0)
    with ThreadPoolExecutor(run.workers) as pool:
        try:
            for task in [pool.submit(copy_context().run, work, thread) for thread in range(run.workers)]:
                task.result()
        finally:
            incumbent.abandoned = True  # after an error or Ctrl-C, the other threads must not run on
    return None


def _threads(incumbent: Incumbent) -> Callable[[int], Cycle]:
    """What makes each thread's search. Numba is imported here, once the kernels are known to be ready."""
    from solvers.timetable.kernels.flatten import flatten
    from solvers.timetable.project.evolution import Evolution
    from solvers.timetable.project.pools import Pools
    from solvers.timetable.search import Search

    choices = incumbent.choices
    large = len(choices.frame.names) * choices.frame.slots > ROOMY
    tables = flatten(choices, most_listed=60 if large else 4)
    placing, finish = (choices.term(name).level for name in (PLACE_EVERYTHING, FINISH_EARLY))
    pools = Pools(choices) if 0 <= placing < finish else None

    def thread(number: int) -> Cycle:
        general = Search(incumbent, tables, number)
        if pools is None or not pools.fits:
            return general.cycle
        return partial(
            _as_project, incumbent, Evolution(incumbent, pools, number).cycle, general.cycle, finish
        )

    return thread


def _as_project(incumbent: Incumbent, evolve: Cycle, general: Cycle, finish: int, budget: Budget) -> None:
    """Serial schedules know only of the end, so any other open rank gets the general search too."""
    others = [level for level in range(len(incumbent.bounds)) if level != finish]
    shared = (
        sum(incumbent.choices.term(name).level == finish for name in incumbent.choices.frame.objectives) > 1
    )
    alone = not shared and all(map(incumbent.settled, others))
    evolve(budget if alone else budget.part(0.5))
    if not alone:
        general(budget)


def _explain(incumbent: Incumbent) -> None:
    if incumbent.penalties[0] and not incumbent.conflicts:
        from solvers.timetable.conflicts import explain

        explain(incumbent)


def _cpsat(
    incumbent: Incumbent, workers: int, over: Callable[[], bool], seconds: float | None = None
) -> None:
    """With `seconds`, it is there for the proof; without, it stands in for the search."""
    if not incumbent.over():
        from solvers.timetable.cpsat.ranks import Ranks

        iterations = incumbent.run.iterations
        ranks = Ranks(incumbent, workers, over, effort=(iterations or 0) / 100)
        ranks.solve(proving=seconds is not None, seconds=seconds if iterations is None else None)
