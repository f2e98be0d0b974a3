"""An open plan, as the page last showed it.

A click acts on the desk that it was drawn from. If another tab has moved on since, the store refuses it, and
the desk catches up, so that the next try works.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import streamlit as st

from assistant import clock
from assistant.actions import Action, TakePlan, outcome
from assistant.actions.beyond import in_the_past
from assistant.actions.merging import merged
from assistant.actions.names import renamed_plan
from assistant.jobs import Jobs, Task
from assistant.store import Saved, Stale, Store
from assistant.store.publication import renamings_between
from assistant.ui import markup, preferences, session
from planning import wording
from planning.faults import InputError
from planning.language import _, current, ngettext
from planning.problem import Plan, Problem
from planning.selectors import Moment
from solvers import Options, methods_for

MOST_LINES = 40  # of what a change also does


@dataclass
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
    def now(self) -> datetime | None:
        return clock.now(self.problem)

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

    @contextmanager
    def _catching_up(self) -> Iterator[None]:
        try:
            yield
        except Stale:
            self.saved = self.store.open(self.saved.id)
            raise

    def step(self, move: Callable[..., Saved], *arguments: Any) -> "Desk":
        """Any of the store's changes to this plan."""
        with self._catching_up():
            return Desk(self.store, move(self.saved, *arguments))

    def apply(self, *changes: Action) -> "Desk":
        """For changes of which the planner has seen all. Otherwise use `ask`."""
        return self.step(self.store.apply, *changes)

    def beyond(self, *changes: Action) -> tuple[str, ...]:
        return outcome(changes, self.problem, self.plan, self.now).beyond

    def ask(self, *changes: Action, then: Callable[[], Any] | None = None) -> None:
        """Make the changes at once if they do no more than they say. If they do, show that first."""

        def save() -> None:
            self.apply(*changes)
            if then:
                then()

        if not self.beyond(*changes):
            return save()
        with wording.within(self.problem):
            said = changes[0].sentence(self.problem, self.plan)
        if more := len(changes) - 1:
            said += "; " + ngettext("and {count} more change", "and {count} more changes", more).format(
                count=more
            )
        return self.pop_up(_("Before this is saved"), _confirm, said, lambda: self.beyond(*changes), save)

    def go_to(self, version: int, said: str, move: Callable[..., Saved], *arguments: Any) -> None:
        """Undo, redo or go back; but if that would rewrite what has begun, ask first."""
        target = self.store.open(self.saved.id, version)
        plan = renamed_plan(
            target.plan, *renamings_between(target.content.renamings, self.saved.content.renamings)
        )
        if lines := in_the_past(self.problem, self.plan, plan, self.now):
            revision = self.saved.revision

            def save() -> None:
                with self._catching_up():  # after another change, Undo would mean something else
                    move(replace(self.saved, revision=revision), *arguments)

            self.pop_up(_("Before this is saved"), _confirm, said, lambda: lines, save)
        else:
            self.step(move, *arguments)

    def pop_up(self, title: str, draw: Callable[..., None], *arguments: Any, **options: Any) -> None:
        """A dialog, drawn by `draw(desk, *arguments)`. If it is out of date, it is drawn again."""
        refusals: list[str] = []

        def body() -> None:
            with st.empty():
                if refusals:
                    markup.notice("warn", refusals.pop())
            try:
                with wording.within(self.problem):
                    draw(self, *arguments)
            except Stale as error:
                refusals.append(str(error))
                st.rerun(scope="fragment")

        session.pop_up(title, body, **options)

    def doing(self, *changes: Action) -> Callable[[], None]:
        """For a button."""
        return session.handler(self.ask, *changes)

    def take(self, plan: Plan) -> None:
        """A plan that was worked out a while ago. What has begun since stays."""
        state = self.problem, self.plan
        self.apply(TakePlan(plan=merged(state, state, plan, self.now)))
        self.turn_to()

    def start(self, task: Task, view: str = "") -> None:
        """Queue the task, by default from now, and turn to the view that will show its result."""
        now = self.now
        if now and now.date() > self.problem.end and not task.since:
            raise InputError.saying(
                _("this plan is over, and stays as it was worked. Start the next period.")
            )
        self.jobs.start(self.saved, task.replace(since=task.since or (Moment.at(now) if now else None)))
        self.turn_to(view)

    def solve(self, afresh: bool = False, since: Moment | None = None) -> None:
        self.start(Task(options=self.options, afresh=afresh, since=since))

    def replan(self, since: Moment | None) -> None:
        self.start(Task(kind="replan", options=replace(self.options, method="auto"), since=since), "changes")

    def turn_to(self, view: str = "") -> None:
        st.query_params.update(step="plan", view=view or "plan")


def also(lines: Sequence[str]) -> None:
    """What a change does beyond what was asked."""
    if lines:
        more = len(lines) - MOST_LINES
        footer = (
            ngettext("And {count} more.", "And {count} more.", more).format(count=more) if more > 0 else ""
        )
        markup.notice("warn", _("Be aware of this too"), lines[:MOST_LINES], footer)


def _confirm(_desk: Desk, said: str, lines: Callable[[], Sequence[str]], save: Callable[[], None]) -> None:
    markup.write(said, "wp-strong")
    also(lines())
    with st.container(horizontal=True):
        if st.button(_("Go ahead"), type="primary", key="go-ahead"):
            save()
            st.rerun()
        if st.button(_("Change nothing")):
            st.rerun()
