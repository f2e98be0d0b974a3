"""What the store holds and hands back."""

import zlib
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import lru_cache
from typing import Any, Self

from pydantic import Field

from assistant import clock
from assistant.actions.base import Renaming
from assistant.store.publication import Publication
from planning.changes import Change, since_published
from planning.language import Language, current
from planning.problem import Plan, Problem, audit
from planning.result import Conflict, Result, Status
from planning.rows import Record
from planning.unit import Kind


class Solved(Record):
    """What a solve knew beyond its plan. The audit is made again when read, in the current language."""

    status: Status
    method: str = ""
    seconds: float = 0
    bounds: tuple[float, ...] = ()
    conflicts: tuple[Conflict, ...] = ()
    changes: tuple[Change, ...] | None = None  # read only where no plan is published, as in the first schema
    measures: dict[str, Any] = Field(default_factory=dict)

    @classmethod
    def of(cls, result: Result) -> Self:
        return cls(**{name: getattr(result, name) for name in cls.model_fields if name != "changes"})


class Content(Record):
    """One version of a saved plan."""

    problem: Problem = Field(discriminator="kind")
    plan: Plan | None = None
    solved: Solved | None = None  # only while the plan is as the solve left it
    renamings: tuple[Renaming, ...] = ()  # all that were made since the plan was opened


def packed(record: Record) -> bytes:
    return zlib.compress(record.model_dump_json().encode(), 3)


@lru_cache(maxsize=16)
def unpacked(data: bytes, published: bytes | None) -> tuple[Content, int | None]:
    """A version with the published plan in its problem, and the number of the version that was published.

    Equal bytes give the very same objects, so what is cached by problem survives a page's rerun.
    """
    content = Content.model_validate_json(zlib.decompress(data))
    if not published:
        return content, None
    publication = Publication.model_validate_json(zlib.decompress(published))
    problem = publication.within(content.problem, content.renamings)
    return content.model_copy(update={"problem": problem}), publication.version if problem.published else None


@dataclass(frozen=True)
class Summary:
    """A saved plan, for a list."""

    id: str
    name: str
    kind: Kind
    start: date
    end: date
    has_plan: bool
    changed: datetime


@dataclass(frozen=True)
class Version:
    number: int
    parent: int | None
    saved: datetime
    label: str  # what made it, in the current language
    current: bool


@dataclass(frozen=True)
class Saved:
    """A saved plan as it stood when it was opened. Give it back to the store to change it."""

    id: str
    revision: int  # grows with every change, undo and redo
    version: int
    parent: int | None  # the version before this one
    label: str
    undone: int | None  # the version that Redo leads to
    content: Content
    published: int | None  # the version that people were given
    _results: dict[tuple[Language, bool], Result] = field(default_factory=dict, compare=False, repr=False)

    @property
    def problem(self) -> Problem:
        return self.content.problem

    @property
    def plan(self) -> Plan | None:
        return self.content.plan

    @property
    def can_undo(self) -> bool:
        return self.parent is not None

    @property
    def can_redo(self) -> bool:
        return self.undone is not None

    def result(self, reasons: bool = True) -> Result | None:
        """The audited plan, with what its solve found if nothing was changed since."""
        if self.plan is None:
            return None
        key = (current(), reasons)
        if key not in self._results:
            found = audit(self.problem, self.plan, reasons, clock.now(self.problem))
            solved = self.content.solved or Solved(status="feasible" if found.legal else "broken")
            if self.problem.published is not None:
                solved = solved.model_copy(update={"changes": since_published(self.problem, self.plan)})
            self._results[key] = Result(problem=self.problem, plan=self.plan, audit=found, **dict(solved))
        return self._results[key]
