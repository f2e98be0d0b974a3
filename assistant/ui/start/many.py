"""Several workbooks at once: one result for each, and an overview."""

import secrets

import streamlit as st

from assistant.batch import Batch
from assistant.ui import downloads, markup, session
from assistant.ui.start import uploads
from assistant.ui.steps import methods
from planning import wording
from planning.language import _, ngettext
from solvers import Options

KEPT = 8  # finished batches stay in the server's memory, so that a reload finds them
_batches: dict[tuple[str, str], Batch] = {}


def show(token: str) -> None:
    with st.container(key="top", horizontal=True, vertical_alignment="center"):
        st.button(_("All plans"), icon=":material/arrow_back:", key="icon-home", on_click=session.go)
        markup.write(_("Several workbooks at once"), "wp-title")
    session.show_trouble()
    place = (session.store().owner, token)
    if batch := _batches.get(place):
        _results(batch, place) if batch.finished else _watch(batch)
    elif files := st.session_state.get("several"):
        _offer(files)
    else:
        markup.notice("plain", _("These files are no longer here. Upload them again."))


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
    for place in [place for place, batch in _batches.copy().items() if batch.finished][:-KEPT]:
        _batches.pop(place, None)
    token = secrets.token_hex(8)
    _batches[session.store().owner, token] = Batch(
        st.session_state.pop("several"), Options(time_limit=seconds)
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
    solved = {entry.stem: data for n, entry in enumerate(batch.entries) if (data := batch.workbook(n))}
    with st.container(horizontal=True):
        downloads.button(
            _("Download all the results"), _("Results"), ".zip", batch.archive, type="primary", key="archive"
        )
        if stem := st.selectbox(_("File"), list(solved), label_visibility="collapsed", width=300):
            st.button(
                _("Open the plan"), on_click=session.handler(uploads.take, [(f"{stem}.xlsx", solved[stem])])
            )
        st.button(_("Erase these results"), icon=":material/delete:", on_click=_erase, args=(place,))


def _erase(place: tuple[str, str]) -> None:
    _batches.pop(place, None)
    session.go()
