"""What a job is asked to do, and what is known of it."""

import zlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from assistant.actions import AnyAction
from assistant.alternatives import Alternative
from assistant.answers import Answer
from assistant.compare import Comparison
from planning.language import Language
from planning.problem import Plan
from planning.rows import Record
from planning.selectors import Moment
from solvers import Options

Kind = Literal["solve", "replan", "alternatives", "compare", "what if"]
# "aside": the plan was edited while it was being solved, so the result waits among its versions.
State = Literal["queued", "running", "done", "aside", "failed", "cancelled"]


class Task(Record):
    kind: Kind = "solve"
    options: Options = Options()
    language: Language = "en"
    afresh: bool = False  # solve: do not start from the current plan
    since: Moment | None = None  # what began before this stays; empty: now
    count: int = 3  # alternatives
    methods: tuple[str, ...] = ()  # compare; empty: all
    actions: tuple[AnyAction, ...] = ()  # what if


class Product(Record):
    """What a job made. A solve or a replan also saves its plan as a version."""

    plan: Plan | None = None
    alternatives: tuple[Alternative, ...] = ()
    comparison: Comparison | None = None
    answer: Answer | None = None


def _unpacked(data: bytes | None) -> Product:
    return Product.model_validate_json(zlib.decompress(data)) if data else Product()


@dataclass(frozen=True)
class Job:
    id: int
    plan_id: str
    version: int  # the one that it started from
    task: Task
    state: State
    ahead: int  # jobs before it, while it is queued
    seconds: float  # since it left the queue
    stopping: bool
    message: str  # for "failed" and "aside": what happened and what to do
    curve: tuple[tuple[float, tuple[float, ...]], ...]  # each better plan: seconds, `Audit.penalties`
    saved_as: int | None  # the version that holds its result
    data: bytes | None = field(repr=False)

    @property
    def active(self) -> bool:
        return self.state in ("queued", "running")

    @property
    def expected_seconds(self) -> float:
        """The most that it should take. A comparison gives the limit to each method, and to the ideals."""
        return self.task.options.time_limit * (
            len(self.task.methods) + 1 if self.task.kind == "compare" else 1
        )

    @cached_property
    def product(self) -> Product:
        """While it runs, and after a crash, `plan` is the best so far."""
        return _unpacked(self.data)
