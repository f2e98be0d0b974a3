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
from planning.problem import Problem
from planning.roster.model import RosterProblem
from planning.text import fold
from templates.plan_sheet import KINDS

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
        _begin(loaded, files[0][0])


def _begin(loaded: importers.Loaded, file: str) -> None:
    name = loaded.problem.name or PureWindowsPath(file).stem
    opening.begin(loaded.problem.replace(name=name), loaded.plan, loaded.remarks)


def take_again(desk: Desk, files: Sequence[File]) -> bool:
    """Go on from this workbook. False if the planner has something to answer first."""
    if not (loaded := read(files, desk)):
        return False
    if doubt := stranger(desk.problem, loaded.problem):
        desk.pop_up(_("Is this the same plan?"), _ask_which, loaded, files[0][0], doubt)
        return False
    taken = False

    def then() -> None:
        nonlocal taken
        taken = True
        opening.turn_to(desk.saved.id, loaded.remarks)

    desk.ask(_taking(desk, loaded), then=then)
    return taken


def stranger(mine: Problem, other: Problem) -> str:
    """Why a workbook does not look like a version of this plan. Empty if it does."""
    ours, theirs = _names(mine), _names(other)
    if other.kind != mine.kind:
        return _("This workbook holds another kind of plan.")
    if other.name and mine.name and fold(other.name) != fold(mine.name):
        return _("This workbook has another unit's name.")
    if 2 * len(ours & theirs) < max(len(ours), len(theirs)) and ours:
        return _("Most of the names in this workbook are not those of the open plan.")
    if (other.start, other.end) != (mine.start, mine.end):
        return _("This workbook is for other dates.")
    return ""


def _names(problem: Problem) -> set[str]:
    if isinstance(problem, RosterProblem):
        return {fold(row.name) for row in problem.staff}
    return {fold(row.name) for row in problem.resources if row.type != "Patient"}


def _ask_which(desk: Desk, loaded: importers.Loaded, file: str, doubt: str) -> None:
    markup.notice("warn", doubt)
    both = {_("The open plan"): desk.problem, _("The workbook"): loaded.problem}
    markup.table(
        ["", _("Unit"), _("Kind"), _("Dates")],
        ([title, p.name, KINDS[p.kind](), f"{p.start} – {p.end}"] for title, p in both.items()),
    )
    with st.container(horizontal=True):
        if st.button(_("Open it as a plan of its own"), type="primary"):
            _begin(loaded, file)
            st.rerun()
        if st.button(_("Replace the open plan")):
            desk.apply(_taking(desk, loaded))
            opening.turn_to(desk.saved.id, loaded.remarks)
            st.rerun()
        if st.button(_("Do neither"), type="tertiary"):
            st.rerun()


def _taking(desk: Desk, loaded: importers.Loaded) -> TakeWorkbook:
    problem = loaded.problem.replace(name=loaded.problem.name or desk.problem.name)
    return TakeWorkbook(problem=problem, plan=loaded.plan)


def contents(uploaded: Sequence[Any]) -> list[File]:
    return [(file.name, file.getvalue()) for file in uploaded]


def drop_zone(label: str, use: Callable[[list[File]], object]) -> None:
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
