"""Every saved version of a plan, and deleting it for good."""

import streamlit as st

from assistant.store import Store
from assistant.ui import markup, paging, session
from assistant.ui.desk import Desk
from planning import wording
from planning.language import _

PAGE = 25


def show(desk: Desk) -> None:
    markup.hint(_("Every change is saved as a version. Going back to one can be undone too."))
    versions = paging.page(desk.store.versions(desk.saved.id), PAGE)
    with st.container(height=400 if len(versions) > 6 else "content", border=False, gap="xsmall"):
        for version in versions:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                saved = f"{version.number} · {wording.day(version.saved)}, {version.saved:%H:%M}"
                st.html(markup.tag("div", version.label) + markup.tag("div", saved, kind="wp-soft"))
                if version.number == desk.saved.published and desk.problem.published_at:
                    st.html(markup.chip(_("Published"), "good"), width="content")
                elif st.button(
                    _("People were given this one"),
                    key=f"icon-given-{version.number}",
                    icon=":material/campaign:",
                    help=_("People were given this one"),
                ):
                    desk.step(desk.store.publish, version.number)
                    st.rerun()
                if version.current:
                    st.html(markup.chip(_("Current version"), "good"), width="content")
                elif st.button(_("Go back to this"), key=f"restore-{version.number}"):
                    said = _("Back to version {number}").format(number=version.number)
                    desk.go_to(version.number, said, desk.store.restore, version.number)
                    st.rerun()


def ask_to_delete(store: Store, plan_id: str, name: str) -> None:
    session.pop_up(_("Delete this plan?"), _delete, store, plan_id, name, width="small")


def _delete(store: Store, plan_id: str, name: str) -> None:
    markup.write(_("'{name}' and all its versions will be erased. This cannot be undone.").format(name=name))
    with st.container(horizontal=True):
        if st.button(_("Delete for good"), type="primary"):
            store.delete(plan_id)
            session.go()
            st.rerun()
        if st.button(_("Keep it")):
            st.rerun()
