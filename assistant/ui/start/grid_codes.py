"""Asking what each code of a planner's own grid means. Her corrections outlast any change to the grid."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from assistant.ui import markup, session
from assistant.ui.start.opening import Found
from importers.grid import uses
from importers.grid.codes import KINDS, Meaning
from importers.grid.finding import Grid
from planning import wording
from planning.faults import Fault
from planning.language import _
from planning.problem import Problem
from planning.roster.model import RosterProblem
from planning.selectors import NotationError
from planning.selectors.clock import parse_time

Cells = dict[str, str]


def ask(found: Found, grid: Grid, problem: Problem | None) -> list[Meaning] | None:
    """The meanings, also of the codes that only unticked people have. None while one needs mending."""
    guesses, shifts = grid.meanings, []
    if isinstance(problem, RosterProblem):
        guesses, shifts = uses.meanings_in(problem, grid), [row.code for row in problem.worked]
    corrections = found.corrections.setdefault(grid.sheet, {})
    _table(f"codes-{found.key}-{hash((grid.sheet, *guesses, *shifts))}", grid, guesses, shifts, corrections)
    markup.hint(_("These are guesses: double-click a cell to correct it."))
    meanings, faults = {}, []
    for code, guess in {meaning.code: meaning for meaning in (*grid.guesses, *guesses)}.items():
        try:
            meanings[code] = _corrected(guess, corrections.get(code, {}))
        except NotationError as error:
            faults += [Fault(text=str(error), sheet=code)] if code in grid.codes else []
    for meaning in (
        meanings[code] for code in grid.codes if "kind" in corrections.get(code, ()) and not faults
    ):
        other = meanings.get(meaning.same_as, Meaning(meaning.same_as))
        if meaning.same_as and not other.same_as and other.kind != meaning.kind:
            message = _("its Meaning is not that of '{code}'. Change it, or clear Same as.")
            faults.append(Fault(text=message.format(code=other.code), sheet=meaning.code))
    if faults:
        session.complain(faults)
    return None if faults else list(meanings.values())


def _cells(meaning: Meaning) -> Cells:
    start, end = ("" if minute is None else wording.clock(minute) for minute in (meaning.start, meaning.end))
    return {
        "kind": _(KINDS[meaning.kind]),
        "name": meaning.name,
        "start": start,
        "end": end,
        "same": meaning.same_as,
    }


def _corrected(guess: Meaning, corrections: Cells) -> Meaning:
    cells = _cells(guess) | corrections
    start, end = (parse_time(cells[name]) if cells[name] else None for name in ("start", "end"))
    kind = next((kind for kind, title in KINDS.items() if _(title) == cells["kind"]), guess.kind)
    return replace(guess, kind=kind, name=cells["name"], start=start, end=end, same_as=cells["same"])


def _table(
    key: str, grid: Grid, guesses: list[Meaning], shifts: list[str], corrections: dict[str, Cells]
) -> None:
    if key not in st.session_state:  # a new editor, which starts from the corrections so far
        st.session_state["codes corrected"] = dict(corrections)
    earlier, counts = st.session_state["codes corrected"], grid.codes

    def hear() -> None:
        edits = st.session_state[key]["edited_rows"]
        for number, guess in enumerate(guesses):
            typed = {column: text or "" for column, text in edits.get(number, {}).items()}
            corrections[guess.code] = earlier.get(guess.code, {}) | typed

    config = st.column_config
    columns = {
        "code": config.TextColumn(_("Code"), disabled=True),
        "count": config.NumberColumn(_("Cells"), disabled=True),
        "kind": config.SelectboxColumn(_("Meaning"), options=list(map(_, KINDS.values())), required=True),
        "name": config.TextColumn(_("Name")),
        "start": config.TextColumn(_("Start")),
        "end": config.TextColumn(_("End")),
        "same": config.SelectboxColumn(
            _("Same as"), options=list(dict.fromkeys([*shifts, *counts, *(m.code for m in grid.guesses)]))
        ),
    }
    rows = [{"code": m.code, "count": counts[m.code]} | _cells(m) | earlier.get(m.code, {}) for m in guesses]
    st.data_editor(
        pd.DataFrame(rows, columns=list(columns)),
        column_config=columns,
        hide_index=True,
        row_height=30,
        placeholder="",
        key=key,
        on_change=hear,
    )
    hear()
