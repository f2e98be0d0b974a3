"""Taking in files: one workbook, a set of CSV files, several workbooks, or a grid of the planner's own."""

from collections.abc import Callable, Sequence
from pathlib import PureWindowsPath
from typing import Any

import streamlit as st

import importers
from assistant.actions import TakeWorkbook
from assistant.ui import markup, session
from assistant.ui.desk import Desk
from assistant.ui.start import opening
from planning.language import _

File = tuple[str, bytes]
ONE_SHEET = (".csv", ".tsv")


def read(files: Sequence[File], desk: Desk | None = None) -> importers.Loaded | None:
    """One plan from these files. If they hold a grid and no template, turn to the grid's page instead."""
    try:
        return importers.read_files(files)
    except importers.NotATemplate as refusal:
        if not refusal.grids:
            raise
        opening.offer(refusal.grids, desk.saved.id if desk else "")
        return None


def take(files: Sequence[File]) -> None:
    if len(files) > 1 and not all(name.lower().endswith(ONE_SHEET) for name, _data in files):
        st.session_state["several"] = files
        session.go(batch="new")
    elif loaded := read(files):
        name = loaded.problem.name or PureWindowsPath(files[0][0]).stem
        opening.begin(loaded.problem.replace(name=name), loaded.plan, loaded.remarks)


def take_again(desk: Desk, files: Sequence[File]) -> None:
    if loaded := read(files, desk):
        desk.apply(TakeWorkbook(problem=loaded.problem, plan=loaded.plan))
        opening.turn_to(desk.saved.id, loaded.remarks)


def contents(uploaded: Sequence[Any]) -> list[File]:
    return [(file.name, file.getvalue()) for file in uploaded]


def drop_zone(label: str, use: Callable[[list[File]], None]) -> None:
    """It empties itself after each use, so that a mended file can be dropped under the same name."""
    turn = st.session_state.get("uploads", 0)
    key = f"upload-{turn}"

    def dropped() -> None:
        if files := contents(st.session_state[key]):
            st.session_state["uploads"] = turn + 1
            use(files)

    # Streamlit's own words in the drop zone are English only, so the style sheet puts these in their place.
    words = f'--wp-browse: "{_("Choose files")}"; --wp-drop: "{_("or drop them here")}";'
    st.html(f"<style>:root {{ {words} }}</style>")
    # Any suffix is let in: the reader's refusal says more than the browser's.
    st.file_uploader(
        label,
        accept_multiple_files=True,
        key=key,
        on_change=session.handler(dropped),
        label_visibility="collapsed",
    )


def first() -> None:
    drop_zone(_("Upload it"), take)
    markup.hint(
        _(
            "A filled template, an earlier result, or your own grid of people and days. "
            "Several workbooks are solved together."
        )
    )


def again(desk: Desk) -> None:
    drop_zone(_("Changed it in Excel?"), lambda files: take_again(desk, files))
