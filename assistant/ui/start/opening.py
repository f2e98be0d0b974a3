"""Turning to what was just read: a plan, with the reader's remarks, or a grid of the planner's own."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from uuid import uuid4

import streamlit as st

from assistant.ui import session
from importers.grid.finding import Grid
from planning.faults import Fault
from planning.problem import Plan, Problem


@dataclass(frozen=True)
class Found:
    """The grids of a workbook that is no template."""

    grids: tuple[Grid, ...]
    plan_id: str  # the plan that was open, if any
    key: str
    # What the planner changed in the table of codes: by sheet, then by code, then by column.
    corrections: dict[str, dict[str, dict[str, str]]] = field(default_factory=dict)


def offer(grids: Sequence[Grid], plan_id: str) -> None:
    st.session_state["own grid"] = Found(tuple(grids), plan_id, uuid4().hex)
    session.go(grid="found")


def begin(problem: Problem, plan: Plan | None = None, remarks: Sequence[Fault] = ()) -> None:
    turn_to(session.store().create(problem, plan).id, remarks)


def turn_to(plan_id: str, remarks: Sequence[Fault]) -> None:
    st.session_state[f"remarks-{plan_id}"] = tuple(remarks)
    session.go(plan=plan_id, **({"step": "inputs"} if remarks else {}))
