"""A plain table of headers and rows, sized to what it holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from math import ceil
from typing import Any, NamedTuple

from exporters import styles
from exporters.canvas import Sheet
from exporters.styles import Style

LINE_HEIGHT = 13.5
WIDEST = 64  # characters; longer text wraps


class Styled(NamedTuple):
    """A value with a look of its own."""

    value: Any
    style: Style


@dataclass(frozen=True)
class Listing:
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]

    def widths(self, most: int = WIDEST) -> list[float]:
        found = [max(length(header) + 4, 8) for header in self.headers]
        for row in self.rows:
            for column, value in enumerate(row):
                found[column] = max(found[column], length(bare(value)) + 3)
        return [min(width, most) for width in found]

    def without_empty_columns(self) -> "Listing":
        used = [
            n for n in range(len(self.headers)) if any(bare(row[n]) not in (None, "") for row in self.rows)
        ]
        return Listing([self.headers[n] for n in used], [[row[n] for n in used] for row in self.rows])

    def draw(self, sheet: Sheet, top: int, widths: Sequence[float]) -> int:
        """Returns the first row below the table."""
        first = self.rows[0] if self.rows else [""] * len(self.headers)
        for column, (header, value) in enumerate(zip(self.headers, first, strict=False)):
            centred = _style(value).across == "center"
            sheet.put(top, column, header, styles.CENTRED_HEADER if centred else styles.HEADER)
        sheet.height(top, height(self.headers, widths) + 4)
        for number, row in enumerate(self.rows, top + 1):
            for column, value in enumerate(row):
                sheet.put(number, column, bare(value), _style(value))
            sheet.height(number, height(row, widths))
        return top + 1 + len(self.rows)

    def fill(self, sheet: Sheet, top: int = 0) -> None:
        """Make this the sheet's one table, with filters and a frozen header."""
        widths = self.widths()
        sheet.widths(0, widths)
        below = self.draw(sheet, top, widths)
        sheet.freeze(top + 1)
        if self.rows:
            sheet.raw.autofilter(top, 0, below - 1, len(self.headers) - 1)


def bare(value: Any) -> Any:
    return value.value if isinstance(value, Styled) else value


def _style(value: Any) -> Style:
    if isinstance(value, Styled):
        return value.style
    return styles.TEXT if isinstance(value, str | date) else styles.FIGURE


def length(value: Any) -> int:
    """About how many characters wide the value shows."""
    if isinstance(value, str):
        return max(map(len, value.split("\n"))) if "\n" in value else len(value)
    return 16 if isinstance(value, datetime) else 10 if isinstance(value, date) else 6


def lines(text: str, width: float) -> int:
    return sum(
        1 if len(line) <= width - 1 else ceil(len(line) * 1.05 / (width - 1)) for line in text.split("\n")
    )


def height(row: Sequence[Any], widths: Sequence[float]) -> float:
    """Viewers do not all fit a row to its wrapped text, so the height is stated."""
    texts = ((bare(value), width) for value, width in zip(row, widths, strict=False))
    return 4.5 + LINE_HEIGHT * max((lines(t, width) for t, width in texts if isinstance(t, str)), default=1)
