"""A job while it waits and runs, and what there is to say if it ends badly."""

import streamlit as st

from assistant.jobs import Job
from assistant.ui import markup, session
from assistant.ui.desk import Desk
from assistant.ui.views import curves
from planning.language import N_, _, ngettext

DOING = {
    "solve": N_("Looking for the best plan"),
    "replan": N_("Mending the plan with as few changes as possible"),
    "alternatives": N_("Looking for other plans that are as good"),
    "compare": N_("Trying each method in turn"),
    "what if": N_("Trying it on a copy of the plan"),
}


def show(desk: Desk, job: Job | None) -> None:
    if job and job.active:
        with st.container(border=True, key="progress"):
            _watch(desk, job.id)
    elif job and job.state in ("failed", "aside"):
        with st.container(horizontal=True, vertical_alignment="center"):
            markup.notice("bad" if job.state == "failed" else "warn", job.message)
            if job.product.plan:
                st.button(_("Take the result"), on_click=session.handler(desk.jobs.take, job, desk.saved))
            st.button(_("Close"), on_click=session.handler(desk.jobs.dismiss, job))


@st.fragment(run_every=0.7)
@session.guarded
def _watch(desk: Desk, number: int) -> None:
    job = desk.jobs.get(number)
    if not job.active:
        st.rerun()
    words, picture = st.columns([2, 3], vertical_alignment="center", gap="medium")
    with words:
        markup.write(_(DOING[job.task.kind]) + "…", "wp-strong")
        st.progress(min(job.seconds / job.expected_seconds, 1.0), _state(job))
        st.button(
            _("Stop and keep the best"),
            icon=":material/stop_circle:",
            key="stop",
            disabled=job.stopping,
            on_click=session.handler(desk.jobs.stop, job),
        )
    with picture:
        if job.curve:
            curves.live(desk.problem, desk.plan, job)


def _state(job: Job) -> str:
    if job.stopping:
        return _("Stopping")
    if job.ahead:
        text = ngettext("Waiting for {count} other plan", "Waiting for {count} other plans", job.ahead)
        return text.format(count=job.ahead)
    return _("{done} s of at most {total} s").format(done=int(job.seconds), total=round(job.expected_seconds))
