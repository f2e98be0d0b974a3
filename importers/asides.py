"""Rows of a sheet that speak to its reader and hold no data: totals, units, notes and rules drawn in text."""

import re
from itertools import pairwise

from importers.pages import Page
from planning.language import _
from planning.text import fold
from templates.columns import Column
from templates.context import Context
from templates.values import Cell, Unreadable, brief, elapsed, is_number, number, tidy

# The whole label must fit: "Total parenteral nutrition" is a pharmacy's task.
TOTAL = re.compile(
    r"(?:grand |sub-?|sous[- ])?(?:totals?|totaux|sum|somme|average|moyenne|suma|razem)"
    r"(?: (?:des |of )?(?:general|hours|heures|staff|personnel|minutes|shifts|tasks|rows|people))?[\W\d]*"
)
_UNIT = re.compile(r"\(.*\)|\[.*]|h|hours|heures|min|minutes|hh:mm|[djmya/-]{8,10}|text|texte|%")
_SURE_NOTE = re.compile(
    r"(?:notes?|n\.?b\.?|remarques?|comment\w*|source|attention|p\.?s\.?) ?[:.-]|n\.?b\.? |[-_=*`.~ ]{3,}$"
)
_LIKELY_NOTE = re.compile(r"[#*(]|//|(?:last )?updated |mise? a jour |exported |generated |printed |notes?$")


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, Unreadable) or is_number(cell) or elapsed(cell) is not None


class Asides:
    def __init__(self, page: Page, header: int, columns: dict[int, Column], context: Context) -> None:
        self.page, self.header, self.columns, self.context = page, header, columns, context
        self.required = [place for place, column in columns.items() if column.required]
        self.last = max(page.cells)
        self.apart = {row for above, row in pairwise(page.cells) if row > above + 1}
        if len(self.apart) > len(page.cells) / 2:  # a sheet typed on every other line
            self.apart = set()

    def explain(self, row: int) -> str:
        """Why the row is not read, or nothing if it is."""
        cells = self.page.spread[row]
        if self._is_total(row):
            return _("this row is taken for a total, and is not read.")
        if row == self.header + 1 and min(self.columns) not in cells and self._are_units(row):
            return _("this row is taken for the units of the headers, and is not read.")
        if not cells.keys() & self.columns.keys() or self._is_note(row):
            return _("'{text}' is taken for a note, and is not read.").format(text=brief(cells[min(cells)]))
        return ""

    def _are_units(self, row: int) -> bool:
        return all(
            isinstance(cell, str) and _UNIT.fullmatch(fold(cell)) for cell in self.page.cells[row].values()
        )

    def _is_total(self, row: int) -> bool:
        cells = self.page.cells[row]
        label, *figures = cells.values()
        if isinstance(label, str) and TOTAL.fullmatch(fold(label[:60])):
            return all(map(_is_figure, figures))
        unnamed = row == self.last and self.required and not cells.keys() & set(self.required[:1])
        return bool(unnamed) and all(self._adds_up(place, cell) for place, cell in cells.items())

    def _adds_up(self, place: int, cell: Cell) -> bool:
        column = (cells.get(place) for row, cells in self.page.cells.items() if self.header < row < self.last)
        above = sum(number(figure) for figure in column if is_number(figure))
        return isinstance(cell, Unreadable) or (is_number(cell) and abs(number(cell) - above) < 0.01)

    def _is_note(self, row: int) -> bool:
        """Whether a row with one cell of text is prose, and not a row that lacks its other cells."""
        (place, cell), *others = self.page.cells[row].items()
        spread = self.page.spread[row]
        if others or type(cell) is not str or any(other != cell for other in spread.values()):
            return False
        text, column = fold(cell), self.columns.get(place)
        if column is None or _SURE_NOTE.match(text) or len(spread) > 2:
            return True
        family = getattr(column.type, "family", None)
        if family and self.context.names[family].find(tidy(cell)):
            return False
        words = len(text.split())
        if words >= 9 or text.endswith(":") or (words >= 4 and text.endswith((".", "!"))):
            return True
        could_be_whole = self.required == [place]  # a person needs no more than a name
        likely = bool(_LIKELY_NOTE.match(text))
        return (likely and not could_be_whole) or (
            (likely or words >= 5) and (row in self.apart or words >= 7)
        )
