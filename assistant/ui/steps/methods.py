"""The time allowed and, under advanced options, choosing a method or comparing several."""

from typing import Any

import streamlit as st

from assistant.compare import Comparison
from assistant.jobs import Task
from assistant.ui import markup, session
from assistant.ui.desk import Desk
from assistant.ui.preferences import SECONDS
from assistant.ui.views import curves
from planning.language import _, current
from planning.relevance import idle
from solvers import methods_for
from solvers.methods import called


def time_allowed(label: str, seconds: float, key: str = "time-for-each", **more: Any) -> float:
    def said(seconds: float) -> str:
        return f"{seconds:g} s" if seconds < 60 else f"{seconds / 60:g} min"

    index = SECONDS.index(int(seconds))
    return float(st.selectbox(label, SECONDS, index, format_func=said, filter_mode=None, key=key, **more))


def _option(desk: Desk, field: str, key: str) -> dict[str, Any]:
    """For a widget. It is heard in a callback, which runs even if a click on Solve cuts the drawing short."""
    drawn = getattr(desk.options, field)

    def change() -> None:
        if (value := st.session_state.get(key, drawn)) != getattr(desk.options, field):
            desk.choose(**{field: value})

    return {"key": key, "on_change": session.handler(change)}


def choose(desk: Desk) -> None:
    markup.heading(_("Solving"))
    time_allowed(_("Time allowed"), desk.options.time_limit, **_option(desk, "time_limit", "time-allowed"))
    markup.hint(
        _("It ends sooner if no better plan exists. You can stop at any time and keep the best so far.")
    )
    if desk.plan:
        markup.hint(_("Solving again starts from the current plan, and leaves what is pinned alone."))
    with st.expander(_("Advanced options")):
        offered = methods_for(desk.problem)
        named = {method: called(method) for method in offered}
        st.radio(
            _("Method"),
            list(offered),
            list(offered).index(desk.options.method),
            captions=[_(text) for text in offered.values()],
            format_func=named.__getitem__,
            **_option(desk, "method", f"method-{desk.problem.kind}-{current()}"),
        )
        if desk.plan:
            st.button(_("Solve from scratch"), on_click=session.handler(desk.solve, afresh=True))
        chosen = st.pills(
            _("Methods to compare"),
            list(offered),
            selection_mode="multi",
            default=list(offered),
            format_func=named.__getitem__,
        )
        task = Task(kind="compare", options=desk.options, methods=tuple(chosen))
        st.button(
            _("Compare these methods"),
            disabled=len(chosen) < 2,
            on_click=session.handler(desk.start, task, "methods"),
        )
        markup.hint(_("Each method gets the time allowed, one after another."))


def comparison(desk: Desk, found: Comparison) -> None:
    markup.table(*found.table(idle(desk.problem), called))
    markup.hint(
        _(
            "Lower is better. Ideal is the least that each objective can lose when it is the only one. "
            "Vmoy is the average distance from those ideals, with higher priorities counting more."
        )
    )
    picture, methods = st.columns([3, 2], gap="medium")
    with picture:
        curves.compared(found)
    with methods:
        for entry in found.entries:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                about = entry.refusal or _(methods_for(desk.problem).get(entry.method, ""))
                st.html(markup.tag("strong", called(entry.method)) + markup.tag("div", about, kind="wp-soft"))
                if entry.plan:
                    st.button(
                        _("Take this plan"),
                        key=f"take-{entry.method}",
                        on_click=session.handler(desk.take, entry.plan),
                    )
