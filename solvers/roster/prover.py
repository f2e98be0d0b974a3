"""CP-SAT's part in the default engine: rows that the beam cannot make legal, conflicts, and proofs."""

from collections.abc import Sequence
from functools import cached_property

from ortools.sat.python import cp_model

from planning.result import Conflict
from solvers.roster.best import Best
from solvers.roster.conflicts import Inquiry, closest_seconds, explain, personal_conflicts
from solvers.roster.cpsat import RosterModel
from solvers.roster.sat_search import Ladder

# In cells times the values that they can hold. CP-SAT seldom proves anything of a larger roster.
PROVABLE, SEARCHABLE = 6_000, 150_000


class Prover:
    def __init__(self, best: Best) -> None:
        self.best, self.run, self.lowered = best, best.run, best.lowered

    @cached_property
    def ladder(self) -> Ladder:
        return Ladder(RosterModel(self.lowered, over=self.best.over), self.best, 1)

    def _give_up(self) -> None:
        self.best.impossible = True
        if self.run.iterations is None:
            self.run.deadline -= max(self.run.left - closest_seconds(self.lowered), 0)

    def mend_rows(self, people: Sequence[int]) -> tuple[Conflict, ...]:
        """Find each of these people a legal row, or the conflict in their own rules."""
        best, stuck = self.best, []
        with self.run.at_most(self.run.left * 0.6):
            for person in people:
                if self.run.over():
                    break
                inquiry = Inquiry(self.lowered, self.run, person)
                collides, grid = inquiry.attempt(inquiry.parts(inquiry.rows))
                if collides:
                    stuck.append(person)
                elif grid:
                    best.offer([*best.grid[:person], grid[person], *best.grid[person + 1 :]])
            conflicts = personal_conflicts(self.lowered, self.run, stuck)
        if stuck:
            self._give_up()
        return tuple(conflicts)

    def find_legal(self) -> tuple[Conflict, ...]:
        """Find a roster that keeps the Must rules, or the rows that collide."""
        frame = self.lowered.frame
        if len(frame.people) * frame.periods * frame.UNKNOWN > SEARCHABLE:
            return ()
        share = 2 if self.run.workers > 1 else 4
        if (
            self.ladder.step(0, self.run.left / share, patient=False) != cp_model.INFEASIBLE
            or self.best.legal
        ):
            return ()
        self.best.impossible = True
        conflicts = explain(self.lowered, self.run, self.best.grid)
        self._give_up()
        return conflicts

    def prove(self, size: int) -> None:
        """Go down the levels for as long as each is proved in a small part of the time."""
        best = self.best
        replanning = self.lowered.frame.problem.repair is not None
        while size <= (SEARCHABLE if replanning else PROVABLE) and not best.over():
            level = best.settled
            self.ladder.step(
                level, self.run.left / (4 if replanning or size < PROVABLE / 4 else 12), patient=False
            )
            if best.settled == level:
                return
