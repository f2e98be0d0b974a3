"""An audited plan, with all that is known of it."""

from datetime import datetime
from typing import Any, Literal, Self

from pydantic import Field

from planning.changes import Change, since_published
from planning.findings import Audit
from planning.problem import Plan, Problem, audit
from planning.rows import Origin, Record

Status = Literal["optimal", "feasible", "conflict", "unknown", "broken"]


class Party(Record):
    """A row, or a setting, that takes part in a conflict."""

    text: str
    origin: Origin | None = None


class Conflict(Record):
    """A small set of Must rows that cannot all hold."""

    text: str
    rows: tuple[Party, ...] = ()
    cure: str = ""  # the smallest change that ends it
    confirmed: bool = False  # these rows alone were solved again, and proved to collide


class Result(Record):
    problem: Problem = Field(discriminator="kind")
    plan: Plan
    audit: Audit
    status: Status
    method: str = ""  # empty if the plan was only checked
    seconds: float = 0
    bounds: tuple[float, ...] = ()  # for the first of `audit.penalties`: no plan can do better, rank by rank
    conflicts: tuple[Conflict, ...] = ()
    changes: tuple[Change, ...] | None = None  # from the published plan, if there is one
    measures: dict[str, Any] = Field(default_factory=dict)  # a method's own figures, as JSON data

    @classmethod
    def checked(cls, problem: Problem, plan: Plan, now: datetime | None = None) -> Self:
        """The result of auditing a plan without solving."""
        found = audit(problem, plan, now=now)
        status: Status = "feasible" if found.legal else "broken"
        changes = since_published(problem, plan)
        return cls(problem=problem, plan=plan, audit=found, status=status, changes=changes)
