"""Edits to an input table that are not saved yet. Each row remembers which row of the table it is."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import streamlit as st

from assistant.store import Store
from importers.editing import Table

Cells = tuple[str, ...]


class Line(NamedTuple):
    was: int | None  # its place among the table's rows; None for a new row
    cells: Cells


@dataclass(frozen=True)
class Draft:
    table: Table  # as it is saved
    lines: tuple[Line, ...]
    overtaken: bool = False  # the table was changed elsewhere while it had edits

    @classmethod
    def of(cls, table: Table) -> "Draft":
        return cls(table, tuple(Line(place, tuple(row)) for place, row in enumerate(table.rows)))

    @property
    def edited(self) -> bool:
        return self.lines != Draft.of(self.table).lines

    def on(self, table: Table) -> "Draft":
        """The same edits, made to the table as it is now: in another language, or changed elsewhere."""
        if table == self.table:
            return self
        if not self.edited:
            return Draft.of(table)
        places: defaultdict[Hashable, list[int]] = defaultdict(list)
        for place, identity in enumerate(self.table.ids):
            places[identity].append(place)
        mine = {line.was: line for line in self.lines if line.was is not None}
        lines, arrived = [], set()
        for place, (identity, row) in enumerate(zip(table.ids, table.rows, strict=True)):
            if not places[identity]:
                lines.append(Line(place, tuple(row)))
                arrived.add(tuple(row))
            elif line := mine.pop(places[identity].pop(0), None):
                lines.append(Line(place, self._typed_over(row, line, table)))
        # An edited row that has gone from the table stays as a new one, unless it was saved from another tab.
        orphans = [line for was, line in mine.items() if list(line.cells) != self.table.rows[was]]
        for line in (*orphans, *(line for line in self.lines if line.was is None)):
            cells = self._typed_over([""] * len(table.headings), Line(None, line.cells), table)
            lines += [] if cells in arrived else [Line(None, cells)]
        return Draft(table, tuple(lines), self.overtaken or table.ids != self.table.ids)

    def _typed_over(self, row: Sequence[str], line: Line, table: Table) -> Cells:
        """A row of `table`, with the cells that were typed in this line."""
        before = [""] * len(line.cells) if line.was is None else self.table.rows[line.was]
        cells = zip(_columns(self.table), before, line.cells, strict=True)
        typed = {column: new for column, old, new in cells if new != old}
        return tuple(map(typed.get, _columns(table), row))


def _columns(table: Table) -> list[tuple[str, str]]:
    return [(heading.field, "" if heading.field else heading.header) for heading in table.headings]


# Each tab works on drafts of its own. The latest are also held here, by owner and plan, for the next tab:
# a reload starts a new one.
_latest: dict[tuple[str, str], dict[str, Draft]] = {}


def of_plan(store: Store, plan_id: str) -> dict[str, Draft]:
    """This tab's drafts, by table."""
    mine: dict[tuple[str, str], dict[str, Draft]] = st.session_state.setdefault("drafts", {})
    return mine.setdefault((store.owner, plan_id), dict(_latest.get((store.owner, plan_id), {})))


def keep(store: Store, plan_id: str, draft: Draft) -> None:
    mine, key = of_plan(store, plan_id), draft.table.key
    if draft.edited:
        if mine.get(key) != draft:
            mine[key] = _latest.setdefault((store.owner, plan_id), {})[key] = draft
    elif mine.pop(key, None):
        _latest.get((store.owner, plan_id), {}).pop(key, None)


def forget_deleted(store: Store, remaining: Collection[str]) -> None:
    for held in (_latest, st.session_state.get("drafts", {})):
        for owner, plan_id in list(held):
            if owner == store.owner and plan_id not in remaining:
                held.pop((owner, plan_id), None)
