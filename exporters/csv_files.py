"""The List sheet as a CSV file that Excel opens with a double click."""

import csv
import re
from datetime import date, datetime
from io import StringIO
from typing import Any

from exporters.flat_list import flat_list
from exporters.listing import bare
from planning import wording
from planning.language import Language, speaking
from planning.result import Result

_LIKE_A_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


def csv_bytes(result: Result, language: Language | None = None) -> bytes:
    """UTF-8 with a byte order mark. French Excel expects semicolons, and English Excel commas."""
    language = language or result.problem.language
    text = StringIO(newline="")
    writer = csv.writer(text, delimiter=";" if language == "fr" else ",")
    with speaking(language):
        listing = flat_list(result)
        writer.writerow(listing.headers)
        writer.writerows([_field(bare(value)) for value in row] for row in listing.rows)
    return text.getvalue().encode("utf-8-sig")


def _field(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float):
        return wording.number(value)
    return f"'{value}" if isinstance(value, str) and _LIKE_A_FORMULA.match(value) else value
