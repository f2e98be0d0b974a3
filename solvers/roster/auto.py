"""The default engine. CP-SAT answers until the kernels are compiled, and for too intricate patterns."""

import threading

from planning.roster.frame import frame_of
from planning.roster.lowering import lower
from planning.roster.model import Roster, RosterProblem
from solvers import compiled
from solvers.roster.automaton import TooIntricate
from solvers.roster.best import Best
from solvers.roster.trimming import trim
from solvers.run import Outcome, Run

KERNELS = "solvers.roster.warm"


def solve(problem: RosterProblem, run: Run, start: Roster | None) -> Outcome:
    best = Best(lower(frame_of(problem)), run, start)
    run.keep_back(best.audit_seconds())
    if run.iterations is not None:
        compiled.build(KERNELS)
    elif not compiled.ready(KERNELS):
        compiled.build_in_background(KERNELS)
        outcome = _meanwhile(best)
        if best.over() or best.impossible or not compiled.ready(KERNELS):
            return outcome
    return search(best)


def search(best: Best) -> Outcome:
    from solvers.roster.flatten import flatten
    from solvers.roster.portfolio import Portfolio

    if best.over():
        trim(best)
        return best.outcome()
    try:
        portfolio = Portfolio(flatten(best.lowered), best)
    except TooIntricate:
        return _cp_sat(best)
    portfolio.solve()
    trim(best)
    outcome = best.outcome()
    outcome.conflicts, outcome.measures = portfolio.conflicts, {"engine": "columns"}
    return outcome


def _cp_sat(best: Best) -> Outcome:
    from solvers.roster.exact import finish

    outcome = finish(best)
    outcome.measures = {"engine": "CP-SAT"}
    return outcome


def _meanwhile(best: Best) -> Outcome:
    """CP-SAT, until it is done or the kernels are ready."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(0.25):
            best.ended = compiled.ready(KERNELS) and not best.impossible and best.run.left > 2

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        return _cp_sat(best)
    finally:
        done.set()
        watcher.join()
        best.ended = False
