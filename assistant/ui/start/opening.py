"""Turning to a plan that was just made or read, with what the reader had to say of its file."""

from collections.abc import Sequence

import streamlit as st

from assistant.ui import session
from planning.faults import Fault
from planning.problem import Plan, Problem


def begin(problem: Problem, plan: Plan | None = None, remarks: Sequence[Fault] = ()) -> None:
    turn_to(session.store().create(problem, plan).id, remarks)


def turn_to(plan_id: str, remarks: Sequence[Fault]) -> None:
    st.session_state[f"remarks-{plan_id}"] = tuple(remarks)
    session.go(plan=plan_id, **({"step": "inputs"} if remarks else {}))
