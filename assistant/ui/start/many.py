"""Several workbooks at once: one result for each, and an overview."""

import secrets

import streamlit as st

from assistant.batch import Batch
from assistant.ui import downloads, markup, session
from assistant.ui.start import batches, uploads
from assistant.ui.steps import methods
from planning import wording
from planning.language import _, ngettext
from solvers import Options


def show(token: str) -> None:
    with st.container(key="top", horizontal=True, vertical_alignment="center"):
        st.button(_("All plans"), icon=":material/arrow_back:", key="icon-home", on_click=session.go)
        markup.write(_("Several workbooks at once"), "wp-title")
    session.show_trouble()
    place = (session.store().owner, token)
    if batch := batches.held.get(place):
        _results(batch, place) if batch.finished else _watch(batch)
    elif files := st.session_state.get("several"):
        _offer(files)
    else:
        markup.notice(
            "plain", _("These files are no longer here. Those that were solved are under Your plans.")
        )


def _offer(files: list[uploads.File]) -> None:
    count = ngettext("{count} file", "{count} files", len(files)).format(count=len(files))
    markup.write(f"{count}: {wording.listing((name for name, _data in files), most=20)}")
    with st.container(width=420):
        seconds = methods.time_allowed(_("Time allowed for each"), Options().time_limit)
    st.button(
        _("Solve them all"),
        icon=":material/play_arrow:",
        type="primary",
        on_click=session.handler(_begin, seconds),
    )


def _begin(seconds: float) -> None:
    batches.make_room()
    token = secrets.token_hex(8)
    store = session.store()
    batches.held[store.owner, token] = Batch(
        st.session_state.pop("several"), Options(time_limit=seconds), store
    )
    session.go(batch=token)


@st.fragment(run_every=1)
@session.guarded
def _watch(batch: Batch) -> None:
    if batch.finished:
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(
            batch.count / batch.total, _("{done} of {total} done").format(done=batch.count, total=batch.total)
        )
        st.button(_("Stop and keep what is done"), icon=":material/stop_circle:", on_click=batch.stop)
    markup.table(*batch.table())


def _results(batch: Batch, place: tuple[str, str]) -> None:
    markup.table(*batch.table())
    if batch.saved:
        markup.hint(_("Each result is saved, and is listed under Your plans."))
    with st.container(horizontal=True):
        downloads.button(
            _("Download all the results"), _("Results"), ".zip", batch.archive, type="primary", key="archive"
        )
        stems = [entry.stem for entry in batch.entries if entry.stem in batch.saved]
        if st.selectbox(_("File"), stems, label_visibility="collapsed", width=300, key="result"):
            st.button(
                _("Open the plan"), on_click=lambda: session.go(plan=batch.saved[st.session_state["result"]])
            )
        st.button(_("Close this overview"), icon=":material/close:", on_click=_close, args=(place,))


def _close(place: tuple[str, str]) -> None:
    batches.held.pop(place, None)
    session.go()
