"""A problem as primitives."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from planning.objectives import levels
from planning.roster.catalogue import rules_of
from planning.roster.frame import Frame, Grid
from planning.roster.model import Roster
from planning.roster.primitives import Cell, Pattern, Primitive, Source, Spread, Tally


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
    choices = frame.choices
    if anchor := frame.problem.anchor:
        past = max(frame.period(anchor.first_day), 0)
        rows = zip(frame.grid(anchor.plan), choices, strict=True)
        choices = [[1 << value for value in row[:past]] + masks[past:] for row, masks in rows]
    lowered = Lowered(frame, choices)
    for rule in rules_of(frame):
        lowered.add(rule.lower())
    return lowered
