"""Other plans that are as good, side by side, to choose from."""

import streamlit as st

from assistant.jobs import Task
from assistant.ui import markup, session
from assistant.ui.adjust.before_after import movements
from assistant.ui.desk import Desk
from assistant.ui.views import marked
from planning.language import _


def show(desk: Desk) -> None:
    job = desk.jobs.latest(desk.saved.id, "alternatives")
    if job and job.active:
        return
    ended = job if job and job.state == "done" and job.version == desk.saved.version else None
    found = ended.product.alternatives if ended else ()
    if not found:
        if ended:
            markup.notice(
                "plain", _("No really different plan that is as good was found in the time allowed.")
            )
        markup.hint(
            _("Wardplan can look for plans that are about as good as this one, but really different.")
        )
        task = Task(kind="alternatives", options=desk.options)
        st.button(
            _("Find alternatives"),
            icon=":material/call_split:",
            on_click=session.handler(desk.start, task, "alternatives"),
        )
        return
    names = [_("Alternative {number}").format(number=number + 1) for number in range(len(found))]
    for name, other, column in zip(names, found, st.columns(max(len(found), 2), border=True), strict=False):
        with column:
            markup.heading(name)
            markup.hint(
                _("{percent} % differs from the current plan.").format(percent=round(100 * other.difference))
            )
            movements(other.effect.scores)
            st.button(
                _("Take this plan"), key=f"take-{name}", on_click=session.handler(desk.take, other.plan)
            )
    shown = st.pills(_("Alternatives"), names, default=names[0], required=True, label_visibility="collapsed")
    other = found[names.index(shown)]
    marked.show(desk.problem, other.plan, other.effect.changes, "alternative")
