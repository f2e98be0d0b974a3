"""Step 3: the plan, and the ways to look at it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from assistant.ui import markup, publication, session
from assistant.ui.adjust import alternatives, before_after, events, roster, timetable
from assistant.ui.desk import Desk
from assistant.ui.steps import methods
from assistant.ui.views import charts, scores
from planning.language import _
from planning.result import Result
from planning.roster.model import RosterProblem

View = tuple[str, Callable[[], None]]


def show(desk: Desk) -> None:
    asked = st.query_params.get("view")
    result = desk.saved.result(
        reasons=asked == "findings"
    )  # reasons take time, and an edit must feel instant
    views = (_views(desk, result) if result else {}) | _products(desk)
    if not views:
        job = desk.jobs.latest(desk.saved.id)
        if not (job and job.active):
            markup.notice(
                "plain", _("There is no plan yet. Press Solve when the inputs and priorities suit you.")
            )
        return
    if result:
        with st.container(
            horizontal=True, vertical_alignment="center", gap="small", wrap=False, key="standing"
        ):
            scores.strip(result)
            publication.badges(desk)
        scores.conflicts(result)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="views"):
        view = session.switch(
            "view", _("View"), {name: title for name, (title, _draw) in views.items()}, pills=True
        )
        if result:
            st.space("stretch")
            events.buttons(desk)
    with st.container(key=f"view-{view}"):
        views[view][1]()


def _views(desk: Desk, result: Result) -> dict[str, View]:
    views: dict[str, View]
    if isinstance(desk.problem, RosterProblem):
        posts = desk.problem.kind == "posts"
        views = {
            "plan": (_("By doctor") if posts else _("By person"), partial(roster.by_person, desk, result)),
            "other": (_("By post") if posts else _("By shift"), partial(roster.by_shift, desk, result)),
        }
    else:
        views = {"plan": (_("By resource"), partial(timetable.show, desk, result, False))}
        if any(row.patient for row in desk.problem.appointments):
            views["other"] = (_("By patient"), partial(timetable.show, desk, result, True))
    return views | {
        "findings": (_("Findings"), partial(scores.findings, result)),
        "charts": (_("Charts"), partial(charts.show, result)),
        "changes": (_("Before and after"), partial(before_after.show, desk, result)),
        "alternatives": (_("Alternatives"), partial(alternatives.show, desk)),
    }


def _products(desk: Desk) -> dict[str, View]:
    """What was worked out on the side, for as long as the plan stays as it was."""
    views: dict[str, View] = {}
    for kind, name, title in (("compare", "methods", _("Methods")), ("what if", "what-if", _("What if"))):
        job = desk.jobs.latest(desk.saved.id, kind)
        if job and job.active:
            views[name] = (title, lambda: None)
        elif (
            job
            and (found := job.product.comparison)
            and desk.problem == desk.store.open(desk.saved.id, job.version).problem
        ):
            views[name] = (title, partial(methods.comparison, desk, found))
        elif job and (answer := job.product.answer) and job.version == desk.saved.version:
            views[name] = (title, partial(events.supposed, desk, answer))
    return views
