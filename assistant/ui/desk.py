"""An open plan, as the page last showed it.

A click acts on the desk that it was drawn from. If another tab has moved on since, the store refuses it.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from assistant.actions import Action, TakePlan
from assistant.jobs import Jobs, Task
from assistant.store import Saved, Store
from assistant.ui import preferences, session
from planning.language import current
from planning.problem import Plan, Problem
from planning.selectors import Moment
from solvers import Options, methods_for


@dataclass(frozen=True)
class Desk:
    store: Store
    saved: Saved

    @property
    def problem(self) -> Problem:
        return self.saved.problem

    @property
    def plan(self) -> Plan | None:
        return self.saved.plan

    @property
    def jobs(self) -> Jobs:
        return Jobs(self.store)

    @property
    def options(self) -> Options:
        """How this tab solves."""
        chosen = preferences.options()
        return chosen if chosen.method in methods_for(self.problem) else replace(chosen, method="auto")

    def choose(self, **options: Any) -> None:
        preferences.choose_options(**options)

    def key(self, name: str) -> str:
        """For a widget that shows part of the plan, and so must start afresh when the plan changes."""
        return f"{name}-{self.saved.id}-{self.saved.revision}-{current()}"

    def apply(self, *changes: Action) -> "Desk":
        return Desk(self.store, self.store.apply(self.saved, *changes))

    def doing(self, *changes: Action) -> Callable[[], None]:
        """For a button."""
        return session.handler(self.apply, *changes)

    def take(self, plan: Plan) -> None:
        self.apply(TakePlan(plan=plan))
        self.turn_to()

    def start(self, task: Task, view: str = "") -> None:
        """Queue the task, and turn to the view that will show its result."""
        self.jobs.start(self.saved, task)
        self.turn_to(view)

    def solve(self, afresh: bool = False) -> None:
        self.start(Task(options=self.options, afresh=afresh))

    def replan(self, since: Moment | None) -> None:
        self.start(Task(kind="replan", options=replace(self.options, method="auto"), since=since), "changes")

    def turn_to(self, view: str = "") -> None:
        st.query_params.update(step="plan", view=view or "plan")
