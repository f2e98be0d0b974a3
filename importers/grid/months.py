"""The month that a row of bare day numbers lies in, from titles and weekdays in many languages."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from functools import cache
from itertools import pairwise

from planning.text import fold
from templates.values import Cell, shown

_LANGUAGES = ("en", "fr", "de", "es", "it", "pt", "nl", "pl", "cs", "ro", "sv", "da", "hu", "tr", "ru", "uk")


@cache
def _names() -> tuple[dict[str, int], list[list[list[str]]]]:
    """Each name of a month with its number; and for each language, the names of each weekday."""
    from babel import Locale

    months: dict[str, int] = {"sept": 9}
    weekdays = []
    for locale in map(Locale, _LANGUAGES):
        # Short forms in other languages are too often ordinary words: set, out, ago.
        for width in ("wide", "abbreviated") if locale.language in ("en", "fr") else ("wide",):
            for use in ("format", "stand-alone"):
                for number, name in locale.months[use][width].items():
                    months.setdefault(fold(name).rstrip("."), number)
        days = locale.days["format"]
        widths = ("wide", "abbreviated", "short")
        weekdays.append([[fold(days[width][n]).rstrip(".") for width in widths] for n in range(7)])
    return months, weekdays


def named_months(cells: Iterable[Cell]) -> tuple[list[int], set[int]]:
    """The months that titles name, in order, and the years."""
    months: list[int] = []
    years: set[int] = set()
    for cell in cells:
        text = fold(shown(cell)[:300])
        years.update(map(int, re.findall(r"(?<!\d)(?:19[7-9]|20\d)\d(?!\d)", text)))
        found = [_names()[0][word] for word in re.findall(r"[^\W\d_]+", text) if word in _names()[0]]
        figures = re.findall(r"(?<!\d)(\d\d?)[/.-]20\d\d(?![\d-])|20\d\d[/._-](\d\d?)(?!\d)", text)
        months += found or [int(one or other) for one, other in figures if 0 < int(one or other) < 13]
    return list(dict.fromkeys(months)), years


def weekday_fit(labels: Sequence[str], weekdays: Sequence[int]) -> float:
    """The share of labels that begin their weekday's name, in the language that fits best."""
    pairs = [(label, day) for label, day in zip(labels[:62], weekdays, strict=False) if label]
    fits = (
        sum(any(name.startswith(label) for name in names[day]) for label, day in pairs)
        for names in _names()[1]
    )
    return max(fits) / len(pairs) if pairs else 0


def label(cell: Cell) -> str:
    """The letters in a cell, which may name a weekday."""
    return "".join(re.findall(r"[^\W\d_]+", fold(cell))[:1]) if isinstance(cell, str) else ""


def _dates(year: int, month: int, numbers: Sequence[int]) -> list[date] | None:
    try:
        dates = [date(year, month, numbers[0])]
        for before, number in pairwise(numbers):
            if number < before:
                year, month = year + month // 12, month % 12 + 1
            dates.append(date(year, month, number))
    except ValueError:
        return None
    return dates


def place_days(
    numbers: Sequence[int],
    titles: Iterable[Cell],
    labels: Sequence[Sequence[str]],
    near: date,
    ends_near: bool = False,
) -> tuple[list[date], bool]:
    """The dates of these day numbers, and whether the sheet itself says which they are.

    `labels` are rows that may hold weekdays. Where the sheet leaves a doubt, the dates nearest to `near` win.
    """
    months, years = named_months(titles)
    steps = max((b - a for a, b in pairwise(numbers) if b > a), default=1)

    def merit(dates: list[date]) -> tuple[float, ...]:
        inside = [day for day in dates if day.month in months and (not years or day.year in years)]
        weekdays = [day.weekday() for day in dates]
        fit = max((weekday_fit(row, weekdays) for row in labels), default=0)
        unbroken = all((b - a).days <= steps for a, b in pairwise(dates))
        away = abs(((dates[-1] if ends_near else dates[0]) - near).days)
        return unbroken, len(inside), fit > 0.9, dates[0].year in years, -away

    tried = {year + step for year in years or {near.year} for step in (-1, 0, 1)}
    candidates = [
        dates for year in sorted(tried) for month in range(1, 13) if (dates := _dates(year, month, numbers))
    ]
    best = max(candidates, key=merit, default=[])
    return best, bool(best and years and merit(best)[1])
