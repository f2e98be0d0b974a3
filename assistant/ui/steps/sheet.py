"""Editing one input table. Edits are checked as they are typed, and kept as a draft until they are saved."""

from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from assistant.actions import Action, ChangeSettings, ReplaceTable, perform, row_sentence
from assistant.ui import markup, session
from assistant.ui.desk import Desk
from assistant.ui.steps import rule_builder
from importers import editing
from planning.faults import InputError
from planning.language import _, current
from planning.problem import Problem

Rows = list[list[str]]
IN_WORDS = ("rules", "demand", "requests")
LINE = 32  # pixels


@dataclass
class Draft:
    title: str
    original: Rows  # the table when the editing began
    rows: Rows
    shown: Rows = field(default_factory=list)  # what the editor started from; it holds the edits itself
    key: str = field(default_factory=lambda: f"editor-{uuid4().hex}")

    @property
    def edited(self) -> bool:
        return self.rows != self.original


def _drafts(desk: Desk) -> dict[str, Draft]:
    drafts: dict[str, Draft] = st.session_state.setdefault(f"drafts-{desk.saved.id}-{current()}", {})
    return drafts


def unsaved(desk: Desk) -> list[str]:
    """The titles of the tables whose edits are not saved."""
    return [draft.title for draft in _drafts(desk).values() if draft.edited]


def show(desk: Desk, table: editing.Table) -> None:
    drafts = _drafts(desk)
    draft = drafts.get(table.key)
    if draft is None or (draft.original != table.rows and not draft.edited):
        draft = drafts[table.key] = Draft(table.title, table.rows, table.rows)
    if not any(str(key).startswith(draft.key) for key in st.session_state):
        draft.shown = draft.rows
    bar, complaints = st.container(horizontal=True, vertical_alignment="center"), st.container()
    draft.rows = _settings(desk, draft) if table.key == "plan" else _editor(desk, table, draft)
    change = None
    with complaints:
        if draft.original != table.rows:
            markup.notice(
                "warn", _("This table was changed elsewhere while you were editing it. Saving replaces that.")
            )
        try:
            change = _change(desk, table.key, draft.rows) if draft.edited else None
        except InputError as error:
            session.complain([str(fault) for fault in error.faults])
    with bar:
        markup.hint(table.help)
        if draft.edited:
            st.button(_("Discard"), on_click=session.handler(drafts.pop, table.key, None))
            saving = session.handler(_save, desk, table.key, change)
            st.button(
                _("Save the changes"), type="primary", disabled=change is None, on_click=saving, key="save"
            )
        elif table.key == "rules":
            rule_builder.buttons(desk)


def _change(desk: Desk, key: str, rows: Rows) -> Action:
    """Raises InputError with everything that is wrong with these rows."""
    edited = editing.edited(desk.problem, key, rows, alone=True).problem
    change: Action
    if key in ("plan", "history"):
        change = ChangeSettings(
            values={name: value for name, value in edited if value != getattr(desk.problem, name)}
        )
    else:
        change = ReplaceTable(table=key, rows=getattr(edited, key))
    try:
        perform([change], desk.problem, desk.plan)  # which carries a new name into the other tables
    except InputError:
        editing.edited(desk.problem, key, rows)  # the same faults, with their sheets and cells
        raise
    return change


def _save(desk: Desk, key: str, change: Action) -> None:
    desk.apply(change)
    del _drafts(desk)[key]


def _sentences(problem: Problem, table: editing.Table, rows: Rows) -> list[str]:
    said = {
        tuple(cells): row_sentence(row, problem)
        for cells, row in zip(table.rows, getattr(problem, table.key), strict=True)
    }
    return [said.get(tuple(cells), "") for cells in rows]


def _editor(desk: Desk, table: editing.Table, draft: Draft) -> Rows:
    names = [f"column {number}" for number in range(len(table.headings))]
    frame = pd.DataFrame(
        [(row + [""] * len(names))[: len(names)] for row in draft.shown], columns=names, dtype="string"
    )
    columns: dict[str, Any] = {}
    for name, heading in zip(names, table.headings, strict=True):
        about: dict[str, Any] = {"label": heading.header, "help": markup.inert(heading.help) or None}
        if heading.closed:
            columns[name] = st.column_config.SelectboxColumn(options=heading.choices, **about)
        else:
            columns[name] = st.column_config.TextColumn(**about)
    if table.key in IN_WORDS and draft.shown:
        sentences = _sentences(desk.problem, table, draft.shown)
        frame.insert(0, "words", pd.Series(sentences, dtype="string"))
        width = min(24 + 6 * max(map(len, sentences)), 520)
        columns["words"] = st.column_config.TextColumn(_("In words"), disabled=True, width=max(width, 100))
    edited = st.data_editor(
        frame,
        column_config=columns,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        row_height=LINE,
        height=LINE * min(max(len(frame), 3) + 2, 14) + 6,
        key=draft.key,
        alt=table.title,
    )
    rows = [
        ["" if pd.isna(cell) else str(cell) for cell in row] for row in edited[names].itertuples(index=False)
    ]
    return [row for row in rows if any(row) or row in draft.original]


def _settings(desk: Desk, draft: Draft) -> Rows:
    """A form in place of a table."""
    typed = []
    for number, (setting, (name, value)) in enumerate(
        zip(editing.settings(desk.problem), draft.shown, strict=True)
    ):
        if number % 4 == 0:
            places = st.columns(4)
        place = places[number % 4]
        about: dict[str, Any] = {"key": f"{draft.key}-{number}", "help": markup.inert(setting.help)}
        if setting.closed:
            choices = list(dict.fromkeys([*setting.choices, value, ""]))
            value = place.selectbox(name, choices, choices.index(value), lambda text: text or "–", **about)
        else:
            value = place.text_input(name, value, **about)
        typed.append([name, value])
    return typed
