"""The page of an open plan: its bar, its four steps, and the assistant beside them."""

from functools import partial
from typing import Any

import streamlit as st

from assistant.jobs import Job, Jobs
from assistant.store import Missing
from assistant.ui import markup, preferences, progress, session, signin, versions
from assistant.ui.desk import Desk
from assistant.ui.steps import inputs, plan, priorities, publishing, sheet
from planning import wording
from planning.language import N_, _, current
from templates.plan_sheet import KINDS

STEPS = {
    "inputs": (N_("Inputs"), inputs.show),
    "priorities": (N_("Priorities"), priorities.show),
    "plan": (N_("The plan"), plan.show),
    "download": (N_("Download"), publishing.show),
}


def show(plan_id: str) -> None:
    store = session.store()
    try:
        # The job is read first: if it has ended, the plan that is read next holds its result.
        job = Jobs(store).latest(plan_id)
        desk = Desk(store, store.open(plan_id))
    except Missing as error:
        session.complain([str(error)])
        st.button(_("All plans"), icon=":material/arrow_back:", on_click=session.go)
        return
    step = _bar(desk, job)
    chatting = "chat" in st.query_params
    work, *side = st.columns([72, 28] if chatting else 1)
    with work, wording.within(desk.problem):
        session.show_trouble()
        with st.empty():
            if step != "inputs" and (tables := sheet.unsaved(desk)):
                text = _(
                    "Your edits to {tables} are not saved, so they do not count yet. Save them under Inputs."
                )
                markup.notice("warn", text.format(tables=wording.listing(tables)))
        with st.empty():
            progress.show(desk, job)
        with st.container(key=f"step-{step}"):
            session.guarded(STEPS[step][1])(desk)
    if chatting:
        from assistant.ui import chat_panel  # its word lists are loaded only for those who use it

        with side[0]:
            chat_panel.show(desk, job)


def _bar(desk: Desk, job: Job | None) -> str:
    saved, store = desk.saved, desk.store
    with st.container(key="top", horizontal=True, vertical_alignment="center", gap="xsmall"):
        _icon_button("home", _("All plans"), "arrow_back", on_click=session.go)
        title = markup.tag("div", desk.problem.name or KINDS[desk.problem.kind](), kind="wp-title")
        last = markup.tag("div", _("Saved: {change}").format(change=saved.label), kind="wp-soft wp-line")
        with st.container(key="heading"):
            st.html(title + last)
        names = {
            name: f"{n}\u00a0·\u00a0{_(title)}" for n, (name, (title, _show)) in enumerate(STEPS.items(), 1)
        }
        step = session.switch("step", _("Steps"), names, "plan" if desk.plan else "inputs")
        st.space("xsmall")
        undo = session.handler(desk.go_to, saved.parent, _("Undo"), store.undo)
        redo = session.handler(desk.go_to, saved.undone, _("Redo"), store.redo)
        _icon_button("undo", _("Undo"), "undo", on_click=undo, disabled=not saved.can_undo)
        _icon_button("redo", _("Redo"), "redo", on_click=redo, disabled=not saved.can_redo)
        history = session.handler(desk.pop_up, _("Versions"), versions.show)
        _icon_button("versions", _("Versions"), "history", on_click=history)
        other = "en" if current() == "fr" else "fr"
        _icon_button(
            "language",
            session.LANGUAGES[other],
            "translate",
            on_click=partial(preferences.choose_language, other),
        )
        signin.sign_out_button(key="icon-sign-out")
        st.button(_("Assistant"), icon=":material/chat_bubble:", key="assistant", on_click=_toggle_chat)
        st.button(
            _("Solve again") if desk.plan else _("Solve"),
            icon=":material/play_arrow:",
            type="primary",
            key="solve",
            disabled=bool(job and job.active),
            on_click=session.handler(desk.solve),
        )
    return step


def _icon_button(key: str, label: str, icon: str, **options: Any) -> None:
    """The style sheet hides the label from the eye, but not from a screen reader."""
    st.button(label, icon=f":material/{icon}:", help=label, key=f"icon-{key}", **options)


def _toggle_chat() -> None:
    if st.query_params.pop("chat", None) is None:
        st.query_params["chat"] = "open"
