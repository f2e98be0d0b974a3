"""A planner's own grid of people by days, as it was found."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import chain, islice

from importers.asides import TOTAL
from importers.grid.blocks import Block, find_blocks
from importers.grid.codes import Meaning, guess_meanings
from importers.grid.months import label, weekday_fit
from importers.pages import Book, Cells, Page
from planning.language import LANGUAGES, N_, _
from planning.text import fold
from planning.validation import MOST_DAYS, MOST_PEOPLE
from templates.dates import Calendar
from templates.layout import GRID_ENDS, GRID_NAME, HALVES
from templates.values import Unreadable, is_number, number, shown, tidy


@dataclass(frozen=True)
class Line:
    """A row of the grid that has a label."""

    name: str
    cells: tuple[str, ...]  # one a period, as typed
    person: bool = True
    reason: str = ""  # why it was not taken for a person; to translate with `_`


@dataclass(frozen=True)
class Grid:
    sheet: str
    start: date
    lines: tuple[Line, ...]
    periods_per_day: int = 1
    dated: bool = True  # otherwise the sheet names no month or no year: ask for the first date
    guesses: tuple[Meaning, ...] = ()  # for every code on any line

    @property
    def people(self) -> tuple[Line, ...]:
        return tuple(line for line in self.lines if line.person)

    @property
    def dates(self) -> list[date]:
        return [
            self.start + timedelta(day) for day in range(len(self.lines[0].cells) // self.periods_per_day)
        ]

    @property
    def codes(self) -> dict[str, int]:
        """Each code that people have, with how often, the commonest first."""
        return dict(Counter(cell for line in self.people for cell in line.cells if cell).most_common())

    @property
    def meanings(self) -> list[Meaning]:
        """A guess at each of `codes`, for the planner to confirm."""
        guesses = {meaning.code: meaning for meaning in self.guesses}
        return [guesses[code] for code in self.codes]

    def starting(self, first: date) -> "Grid":
        return replace(self, start=first, dated=True)

    def with_people(self, names: Collection[str]) -> "Grid":
        """The same grid, where exactly these lines are people."""
        return replace(self, lines=tuple(replace(line, person=line.name in names) for line in self.lines))

    def describe(self) -> str:
        message = _("Sheet '{sheet}': {people} people, from {first} to {last}, with {codes} codes.")
        return message.format(
            sheet=self.sheet,
            people=len(self.people),
            first=self.start,
            last=self.dates[-1],
            codes=len(self.codes),
        )


def _lines(blocks: list[Block], start: date, days: int, per_day: int) -> Iterable[Line]:
    """The blocks joined by name. Two rows of one block with the same name are two people."""
    joined: dict[str, list[str]] = {}
    ended: set[str] = set()
    spelling: dict[str, str] = {}
    for block in blocks:
        seen, below = Counter[str](), False
        for row in block.rows.values():
            if not (name := tidy(shown(row.get(block.names)))):
                continue
            seen[fold(name)] += 1
            name += f" ({seen[fold(name)]})" if seen[fold(name)] > 1 else ""
            name = spelling.setdefault(fold(name), name)
            below = below or any(mark.fits(name) for mark in GRID_ENDS)
            ended |= {name} if below else set()
            cells = joined.setdefault(name, [""] * days * per_day)
            for column, (day, half) in block.periods.items():
                cell = row.get(column)
                text = "" if isinstance(cell, Unreadable) else tidy(shown(cell))
                for part in range(per_day) if half is None else (half,):
                    cells[(day - start).days * per_day + part] = text
    for name, cells in joined.items():
        yield Line(name, tuple(cells), name not in ended, N_("below the people") if name in ended else "")


def _sorted_out(lines: list[Line], weekdays: list[int]) -> list[Line]:
    """Tell people from totals, counts, headings and legends."""
    distinct = [set(line.cells) - {""} for line in lines]
    counting = [bool(cells) and all(map(is_number, cells)) for cells in distinct]
    lettered = [n for n, cells in enumerate(distinct) if cells and not counting[n]]
    codes = {fold(cell) for line, cells in zip(lines, distinct, strict=True) for cell in cells - {line.name}}
    last = max((n for n, cells in enumerate(distinct) if cells), default=0)
    all_capitals = sum(line.name.isupper() for line in lines) > len(lines) / 2

    def is_count(n: int, filled: int) -> bool:
        """Numbers may be hours worked. But nobody works every day, or for 2 hours among letter codes."""
        if filled > 0.9 * len(weekdays) and (len(lettered) > 1 or "0" not in distinct[n]):
            return True
        return len(lettered) > 2 * sum(counting) and not any(6 <= number(cell) <= 13 for cell in distinct[n])

    def reason(n: int, line: Line) -> str:
        name, filled = fold(line.name), sum(map(bool, line.cells))
        halves = {half(language) for half in HALVES for language in LANGUAGES}
        if TOTAL.match(name) and (counting[n] or not filled):
            return N_("a total")
        if (
            GRID_NAME.fits(name)
            or distinct[n] == {line.name}
            or (not n and filled == len(weekdays) and distinct[n] <= halves)
        ):
            return N_("a heading")
        if n < 3 and filled > 4 and weekday_fit([label(cell) for cell in line.cells], weekdays) > 0.9:
            return N_("weekdays")
        if counting[n] and (name in codes or is_count(n, filled)):
            return N_("numbers, not codes")
        if name in codes or n > last or (filled < 4 and n > 1 and name.startswith(("note", "legend"))):
            return N_("below the people")
        if not filled and (name.endswith(":") or " " not in name or line.name.isupper() > all_capitals):
            return N_("a heading")
        return ""

    reasons = [line.reason or reason(n, line) for n, line in enumerate(lines)]
    return [replace(line, person=not why, reason=why) for line, why in zip(lines, reasons, strict=True)]


def _grid(page: Page, book: Book, near: date) -> Grid | None:
    blocks = find_blocks(page, Calendar(epoch=book.epoch), near, title=book.name)
    days = sorted({day for block in blocks for day, _half in block.periods.values()})
    if not days or (length := (days[-1] - days[0]).days + 1) > min(MOST_DAYS, 2 * len(days)):
        return None
    if sum(len(block.rows) for block in blocks) > MOST_PEOPLE * len(blocks) or len(page.cells) * length > 5e6:
        return None
    per_day = 2 if any(half for block in blocks for _day, half in block.periods.values()) else 1
    weekdays = [(days[0].weekday() + period // per_day) % 7 for period in range(length * per_day)]
    lines = _sorted_out(list(_lines(blocks, days[0], length, per_day)), weekdays)
    grid = Grid(page.name, days[0], tuple(lines), per_day, blocks[0].dated)
    if not grid.codes or len(grid.codes) > max(30, sum(grid.codes.values()) / 3):
        return None
    codes = list(dict.fromkeys(cell for line in lines for cell in line.cells if cell))
    names = {line.name for line in grid.people}
    own = [row for row in page.cells.values() if tidy(shown(row.get(blocks[0].names))) not in names]
    others = (islice(other.cells.values(), 300) for other in book.pages if other.name != page.name)
    return replace(grid, guesses=tuple(guess_meanings(codes, chain(own, *others))))


def _turned(page: Page) -> Page:
    """The page with days across, for a grid that has its days down and its people across."""
    turned: Cells = {}
    for place, row in page.spread.items():
        for column, cell in row.items():
            turned.setdefault(column, {})[place] = cell
    return page.holding(dict(sorted(turned.items())))


def find_grids(book: Book, near: date | None = None) -> tuple[Grid, ...]:
    """A grid for each sheet that has one. A sheet that names no month is placed next to `near`, or today."""
    near = near or date.today()
    found = (
        _grid(page, book, near)
        or (_grid(_turned(page), book, near) if len(page.cells) <= MOST_DAYS else None)
        for page in book.pages
    )
    return tuple(grid for grid in found if grid)
