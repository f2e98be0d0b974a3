"""Rows of a sheet that speak to its reader and hold no data: totals, units, notes and rules drawn in text."""

import re
from functools import cached_property
from itertools import pairwise

from importers.pages import Page
from planning.language import _
from planning.text import fold
from templates.cells.names import NewName
from templates.cells.numbers import Number
from templates.cells.times import Time
from templates.columns import Column
from templates.context import Context
from templates.values import Cell, Unreadable, brief, is_number, number, tidy

# The whole label must fit: "Total parenteral nutrition" is a pharmacy's task.
TOTAL = re.compile(
    r"(?:grand |sub-?|sous[- ])?(?:totals?|totaux|sum|somme|average|moyenne|suma|razem)"
    r"(?: (?:des|of|per|par|general|hours|heures|week|semaine|staff|personnel|minutes|shifts|tasks|people))*"
    r"[\W\d]*"
)
_PARTICLES = {"de", "du", "des", "la", "le", "van", "der", "den", "von", "da", "dos", "di", "del", "el", "y"}
_UNIT = re.compile(r"\(.*\)|\[.*]|[a-z%/£$€]{1,7}|hh:mm|[djmya/-]{8,10}")
_SURE_NOTE = re.compile(
    r"(?:notes?|n\.?b\.?|remarques?|comment\w*|source|attention|p\.?s\.?) ?[:.-]|n\.?b\.? |[-_=*`.~ ]{3,}$"
)
_LIKELY_NOTE = re.compile(r"[#*(]|//|(?:last )?updated |mise? a jour |exported |generated |printed |notes?$")


def _is_prose(cell: Cell) -> bool:
    """Whether it reads as a sentence, where a name has capitals: "Times are local", not "Ana de la Cruz"."""
    words = cell.split() if isinstance(cell, str) else []
    return len(words) > 2 and sum(word.islower() and word not in _PARTICLES for word in words) > 1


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
        if row == self.header + 1 and self._are_units(row):
            return _("this row is taken for the units of the headers, and is not read.")
        ruled = all(isinstance(cell, str) and not cell.strip("-–—_ ") for cell in cells.values())
        if ruled or not cells.keys() & self.columns.keys() or self._is_note(row):
            return _("'{text}' is taken for a note, and is not read.").format(text=brief(cells[min(cells)]))
        return ""

    def _are_units(self, row: int) -> bool:
        """Short words under headers of figures, and nothing under the first header."""
        cells = self.page.cells[row]
        under = [self.columns[place].type for place in cells if place in self.columns]
        if (self.required or [min(self.columns)])[0] in cells or not any(
            isinstance(kind, Number | Time) for kind in under
        ):
            return False
        return all(isinstance(cell, str) and _UNIT.fullmatch(fold(cell)) for cell in cells.values())

    def _is_total(self, row: int) -> bool:
        (first, label), *others = self.page.cells[row].items()
        text = fold(label[:60]) if isinstance(label, str) else ""
        if TOTAL.fullmatch(text):
            return True
        if row != self.last:
            return False
        if TOTAL.match(text):
            return row > self.header + 2 and any(self._adds_up(place, cell) for place, cell in others)
        unnamed = bool(self.required) and self.required[0] not in self.page.cells[row]
        return unnamed and all(self._adds_up(place, cell) for place, cell in [(first, label), *others])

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
        if column.type.knows(tidy(cell), self.context):
            return False
        like_its_column = type(column.type) is NewName and place in self._prose and row not in self.apart
        if len(text.split()) >= 12 or text.endswith(":") or (_is_prose(cell) and not like_its_column):
            return True
        could_be_whole = self.required == [place]  # a person needs no more than a name
        return bool(_LIKELY_NOTE.match(text)) and (row in self.apart or not could_be_whole)

    @cached_property
    def _prose(self) -> set[int]:
        """The columns whose data reads like sentences too, as the names of tasks do."""
        rows = [cells for row, cells in self.page.cells.items() if row > self.header and len(cells) > 1][:200]
        return {
            place for place in self.columns if sum(_is_prose(row.get(place)) for row in rows) * 5 > len(rows)
        }

    def doubt(self, row: int) -> str:
        """A remark on a row that is read, but may be a heading."""
        (place, cell), *others = self.page.cells[row].items()
        if others or self.required != [place] or not self._mostly_filled:
            return ""
        if type(self.columns[place].type) is not NewName:
            return ""
        message = _(
            "'{text}' stands alone, and is read as a name. If it is a heading or a note, delete the row."
        )
        return message.format(text=brief(cell))

    @cached_property
    def _mostly_filled(self) -> bool:
        sizes = [len(cells) for row, cells in self.page.cells.items() if row > self.header]
        return len(sizes) > 3 and sizes.count(1) <= max(1, len(sizes) / 10)
