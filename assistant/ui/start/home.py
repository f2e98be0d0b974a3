"""The first page: get a template, upload it, or try an example; and the saved plans."""

from functools import partial

import streamlit as st

from assistant.store import Summary
from assistant.ui import downloads, markup, session, signin, versions
from assistant.ui.start import batches, opening, uploads
from assistant.ui.steps import drafts
from exporters.workbook import template_bytes
from planning import wording
from planning.language import N_, _, current
from planning.text import fold
from planning.unit import Kind
from templates.examples import EXAMPLES
from templates.plan_sheet import KINDS

USES: dict[Kind, str] = {
    "roster": N_("Days, evenings and nights, for nurses or doctors"),
    "posts": N_("Doctors on posts, by half-day"),
    "tasks": N_("Recurring tasks, as in a pharmacy"),
    "appointments": N_("Patients, with the staff and rooms they need"),
}
LISTED = 8  # saved plans, before a search is offered


def show() -> None:
    with st.container(key="home"):
        with st.container(key="top", horizontal=True, vertical_alignment="center"):
            promise = _(
                "Rosters and timetables for hospitals, from Excel to Excel. Your data stays with you."
            )
            st.html(
                markup.tag("div", "Wardplan", kind="wp-brand") + markup.tag("div", promise, kind="wp-lead")
            )
            session.language_switch()
            signin.sign_out_button()
        session.show_trouble()
        template, upload = st.columns(2, border=True)
        with template:
            _templates()
        with upload:
            markup.heading(_("Upload it"), 2)
            uploads.first()
            _examples()
        _saved_plans()


def _templates() -> None:
    markup.heading(_("Fill in a template"), 1)
    for kind, title in KINDS.items():
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.html(markup.tag("strong", title()) + markup.tag("div", _(USES[kind]), kind="wp-soft"))
            make = partial(template_bytes, kind, current())
            downloads.button(_("Template"), title(), ".xlsx", make, key=f"template-{kind}")


def _examples() -> None:
    markup.hint(_("No workbook yet? Look around in an example, with invented people."))
    with st.container(horizontal=True, wrap=False):
        name = st.selectbox(
            _("Example"),
            list(EXAMPLES),
            format_func=lambda name: f"{_(EXAMPLES[name].title)} · {KINDS[EXAMPLES[name].kind]()}",
            label_visibility="collapsed",
            key=f"example-{current()}",
        )
        trying = session.handler(
            lambda key: opening.begin(EXAMPLES[st.session_state[key]].build(current())),
            f"example-{current()}",
        )
        st.button(_("Open the example"), on_click=trying)
    markup.hint(_(EXAMPLES[name].description))


def _saved_plans() -> None:
    plans = session.store().plans()
    remaining = {plan.id for plan in plans}  # deleting a plan leads to this page
    drafts.forget_deleted(session.store(), remaining)
    batches.forget_deleted(session.store().owner, remaining)
    if not plans:
        return
    markup.heading(_("Your plans"))
    if len(plans) > LISTED:
        sought = st.text_input(
            _("Search"), placeholder=_("Search"), label_visibility="collapsed", icon=":material/search:"
        )
        plans = [plan for plan in plans if fold(sought) in fold(plan.name)]
    with st.container(gap="xsmall", key="saved"):
        for plan in plans:
            _saved_plan(plan)


def _saved_plan(plan: Summary) -> None:
    name = plan.name or KINDS[plan.kind]()
    about = [
        KINDS[plan.kind](),
        f"{wording.day(plan.start)} – {wording.day(plan.end)} {plan.end.year}",
        _("changed {day} at {time}").format(day=wording.day(plan.changed), time=f"{plan.changed:%H:%M}"),
    ]
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"saved-{plan.id}"):
        title = markup.tag(
            "div", markup.tag("strong", name), " ", "" if plan.has_plan else markup.chip(_("Not solved yet"))
        )
        st.html(title + markup.tag("div", " · ".join(about), kind="wp-soft"))
        st.button(_("Open the plan"), key=f"open-{plan.id}", on_click=partial(session.go, plan=plan.id))
        asking = session.handler(versions.ask_to_delete, session.store(), plan.id, name)
        st.button(
            _("Delete"),
            icon=":material/delete:",
            help=_("Delete"),
            key=f"icon-delete-{plan.id}",
            on_click=asking,
        )
