"""What an audit says of a plan."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Literal, Self

from planning.objectives import MUST, Objective, Rank
from planning.rows import Origin, Record

TOLERANCE = 1e-6  # penalties this close are equal


class Finding(Record):
    """One thing that the plan misses, in a planner's words."""

    rule: str  # the English name of the rule or built-in objective
    text: str
    objective: str = MUST
    must: bool = True
    penalty: float = 1  # the row's weight times its miss, before the objective's weight
    kind: Literal["breach", "open shift", "unplaced"] = "breach"
    reason: str = ""  # what stands in the way of an open shift or an unplaced activity
    missing: int = 0  # people short, for an open shift
    people: tuple[str, ...] = ()  # or resources
    dates: tuple[date, ...] = ()
    half: str = ""  # in a post rota: AM or PM, the last half-day that it is about
    shifts: tuple[str, ...] = ()
    activities: tuple[str, ...] = ()
    origin: Origin | None = None


class Score(Record):
    name: str
    priority: Rank
    weight: float
    penalty: float


class Audit(Record):
    scores: tuple[Score, ...]  # every objective that is on, in order of priority
    findings: tuple[Finding, ...]  # Must first, then in order of priority

    @classmethod
    def of(cls, objectives: Sequence[Objective], findings: Iterable[Finding]) -> Self:
        active = [objective for objective in objectives if objective.on]
        place = {MUST: -1} | {objective.name: n for n, objective in enumerate(active)}
        kept = sorted((f for f in findings if f.objective in place), key=lambda f: place[f.objective])
        totals: dict[str, float] = defaultdict(float)
        for finding in kept:
            totals[finding.objective] += finding.penalty
        scores = (
            Score(name=o.name, priority=o.priority, weight=o.weight, penalty=round(totals[o.name], 9))
            for o in active
        )
        return cls(scores=tuple(scores), findings=tuple(kept))

    @property
    def legal(self) -> bool:
        """Whether the plan keeps every Must rule."""
        return not any(finding.must for finding in self.findings)

    @property
    def penalties(self) -> tuple[float, ...]:
        """The Must breaches, then each rank's weighted total. Compare two with `better`."""
        ranks: dict[Rank, float] = {"Must": sum(f.penalty for f in self.findings if f.must)}
        for score in self.scores:
            if score.priority != MUST:
                ranks[score.priority] = ranks.get(score.priority, 0) + score.weight * score.penalty
        return tuple(ranks.values())


def better(these: Iterable[float], those: Iterable[float]) -> bool:
    """Whether these penalties beat those, rank by rank."""
    for mine, theirs in zip(these, those, strict=True):
        if abs(mine - theirs) > TOLERANCE:
            return bool(mine < theirs)
    return False
