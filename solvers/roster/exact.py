"""CP-SAT over the primitives, one rank after another."""

from contextlib import suppress

from planning.result import Conflict
from planning.roster.frame import frame_of
from planning.roster.lowering import lower
from planning.roster.model import Roster, RosterProblem
from solvers.roster.best import Best
from solvers.roster.conflicts import closest_seconds, explain
from solvers.roster.cpsat import Interrupted, RosterModel
from solvers.roster.sat_search import Ladder
from solvers.roster.trimming import trim
from solvers.run import Outcome, Run

# With few workers CP-SAT drops most of its strategies, which costs more than sharing the cores does.
FEWEST_WORKERS = 8


def solve(problem: RosterProblem, run: Run, start: Roster | None) -> Outcome:
    best = Best(lower(frame_of(problem)), run, start)
    run.keep_back(best.audit_seconds())
    return finish(best)


def finish(best: Best) -> Outcome:
    """Go on from the best roster so far with CP-SAT alone."""
    lowered, run = best.lowered, best.run
    workers = 1 if run.workers == 1 else max(run.workers, FEWEST_WORKERS)
    with suppress(Interrupted):
        Ladder(RosterModel(lowered, over=best.over), best, workers).climb()
    conflicts: tuple[Conflict, ...] = ()
    if best.impossible:
        with run.at_most(run.left * 0.6):
            conflicts = explain(lowered, run, None)
        with run.at_most(closest_seconds(lowered)), suppress(Interrupted):
            Ladder(RosterModel(lowered, lambda _source: True, run.over), best, workers, bending=True).climb()
    trim(best)
    outcome = best.outcome()
    outcome.conflicts = conflicts
    return outcome
