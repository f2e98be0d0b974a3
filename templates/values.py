"""What a cell holds, whatever its column: text, a number, a date, a time or nothing."""

import math
import re
import unicodedata
from datetime import date, datetime, time, timedelta
from typing import Any

from planning.language import _
from planning.selectors import NotationError
from planning.wording import clock

Cell = Any  # None, str, bool, int, float, date, datetime, time or timedelta
LARGEST = 1e9
_INVISIBLE = dict.fromkeys([0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF, 0xAD, *range(9), *range(14, 32)])


class Percent(float):
    """A number that the sheet shows as a percentage: 0.8 for 80 %."""


class Unreadable(str):
    """An error value such as #REF!, or `=` for a formula that was never calculated."""


def tidy(text: str) -> str:
    """The text with composed accents, and without stray or invisible spaces. Line breaks stay."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split())
    lines = unicodedata.normalize("NFC", text.translate(_INVISIBLE)).splitlines()
    return "\n".join(" ".join(line.split()) for line in lines).strip()


def shown(cell: Cell) -> str:
    """The cell as text that reads back to the same value."""
    match cell:
        case None:
            return ""
        case str():
            return str(cell)
        case bool():
            return "TRUE" if cell else "FALSE"
        case Percent():
            return f"{cell * 100:.10g}%"
        case float():
            return str(int(cell)) if cell.is_integer() and abs(cell) < 1e16 else repr(cell)
        case datetime():
            return cell.isoformat(" ", "minutes")
        case date():
            return cell.isoformat()
        case time() | timedelta():
            return clock(elapsed(cell) or 0)
    return str(cell)


def brief(cell: Cell) -> str:
    """The cell, short enough to quote in a message."""
    text = " ".join(shown(cell).split())
    return text if len(text) <= 60 else text[:59] + "…"


def elapsed(cell: Cell) -> int | None:
    """The minutes in a cell formatted as a time. Spreadsheets give 24:00 and 37:30 as dates near 1900."""
    if isinstance(cell, time):
        return cell.hour * 60 + cell.minute + (cell.second >= 30)
    if isinstance(cell, datetime) and cell.year <= 1904:
        cell -= datetime(1904, 1, 1) if cell.year == 1904 else datetime(1899, 12, 31)
    return round(cell.total_seconds() / 60) if isinstance(cell, timedelta) else None


def number(cell: Cell) -> float:
    """A number, or text such as 37,5 or 1 200 or 80 %."""
    value: float | None = None
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        value = cell if abs(cell) <= LARGEST else None
    elif isinstance(cell, str):
        text = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", cell.replace("−", "-"))
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
            raise NotationError(
                _("the comma in '{text}' could mark thousands or decimals. Write {whole} or {part}.").format(
                    text=cell, whole=text.replace(",", ""), part=text.replace(",", ".")
                )
            )
        if re.fullmatch(r"[+-]?\d{1,3}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+)", text):
            text = re.sub(r"[.,](?=.*[.,])", "", text)
        if match := re.fullmatch(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?) ?(%)?", text[:80]):
            value = float(match[1].replace(",", "."))
            value = Percent(value / 100) if match[2] else value
    if value is None or not math.isfinite(value) or abs(value) > LARGEST:
        raise NotationError(
            _("'{text}' is not a number that can be used. Write it like 3 or 7.5.").format(text=brief(cell))
        )
    return value


def is_number(cell: Cell) -> bool:
    try:
        number(cell)
    except NotationError:
        return False
    return True
