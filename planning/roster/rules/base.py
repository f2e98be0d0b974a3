"""What all rules have: a row, an objective, the people concerned, and a way to report a finding."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, ClassVar

from planning.findings import TOLERANCE, Finding
from planning.objectives import MUST, Objective
from planning.roster.frame import Frame, Line, members
from planning.roster.model import HALVES, Rule
from planning.roster.primitives import Pattern, Primitive, Tally, Term, matches
from planning.roster.rules.phrases import Phrases
from planning.rows import Origin


class RosterRule:
    """`audit` reads a finished plan and returns findings; `lower` rewrites the rule into primitives."""

    name: str

    def __init__(self, frame: Frame, objective: Objective, origin: Origin | None, weight: float = 1) -> None:
        self.frame, self.objective, self.origin = frame, objective, origin
        # No weight makes a Must rule free to break.
        self.weight = weight or float(objective.must)
        self.say = Phrases(frame)
        self.people: Sequence[int] = range(len(frame.people))

    def sentence(self) -> str:
        raise NotImplementedError

    def audit(self, lines: list[Line]) -> Iterable[Finding]:
        raise NotImplementedError

    def lower(self) -> Iterable[Primitive]:
        raise NotImplementedError

    def finding(
        self, text: str, penalty: float, people: Iterable[int], periods: Iterable[int], **more: Any
    ) -> Finding:
        """`penalty` is the miss after growth, before the row's weight."""
        periods = list(periods)
        return Finding(
            rule=self.name,
            text=text,
            objective=self.objective.name,
            must=self.objective.must,
            penalty=self.weight * penalty,
            people=tuple(self.frame.people[person] for person in people),
            dates=tuple(dict.fromkeys(map(self.frame.date, periods))),
            half=HALVES[max(periods) % 2] if periods and self.frame.per_day == 2 else "",
            origin=self.origin,
            **more,
        )

    def pattern(
        self,
        steps: Sequence[int],
        starts: Collection[int],
        penalty: float = 1,
        people: Sequence[int] | None = None,
    ) -> Pattern:
        who = self.people if people is None else people
        return Pattern(self, Term(who, starts, tuple(steps), self.weight * penalty))

    def tally(
        self, terms: Iterable[Term], low: float | None, high: float | None, offset: float = 0, cost: float = 1
    ) -> Tally:
        return Tally(self, tuple(terms), low, high, self.weight * cost, self.weight * cost, offset)

    def settled(self, terms: Iterable[Term]) -> float:
        """What these terms have already counted in History."""
        past, before = self.frame.past, range(-self.frame.lead, 0)
        return sum(
            t.weight * matches(t, past[p], before) for t in terms if min(t.starts) < 0 for p in t.people
        )

    @property
    def all_periods(self) -> range:
        return range(-self.frame.lead, self.frame.periods)


class PersonalRule(RosterRule):
    """A rule that looks at one person at a time."""

    def audit(self, lines: list[Line]) -> Iterator[Finding]:
        for person in self.people:
            yield from self.check(person, lines[person])

    def check(self, person: int, line: Line) -> Iterable[Finding]:
        raise NotImplementedError


class SheetRule(RosterRule):
    """A rule that a planner writes as a row of the Rules sheet."""

    meaning: ClassVar[str]
    uses: ClassVar[tuple[str, ...]]  # the fields that it reads, beside who, objective and weight
    needs: ClassVar[tuple[str, ...]] = ()  # those that cannot be empty; "min|max" means either
    example: ClassVar[dict[str, Any]]

    def __init__(self, frame: Frame, row: Rule) -> None:
        super().__init__(
            frame, frame.objectives.get(row.objective) or frame.objectives[MUST], row.origin, row.weight
        )
        self.row = row
        self.people = frame.who(row.who)

    @cached_property
    def sets(self) -> list[int]:
        return self.frame.shift_sets(self.row.shifts)

    @cached_property
    def chosen(self) -> dict[int, int]:
        return self.frame.when(self.row.days)

    @cached_property
    def sequences(self) -> list[tuple[int, ...]]:
        steps = (tuple(map(self.frame.shifts, sequence)) for sequence in self.row.pattern.sequences)
        return list(dict.fromkeys(steps))

    def holding(self, line: Line, mask: int) -> list[int]:
        """The chosen periods in which the line has one of these values, and it counts."""
        values, chosen = set(members(mask)), self.chosen
        return [t for t in chosen if line[t] in values and chosen[t] >> line[t] & 1]

    def sentence(self) -> str:
        return self.say.about(self.row.who, self.clause(), self.row.days if "days" in self.uses else None)

    def clause(self) -> str:
        """The sentence without its people and days, in lower case."""
        raise NotImplementedError


def outside(value: float, low: float | None, high: float | None) -> float:
    """How far a value is beyond its limits; negative below them."""
    if low is not None and value < low - TOLERANCE:
        return value - low
    return value - high if high is not None and value > high + TOLERANCE else 0


def by_mask(masks: Iterable[tuple[int, int]]) -> dict[int, list[int]]:
    """The periods that share each non-empty mask, from (period, mask) pairs."""
    periods: dict[int, list[int]] = {}
    for period, mask in masks:
        if mask:
            periods.setdefault(mask, []).append(period)
    return periods
