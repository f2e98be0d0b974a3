"""A problem as primitives."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from planning.objectives import levels
from planning.roster.catalogue import rules_of
from planning.roster.frame import Frame, Grid
from planning.roster.model import Roster
from planning.roster.primitives import Cell, Pattern, Primitive, Source, Spread, Tally, matches


@dataclass
class Lowered:
    """All that an engine needs. Penalties are a vector: level 0 is Must, then one level for each rank."""

    frame: Frame
    choices: Grid  # what each cell can hold at all; a replan's past holds one value
    cells: list[Cell] = field(default_factory=list)
    patterns: list[Pattern] = field(default_factory=list)  # of two steps or more
    tallies: list[Tally] = field(default_factory=list)
    spreads: list[Spread] = field(default_factory=list)
    rows: list[Pattern] = field(default_factory=list)  # patterns of one step: many cells at once

    def __post_init__(self) -> None:
        self._levels = levels(self.frame.objectives.values())
        self.levels = 1 + max(self._levels.values())

    def level(self, source: Source) -> int:
        return self._levels[source.objective.name]

    def weight(self, source: Source) -> float:
        """What a primitive's price is multiplied by within its level."""
        return 1 if source.objective.must else source.objective.weight

    def add(self, primitives: Iterable[Primitive]) -> None:
        for part in primitives:
            if isinstance(part, Cell):
                self.cells.append(part)
            elif isinstance(part, Pattern):
                if part.term.people and part.term.starts and all(part.term.steps):
                    (self.patterns if len(part.term.steps) > 1 else self.rows).append(part)
            elif isinstance(part, Tally):
                self.tallies.append(part)
            else:
                self.spreads.append(part)

    @property
    def primitives(self) -> list[Primitive]:
        return [*self.cells, *self.rows, *self.patterns, *self.tallies, *self.spreads]

    def only(self, primitives: Iterable[Primitive]) -> "Lowered":
        """The same cells under other primitives."""
        part = Lowered(self.frame, self.choices)
        part.add(primitives)
        return part

    def grid(self, plan: Roster | None) -> Grid:
        """A plan's values. One that a cell cannot hold becomes Off, or else the last that it can."""
        off = self.frame.OFF
        return [
            [
                v if m >> v & 1 else off if m >> off & 1 else m.bit_length() - 1
                for v, m in zip(row, masks, strict=True)
            ]
            for row, masks in zip(self.frame.grid(plan), self.choices, strict=True)
        ]


def lower(frame: Frame) -> Lowered:
    anchor = frame.problem.anchor
    past = min(max(frame.period(anchor.first_day), 0), frame.periods) if anchor else 0
    lines = frame.lines(anchor.plan) if anchor and past else []
    frozen = [
        [1 << v for v in line[:past]] + masks[past:]
        for line, masks in zip(lines, frame.choices, strict=False)
    ]
    lowered = Lowered(frame, frozen or frame.choices)
    for rule in rules_of(frame):
        forgiven = past and rule.objective.must
        lowered.add(
            filter(None, (_still_open(part, lines, past) for part in rule.lower()))
            if forgiven
            else rule.lower()
        )
    return lowered


def _still_open(part: Primitive, lines: Grid, past: int) -> Primitive | None:
    """A Must primitive, less what a replan's frozen past has broken already."""
    if isinstance(part, Cell):
        return part if part.period >= past else None
    if isinstance(part, Pattern) and part.term.repeat is None:
        starts = [start for start in part.term.starts if start + len(part.term.steps) > past]
        return Pattern(part.source, part.term._replace(starts=starts))
    if isinstance(part, Tally):
        if part.terms and all(
            start + len(term.steps) <= past for term in part.terms for start in term.starts
        ):
            return None
        if part.high is not None and all(term.weight > 0 for term in part.terms):
            had = sum(
                term.weight * matches(term, lines[p], range(past)) for term in part.terms for p in term.people
            )
            return part._replace(high=max(part.high, part.offset + had))
    return part
