"""What the assistant gives back. All text is plain: whoever shows it escapes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal

from assistant.actions import Action


@dataclass(frozen=True)
class Table:
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]

    @classmethod
    def of(cls, columns: Iterable[str], rows: Iterable[Iterable[object]]) -> "Table | None":
        cells = tuple(tuple(map(str, row)) for row in rows)
        return cls(tuple(columns), cells) if cells else None


@dataclass(frozen=True)
class Order:
    """Something for the app or the command line to do, once."""

    kind: Literal["apply", "solve", "replan", "stop", "undo", "redo", "export"]
    actions: tuple[Action, ...] = ()  # to apply; the planner has confirmed them
    format: str = "xlsx"  # to export: xlsx, csv, ics or json
    first_day: date | None = None  # to replan from
    seconds: float | None = None  # to solve for


@dataclass(frozen=True)
class Reply:
    text: str
    table: Table | None = None
    choices: tuple[str, ...] = ()  # sentences that the planner may want to say next
    orders: tuple[Order, ...] = ()

    def __add__(self, other: "Reply") -> "Reply":
        """There is room for one table, so an earlier one becomes lines of text."""
        spilled = [": ".join(row[:2]) for row in self.table.rows] if self.table and other.table else []
        return Reply(
            "\n".join(filter(None, (self.text, *spilled, other.text))),
            other.table or self.table,
            other.choices or self.choices,
            self.orders + other.orders,
        )


@dataclass(frozen=True)
class Turn:
    said: str  # empty for a note that answers nothing
    reply: Reply
