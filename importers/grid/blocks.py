"""Rows of dates in a sheet, each with the rows beneath it."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from importers.grid.months import label, named_months, place_days
from importers.pages import Cells, Page
from planning.selectors import NotationError
from templates.cells.times import instant
from templates.dates import Calendar
from templates.layout import GRID_ENDS, GRID_NAME, HALVES
from templates.values import Cell, is_number

_DAY_NUMBER = re.compile(
    r"\s*(?:[^\W\d]{1,10}[.,]?\s*)?(\d\d?)(?:\.|st|nd|rd|th|er)?(?:\s+[^\W\d]{1,10}\.?)?\s*"
)
_WITH_HALF = re.compile(r"(.*\d.*?)\s+([^\W\d][\w-]+)", re.S)
_TITLE_ROWS = 8
Periods = dict[int, tuple[date, int | None]]  # for each column, its date, and its half if it is one


@dataclass(frozen=True)
class Block:
    header: int  # the row of dates
    names: int  # the column of names
    periods: Periods
    rows: Cells  # those beneath the header
    headed: bool  # the column of names is headed Name
    dated: bool  # the sheet gives the month and the year, which are otherwise a guess

    def repeated(self, per_day: int) -> list[int]:
        """The columns whose period an earlier column already has."""
        first: dict[object, int] = {}
        periods = {column: period if per_day > 1 else period[0] for column, period in self.periods.items()}
        return [column for column, period in periods.items() if first.setdefault(period, column) != column]

    def gaps(self) -> list[int]:
        """Columns with no date that stand where a day is missing."""
        pairs = pairwise(self.periods.items())
        return [a + 1 for (a, one), (b, other) in pairs if b > a + 1 and (other[0] - one[0]).days > 1]


def _half(cell: Cell) -> int | None:
    return next((n for n, word in enumerate(HALVES) if word.fits(cell)), None)


def _may_be_date(cell: Cell) -> bool:
    if isinstance(cell, str):
        return 2 < len(cell) < 40 and bool(re.search(r"\d", cell)) and not re.fullmatch(r"\d\d?[.,]\d", cell)
    return isinstance(cell, date) or (isinstance(cell, int | float) and cell > 20_000)


def _without_half(cell: Cell) -> Cell:
    match = _WITH_HALF.fullmatch(cell) if isinstance(cell, str) else None
    return match[1] if match and _half(match[2]) is not None else cell


def _full_dates(row: dict[int, Cell], calendar: Calendar, near: date) -> dict[int, date]:
    """Under the order of day and month that reads the most of them, and keeps them closest together."""
    dated = {column: _without_half(cell) for column, cell in row.items() if _may_be_date(cell)}
    readings = []
    for order in (calendar.order or "day first", "day first", "month first") if dated else ():
        reading, ordered = {}, replace(calendar, order=order, period=calendar.period or (near, near))
        for column, cell in dated.items():
            with suppress(NotationError):
                reading[column] = instant(cell, ordered)[0]
        readings.append(reading)
    spans = [(-len(r), max(r.values()) - min(r.values())) if r else (0, timedelta()) for r in readings]
    found = readings[spans.index(min(spans))] if readings else {}
    steps = [(b - a).days for a, b in pairwise(sorted(found.values()))]
    daily = sum(step == 1 for step in steps) * 3 >= len(steps)  # not week labels, nor codes such as 7-15
    return found if daily or steps == [0] else {}


def _day_number(cell: Cell) -> int:
    if isinstance(cell, timedelta):  # 1, 2, 3 formatted as dates
        cell = cell.days
    elif isinstance(cell, str) and (match := _DAY_NUMBER.fullmatch(cell[:40])):
        cell = int(match[1])
    return cell if type(cell) is int and 0 < cell < 32 else 0


def _day_numbers(row: dict[int, Cell]) -> dict[int, int]:
    """The longest run of numbers that count on as days do, over weekends and the ends of months."""
    runs: list[list[tuple[int, int]]] = []
    for column, cell in row.items():
        if number := _day_number(cell):
            run = runs[-1] if runs else [(-9, 0)]
            step, twice = number - run[-1][1], len(run) > 1 and run[-2][1] == number
            follows = step in (1, 3) or (step == 0 and not twice) or (number < 4 and run[-1][1] > 25)
            if follows and column - run[-1][0] <= 3:
                run.append((column, number))
            else:
                runs.append([(column, number)])
    longest = max(map(dict[int, int], runs), key=len, default={})
    if len(words := {label(row[column]) for column in longest}) == 1 and words - {"", "j", "day", "jour"}:
        return {}  # Nurse 1, Nurse 2, Nurse 3
    return longest if sum(b - a == 1 for a, b in pairwise(longest.values())) * 3 >= len(longest) - 2 else {}


def _halves(days: dict[int, date], header: dict[int, Cell], near: list[dict[int, Cell]]) -> Periods:
    marked = max(
        ({c: h for c, cell in row.items() if (h := _half(cell)) is not None} for row in [{}, *near]), key=len
    )
    for column in days:
        if isinstance(header[column], str) and (half := _half(header[column].split()[-1])) is not None:
            marked[column] = half
    if not marked and set(Counter(days.values()).values()) == {2}:
        marked = {column: int(days.get(column - 1) == day) for column, day in days.items()}
    afternoons = {c: days[c - 1] for c, half in marked.items() if half and c - 1 in days and c not in header}
    return {column: (day, marked.get(column)) for column, day in sorted((days | afternoons).items())}


def _names_column(heading: list[dict[int, Cell]], rows: Cells, first: int) -> tuple[int, bool]:
    """The column headed Name, or else the one left of the days with the most different words."""
    headed = [
        column for row in heading for column, cell in row.items() if column < first and GRID_NAME.fits(cell)
    ]
    if headed:
        return headed[0], True
    words = {
        (c, cell) for row in rows.values() for c, cell in row.items() if c < first and isinstance(cell, str)
    }
    counts = Counter(column for column, cell in words if not is_number(cell))
    return max(sorted(counts), key=counts.__getitem__, default=0), False


class _Header(NamedTuple):
    row: int
    dates: dict[int, date]
    numbers: dict[int, int]  # day numbers, if there are no dates

    @property
    def merit(self) -> tuple[bool, int]:
        return bool(self.dates), len(self.dates or self.numbers)


def _header(number: int, row: dict[int, Cell], calendar: Calendar, near: date, least: int) -> _Header | None:
    only_dates = len(row) > 1 and 1 not in row and all(isinstance(cell, date) for cell in row.values())
    named = only_dates or any(map(GRID_NAME.fits, islice(row.values(), 4)))
    sample = dict(islice(row.items(), 14))  # most rows are people, and a few cells show it
    if not named and max(len(_day_numbers(sample)), len(_full_dates(sample, calendar, near))) < 3:
        return None
    needed = least if named else max(least, 5)
    if len(dates := _full_dates(row, calendar, near)) >= needed:
        return _Header(number, dates, {})
    return _Header(number, {}, numbers) if len(numbers := _day_numbers(row)) >= needed else None


def _headers(cells: Cells, calendar: Calendar, near: date, least: int) -> list[_Header]:
    found: list[_Header] = []
    for place, (number, row) in enumerate(islice(cells.items(), 5000)):
        if any(mark.fits(row[min(row)]) for mark in GRID_ENDS) if found else place > 60:
            break
        if header := _header(number, row, calendar, near, least):
            if found and number == found[-1].row + 1:  # weekdays and day numbers may both be dates
                header = max(header, found.pop(), key=lambda one: one.merit)
            found.append(header)
    return found


def _titles(page: Page, header: _Header, depth: int) -> list[Cell]:
    """What stands above the day numbers and beside them, but for rows that label every day."""
    titles = []
    for number in range(header.row - depth, header.row + 1):
        row = page.cells.get(number, {})
        daily = len(row.keys() & header.numbers.keys()) > len(header.numbers) / 3
        titles += [cell for column, cell in row.items() if not (daily and column in header.numbers)]
    return titles


def find_blocks(
    page: Page, calendar: Calendar, near: date, ends_near: bool = False, least: int = 5, title: str = ""
) -> list[Block]:
    """Weeks or months may stand one below another. `near` and `title` help where days are bare numbers."""
    cells, blocks = page.spread, list[Block]()
    headers = _headers(cells, calendar, near, least)
    for header, following in zip_longest(headers, headers[1:]):
        end = following.row if following else max(cells) + 1
        rows = {number: row for number, row in cells.items() if header.row < number < end}
        around = [cells.get(header.row + step, {}) for step in (0, 1, -1, 2, -2)]
        dates, dated = header.dates, True
        if numbers := list(header.numbers.values()):
            labels = [[label(row.get(column)) for column in header.numbers] for row in around[:3]]
            if blocks:
                after = max(day for day, _half in blocks[-1].periods.values())
                days, dated = (
                    place_days(numbers, _titles(page, header, 1), labels, after)[0],
                    blocks[-1].dated,
                )
            else:
                titles = _titles(page, header, _TITLE_ROWS)
                titles += [] if all(named_months(titles)) else [page.name, title]
                days, dated = place_days(numbers, titles, labels, near, ends_near)
            dates = dict(zip(header.numbers, days, strict=False))
        names, headed = _names_column(around, rows, min(dates, default=0))
        if names:
            if headed and names not in page.cells.get(header.row + 1, {}):  # a header merged downwards
                rows.pop(header.row + 1, None)
            blocks.append(
                Block(header.row, names, _halves(dates, around[0], around[1:4]), rows, headed, dated)
            )
    return blocks
