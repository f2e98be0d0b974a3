"""Marking the plan that people were given, and showing how the plan stands with them and with the clock."""

import streamlit as st

from assistant import clock
from assistant.ui import downloads, markup, session
from assistant.ui.desk import Desk
from exporters import calls
from planning.changes import count, since_published
from planning.language import _, ngettext
from planning.selectors import Moment
from planning.timetable.sentences import moment


def _untold(desk: Desk) -> int:
    return count(since_published(desk.problem, desk.plan) or ()) if desk.plan else 0


def badges(desk: Desk) -> None:
    """Beside the verdict: the clock, once the plan is under way, and what is still to be told."""
    if now := clock.under_way(desk.problem):
        label = _("Kept up to {when}").format(when=moment(Moment.at(now)))
        opening = session.handler(desk.pop_up, _("The past stays"), _past, width="small")
        st.button(label, icon=":material/lock_clock:", type="tertiary", key="clock", on_click=opening)
    if untold := _untold(desk):
        label = ngettext("{count} change to tell", "{count} changes to tell", untold).format(count=untold)
        st.button(label, icon=":material/call:", key="untold", on_click=desk.turn_to, args=("changes",))
    elif desk.problem.published_at:
        st.html(markup.chip(_("Published"), "good"), width="content")


def _past(desk: Desk) -> None:
    markup.write(
        _(
            "This plan is under way. No solve, replan or offer changes what has begun. "
            "To record what really happened, change it by hand."
        )
    )
    if st.button(_("Solve the whole plan again, the past too"), key="whole"):
        desk.solve(since=Moment(desk.problem.start))
        st.rerun()


def after_download(desk: Desk) -> None:
    """The first download of a plan offers to mark it, once in a visit."""
    asked = f"publication-offered-{desk.saved.id}"
    if desk.plan and not desk.problem.published_at and not st.session_state.get(asked):
        st.session_state[asked] = True
        desk.pop_up(_("Are you giving this plan out?"), _first, width="small")


def _first(desk: Desk) -> None:
    markup.write(_why())
    with st.container(horizontal=True):
        if st.button(_("Mark it as published"), type="primary", key="publish-now"):
            desk.step(desk.store.publish)
            st.rerun()
        if st.button(_("It is still a draft")):
            st.rerun()


def _why() -> str:
    return _("Once it is marked as published, every later change is listed with the people to tell.")


def button(desk: Desk, key: str) -> None:
    if _untold(desk):
        asking = session.handler(desk.pop_up, _("Has everyone been told?"), _again)
        st.button(_("Everyone has been told…"), icon=":material/campaign:", key=key, on_click=asking)
    elif desk.plan and not desk.problem.published_at:
        marking = session.handler(desk.step, desk.store.publish)
        st.button(_("Mark it as published"), icon=":material/campaign:", key=key, on_click=marking)


def _again(desk: Desk) -> None:
    markup.write(
        _(
            "This version becomes the published plan, and the list of changes starts again. "
            "Download the list and the calendars first: later calendars will not cancel these events."
        )
    )
    with st.container(horizontal=True):
        downloads.of_plan(_("Download the workbook"), desk.saved, ".xlsx", key="told-workbook")
        downloads.of_plan(_("Download all the calendars"), desk.saved, ".zip", key="told-calendars")
    if st.button(_("Mark it as published"), type="primary", key="publish-now"):
        desk.step(desk.store.publish)
        st.rerun()


def panel(desk: Desk) -> None:
    """On the Download step."""
    problem = desk.problem
    if desk.plan is None:
        return
    with st.container(horizontal=True, vertical_alignment="center", border=True, key="publication"):
        if _untold(desk):
            markup.write(calls.counted(problem, since_published(problem, desk.plan) or ()), "wp-strong")
            st.button(_("See whom to tell"), on_click=desk.turn_to, args=("changes",))
        elif problem.published_at:
            text = _("People have this plan: it was published on {when}.")
            markup.write(text.format(when=moment(Moment.at(problem.published_at))))
        else:
            markup.write(_("This plan is a draft.") + " " + _why())
        button(desk, "publish")
        if problem.published is not None and not (problem.published_at and _untold(desk)):
            forgetting = session.handler(desk.step, desk.store.unpublish)
            st.button(_("Back to a draft"), type="tertiary", key="unpublish", on_click=forgetting)
