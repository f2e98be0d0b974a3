"""Drawing on sheets. Every cell goes through `Sheet.put`, which is what keeps text from being a formula."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from functools import cache
from io import BytesIO
from math import isfinite
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import quote_sheetname
from xlsxwriter.worksheet import Worksheet

from exporters import styles
from exporters.styles import Style
from planning.language import Language, _, current

LONGEST_TEXT = 32767
_UNWRITABLE = re.compile("[\ud800-\udfff]")


@cache
def _clocked(style: Style, kind: type, language: Language) -> Style:
    """The style with a format for dates or times of this kind."""
    day = "dd/mm/yyyy" if language == "fr" else "yyyy-mm-dd"
    formats = ((datetime, f"{day} hh:mm"), (date, day), (time, "hh:mm"), (timedelta, "[hh]:mm"))
    return style._replace(number=next(text for known, text in formats if issubclass(kind, known)))


def plain(text: str, most: int) -> str:
    """Text for the places that Excel limits, such as prompts and page footers."""
    text = re.sub("[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
    return text if len(text) <= most else text[: most - 1] + "…"


class Book:
    def __init__(self, title: str = "") -> None:
        self._buffer = BytesIO()
        # In memory, so that no temporary file holds personal data.
        self.raw = Workbook(self._buffer, {"in_memory": True, "remove_timezone": True})
        self.raw.set_properties({"title": plain(title, 200), "author": "Wardplan"})
        self.raw.set_size(1920, 1080)
        self.raw.set_tab_ratio(85)
        self.title, self.language = title, current()
        self._formats: dict[Style, Format] = {}

    def format(self, style: Style) -> Format:
        found = self._formats.get(style)
        if found is None:
            found = self._formats[style] = self.raw.add_format(style.properties())
        return found

    def sheet(self, name: str, tab: str = "") -> "Sheet":
        """A new last sheet that prints one page wide. Its name is bent to Excel's rules if need be."""
        stem = re.sub(r"[\[\]:*?/\\\n]", "_", plain(name, 255))[:31].strip("'") or "_"
        taken = {sheet.name.casefold() for sheet in self.raw.worksheets()}
        name, number = stem, 1
        while name.casefold() in taken:
            number += 1
            name = f"{stem[:25]} ({number})"
        raw = self.raw.add_worksheet(name)
        raw.set_paper(9)  # A4
        raw.set_landscape()
        raw.fit_to_pages(1, 0)
        raw.set_margins(0.4, 0.4, 0.5, 0.65)
        title = plain(self.title, 60).replace("&", "&&")
        raw.set_footer(f"&L{title}&C&A&R" + _("Page {page} of {pages}").format(page="&P", pages="&N"))
        if tab:
            raw.set_tab_color(f"#{tab}")
        return Sheet(self, raw)

    def data(self) -> bytes:
        self.raw.close()
        return self._buffer.getvalue()


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, book: Book, raw: Worksheet) -> None:
        self.book, self.raw = book, raw
        self.column_widths: dict[int, float] = {}  # in characters
        self.row_heights: dict[int, float] = {}  # in points
        self.frozen = (0, 0)
        self._heading = ("", "")

    def put(self, row: int, column: int, value: Any, style: Style = styles.CELL) -> None:
        if value is None or value == "":
            self.raw.write_blank(row, column, None, self.book.format(style))
        elif isinstance(value, bool):
            self.raw.write_boolean(row, column, value, self.book.format(style))
        elif isinstance(value, int | float) and isfinite(value):
            self.raw.write_number(row, column, value, self.book.format(style))
        elif isinstance(value, date | time | timedelta):
            if style.number in ("", "@"):
                kind: type = type(value)
                style = _clocked(style, kind, self.book.language)
            self.raw.write_datetime(row, column, value, self.book.format(style))
        else:
            self._put_text(row, column, _UNWRITABLE.sub("\ufffd", str(value))[:LONGEST_TEXT], style)

    def _put_text(self, row: int, column: int, text: str, style: Style) -> None:
        if text[0] in "=+-@":
            style = style._replace(quoted=True)  # still text after the planner edits the cell
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy this into the file as its own markup.
            self.raw.write_rich_string(row, column, text[0], text[1], text[2:], self.book.format(style))
        else:
            self.raw.write_string(row, column, text, self.book.format(style))

    def block(self, row: int, column: int, rows: int, columns: int, value: Any, style: Style) -> None:
        """One value over several cells."""
        if rows * columns > 1:
            last = (row + rows - 1, column + columns - 1)
            self.raw.merge_range(row, column, *last, None, self.book.format(style))
        self.put(row, column, value, style)

    def link(self, row: int, column: int, text: str, sheet: str, to_row: int = 0) -> None:
        """Text that leads to a row of another sheet."""
        self.raw.write_url(row, column, f"internal:{quote_sheetname(sheet)}!A{to_row + 1}")
        self.put(row, column, text, styles.LINK)

    def line(self, row: int, column: int, values: Iterable[Any], style: Style = styles.CELL) -> None:
        for offset, value in enumerate(values):
            self.put(row, column + offset, value, style)

    def widths(self, first: int, widths: Iterable[float], style: Style | None = None) -> None:
        """`style` is for the cells that are still empty."""
        for column, width in enumerate(widths, first):
            self.column_widths[column] = width
            self.raw.set_column(column, column, width, self.book.format(style) if style else None)

    def note(self, row: int, column: int, text: str) -> None:
        """Shown while the pointer is over the cell."""
        size = {"width": 300, "height": 24 + 16 * sum(1 + len(line) // 44 for line in text.split("\n"))}
        self.raw.write_comment(row, column, text, size | {"author": "Wardplan", "font_size": 9})

    def height(self, row: int, points: float) -> None:
        self.row_heights[row] = min(points, 409)
        self.raw.set_row(row, self.row_heights[row])

    def heading(self, title: str, subtitle: str = "") -> None:
        """Fills rows 0 and 1 of a sheet that is made to be looked at."""
        self.raw.hide_gridlines(2)
        self._heading = (title, subtitle)
        self.move_heading([0])
        self.height(0, 26)
        self.height(1, 20)

    def move_heading(self, columns: Sequence[int]) -> None:
        """Show the heading in each of these columns, in place of the first."""
        for row, (text, style) in enumerate(zip(self._heading, (styles.TITLE, styles.NOTE), strict=True)):
            self.put(row, 0, None, style)
            for column in columns:
                self.put(row, column, text, style)

    def freeze(self, rows: int, columns: int = 0) -> None:
        """Keep these first rows and columns in view, on screen and on every printed page."""
        self.frozen = (rows, columns)
        self.raw.freeze_panes(rows, columns)
        if rows:
            self.raw.repeat_rows(0, rows - 1)
        if columns:
            self.raw.repeat_columns(0, columns - 1)
