"""A workbook as bare cells, whatever the format of its file. Rows and columns count from 1."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from functools import cached_property
from string import ascii_uppercase
from typing import Literal, NamedTuple

from importers import limits
from planning.faults import Fault
from templates.dates import EPOCH_1900
from templates.values import Cell, Percent, tidy

Cells = dict[int, dict[int, Cell]]  # the filled ones, by row and then by column, both in order
Look = Literal["number", "percent", "date", "datetime", "time"]


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


def letters(column: int) -> str:
    whole, rest = divmod(column - 1, 26)
    return (letters(whole) if whole else "") + chr(65 + rest)


def address(row: int, column: int) -> str:
    return f"{letters(column)}{row}"


def row_of(cell: str) -> int:
    """The row of an address, or 0 if it is empty."""
    return int(cell.lstrip(ascii_uppercase) or 0)


def filled(cell: Cell) -> bool:
    return cell is not None and (not isinstance(cell, str) or cell[:1].isalnum() or bool(tidy(cell)))


def formatted(value: float, look: Look, epoch: datetime) -> Cell:
    """What a stored number means under its cell's format."""
    if look == "percent":
        return Percent(value)
    if look == "number" or not -400 < value < 2_900_000:
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    length = timedelta(seconds=round(value * 86400))
    if value < 3000:  # no plan is that old: this is a time, or a length of time
        return (datetime.min + length).time() if not length.days else length
    instant = epoch + length
    return instant.date() if look == "date" and instant.time() == time() else instant


class Page:
    """One sheet. It is parsed when first used, so that the large sheets of a result cost nothing."""

    def __init__(
        self, name: str, load: Callable[[], tuple[Cells, list[Merge]]], allowance: limits.Allowance
    ) -> None:
        self.name, self._load, self._allowance = name, load, allowance

    @classmethod
    def of(
        cls, name: str, rows: Iterable[Iterable[Cell]], allowance: limits.Allowance | None = None
    ) -> "Page":
        allowance, cells = allowance or limits.Allowance(), {}
        for number, row in enumerate(rows, 1):
            if kept := {column: cell for column, cell in enumerate(row, 1) if cell != "" and filled(cell)}:
                cells[number] = kept
                allowance.take_cells(len(kept))
                if len(cells) > limits.ROWS:
                    raise limits.too_many_cells()
        return cls(name, lambda: (cells, []), allowance)

    def holding(self, cells: Cells) -> "Page":
        return Page(self.name, lambda: (cells, []), self._allowance)

    @cached_property
    def _content(self) -> tuple[Cells, list[Merge]]:
        return self._load()

    @property
    def cells(self) -> Cells:
        return self._content[0]

    @cached_property
    def spread(self) -> Cells:
        """The cells, with each merged value in all of its range, on the rows that hold anything."""
        cells, merges = self._content
        if not merges:
            return cells
        numbers, spread = list(cells), {number: dict(row) for number, row in cells.items()}
        for top, left, bottom, right in merges:
            if (value := cells.get(top, {}).get(left)) is not None:
                rows = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
                columns = range(left, min(right, left + 2500) + 1)
                self._allowance.take_cells(len(rows) * len(columns))
                for number in rows:
                    spread[number].update(dict.fromkeys(columns, value))
        return {number: dict(sorted(row.items())) for number, row in spread.items()}

    def dense(self) -> list[list[Cell]]:
        """Every row from the first, each as far as its last filled cell."""
        self._allowance.take_cells(sum(max(row) - len(row) for row in self.cells.values()) // 4)
        rows: list[list[Cell]] = [[]] * max(self.cells, default=0)
        for number, row in self.cells.items():
            rows[number - 1] = [row.get(column) for column in range(1, max(row) + 1)]
        return rows

    def fault(self, text: str, row: int = 0, column: int = 1, blocking: bool = True) -> Fault:
        return Fault(text=text, blocking=blocking, sheet=self.name, cell=address(row, column) if row else "")

    def remark(self, text: str, row: int = 0, column: int = 1) -> Fault:
        return self.fault(text, row, column, blocking=False)


@dataclass
class Book:
    name: str
    pages: list[Page]
    epoch: datetime = EPOCH_1900
    remarks: list[Fault] = field(default_factory=list)
