"""The widgets that a draft is typed in: a table, or a form for the settings."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from assistant.actions import row_sentence
from assistant.ui import markup
from assistant.ui.steps.drafts import Draft, Line
from importers import editing
from planning.language import _
from planning.problem import Problem

IN_WORDS = ("rules", "demand", "requests")
LINE = 32  # pixels
MOST_STYLED = 10_000  # cells; beyond that, marking rows would slow down every edit
FAULTY = "background-color: rgba(208, 70, 10, 0.2); color: rgb(208, 70, 10); font-weight: 600"


@dataclass
class Editor:
    """Streamlit holds the edits, as differences from `start`. Showing it other rows would wipe them."""

    start: Draft
    words: list[str]  # what each saved row says
    wide: bool = False  # it also shows the rare columns that are empty
    key: str = field(default_factory=lambda: f"editor-{uuid4().hex}")
    emptied: set[int] = field(default_factory=set)  # a row that is wiped and filled again is a new row
    places: list[int | None] = field(default_factory=list)  # of each line of `read` in `start`, unless added

    @classmethod
    def of(cls, draft: Draft, problem: Problem, wide: bool = False) -> "Editor":
        rows = getattr(problem, draft.table.key) if draft.table.key in IN_WORDS else ()
        return cls(draft, [row_sentence(row, problem) for row in rows], wide)

    @property
    def on_screen(self) -> bool:
        return self.key in st.session_state or f"{self.key}-0" in st.session_state

    @property
    def folded(self) -> list[int]:
        """The columns behind More columns. They are empty, and each line keeps its cells for them."""
        headings, lines = self.start.table.headings, self.start.lines
        return [
            n for n, each in enumerate(headings) if each.rare and not any(line.cells[n] for line in lines)
        ]

    def read(self) -> Draft:
        """What is on the screen."""
        found = self._read_settings() if self.start.table.key == "plan" else self._read_table()
        self.places = [place for place, _line in found]
        return replace(self.start, lines=tuple(line for _place, line in found))

    def number(self, line: int) -> str:
        """What the column Row shows for a line of `read`. As in a workbook, the headers are row 1."""
        return "+" if (place := self.places[line]) is None else str(place + 2)

    def _read_settings(self) -> list[tuple[int | None, Line]]:
        return [
            (place, Line(was, (cells[0], st.session_state.get(f"{self.key}-{place}", cells[1]))))
            for place, (was, cells) in enumerate(self.start.lines)
        ]

    def _read_table(self) -> list[tuple[int | None, Line]]:
        state = st.session_state.get(self.key) or {"edited_rows": {}, "deleted_rows": [], "added_rows": []}

        def typed(cells: Collection[str], edits: dict[str, Any]) -> tuple[str, ...]:
            return tuple(edits.get(str(column), cell) or "" for column, cell in enumerate(cells))

        found: list[tuple[int | None, Line]] = []
        for place, (was, before) in enumerate(self.start.lines):
            cells = typed(before, state["edited_rows"].get(place, {}))
            if any(before) and not any(cells):
                self.emptied.add(place)
            elif place not in state["deleted_rows"]:
                other = place in self.emptied and cells[0] != before[0]
                found.append((place, Line(None if other else was, cells)))
        added = (typed([""] * len(self.start.table.headings), edits) for edits in state["added_rows"])
        return found + [(None, Line(None, cells)) for cells in added if any(cells)]

    def draw(
        self, problem: Problem, draft: Draft, faulty: Collection[int], changed: Callable[[], None]
    ) -> None:
        """`draft` is what `read` gave, and `faulty` holds the lines of it to mark."""
        marked = {self.places[line] for line in faulty}
        if draft.table.key == "plan":
            self._draw_settings(problem, marked, changed)
        else:
            self._draw_table(draft, marked, changed)

    def _draw_settings(
        self, problem: Problem, marked: Collection[int | None], changed: Callable[[], None]
    ) -> None:
        for place, (setting, line) in enumerate(
            zip(editing.settings(problem), self.start.lines, strict=True)
        ):
            if place % 4 == 0:
                columns = st.columns(4)
            name, value = line.cells
            about: dict[str, Any] = {
                "key": f"{self.key}-{place}",
                "help": markup.inert(setting.help),
                "on_change": changed,
            }
            with columns[place % 4]:
                if setting.closed:
                    choices = list(dict.fromkeys([*setting.choices, value, ""]))
                    st.selectbox(name, choices, choices.index(value), lambda text: text or "–", **about)
                else:
                    st.text_input(name, value, **about)
        fields = ", ".join(f".st-key-{self.key}-{place}" for place in marked) or ".wp-none"
        st.html(f"<style>:is({fields}) {{ --wp-ring: rgb(208, 70, 10); }}</style>")

    def _draw_table(self, draft: Draft, marked: Collection[int | None], changed: Callable[[], None]) -> None:
        table, lines = self.start.table, self.start.lines
        names = [str(column) for column in range(len(table.headings))]
        frame = pd.DataFrame([line.cells for line in lines], columns=names, dtype="string")
        config = st.column_config
        columns: dict[str, Any] = {
            "row": config.TextColumn(_("Row"), disabled=True, pinned=True, width=52, default="+")
        }
        for name, heading in zip(names, table.headings, strict=True):
            about: dict[str, Any] = {"label": heading.header, "help": markup.inert(heading.help) or None}
            if heading.closed:  # a draft may hold a choice that was made in the other language
                options = list(dict.fromkeys([*heading.choices, *filter(None, frame[name])]))
                columns[name] = config.SelectboxColumn(options=options, **about)
            else:
                columns[name] = config.TextColumn(**about)
        columns |= {} if self.wide else dict.fromkeys(map(str, self.folded))
        if self.words:
            frame.insert(0, "words", pd.Series(map(self._said, lines), dtype="string"))
            width = min(24 + 6 * max(map(len, self.words)), 520)
            columns["words"] = config.TextColumn(_("In words"), disabled=True, width=max(width, 100))
        frame.insert(0, "row", pd.Series([str(place + 2) for place in range(len(frame))], dtype="string"))
        st.data_editor(
            self._styled(frame, draft, marked) if draft.edited and 0 < frame.size <= MOST_STYLED else frame,
            column_config=columns,
            num_rows="dynamic",
            hide_index=True,
            placeholder="",
            row_height=LINE,
            height=LINE * min(max(len(frame), 3) + 2, 14) + 6,
            key=self.key,
            on_change=changed,
            alt=table.title,
        )

    def _said(self, line: Line) -> str:
        as_saved = line.was is not None and list(line.cells) == self.start.table.rows[line.was]
        return self.words[line.was] if line.was is not None and as_saved else ""

    def _styled(self, frame: pd.DataFrame, draft: Draft, marked: Collection[int | None]) -> Any:
        """A style can change without wiping the edits, but shows only in columns that cannot be edited."""
        style = frame.style
        if rows := [place for place in marked if place is not None]:
            style.map(lambda _cell: FAULTY, subset=(rows, "row")).format("✕ {}", subset=(rows, "row"))
        lines = zip(self.places, draft.lines, strict=True) if self.words else ()
        if rows := [place for place, line in lines if place is not None and not self._said(line)]:
            style.format(lambda _cell: " ", subset=(rows, "words"))
        return style
