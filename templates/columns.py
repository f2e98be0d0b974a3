"""What a column and a sheet are."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from planning.language import _
from planning.rows import Row
from planning.selectors import NotationError
from templates.cells.base import CellType
from templates.context import Context
from templates.values import Cell, Unreadable, tidy
from templates.words import Lexicon, Word

LONGEST_CELL = 32_767  # characters, as in Excel
_DASHES = ("-", "–", "—")  # what people type for "nothing here"


def unreadable(cell: Unreadable) -> str:
    if cell == "=":
        return _(
            "this formula has no stored result. Open the file in Excel or LibreOffice and save it again, "
            "or type the value."
        )
    return _("this cell shows the error {error}. Mend its formula, or type the value.").format(error=cell)


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a sheet, or a setting of the Plan sheet."""

    field: str  # of the row, or of the problem
    name: Word
    type: CellType
    help: str  # to translate with `_`
    required: bool = False
    width: int = 14  # in characters
    shows_default: bool = False  # otherwise the default is written as an empty cell
    rare: bool = False  # few units fill it, so it is folded away while it is empty
    gives_way: bool = False  # older workbooks may have a column of the planner's own under its name

    def read(self, cell: Cell, context: Context, row: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """The fields that the cell fills: none if it is empty. Raises NotationError."""
        if isinstance(cell, Unreadable):
            raise NotationError(unreadable(cell))
        if isinstance(cell, str):
            if len(cell) > LONGEST_CELL:
                raise NotationError(_("this cell holds too much text. Shorten it."))
            cell = tidy(cell)
        if cell is None or cell == "" or (cell in _DASHES and not self.required):
            return {}
        return self.type.fields(self.field, cell, context, row or {})

    def write(self, record: Any, context: Context) -> Cell:
        """The cell for a row, or for the problem. None if it is empty."""
        cell = self.type.cell(self.field, record, context)
        default = type(record).model_fields[self.field].default
        plain = isinstance(default, int | float) and getattr(record, self.field) == default
        return None if cell == "" or (plain and not self.shows_default) else cell


def added(field: str, name: Word, cell: CellType, help: str) -> Column:
    """A column that the first workbooks did not have."""
    return Column(field, name, cell, help, rare=True, gives_way=True)


@dataclass(frozen=True, eq=False)
class Sheet:
    """A sheet that holds one table of the problem."""

    table: str  # the problem's field
    name: Word
    row: type[Row]
    help: str  # to translate with `_`
    columns: tuple[Column, ...]
    required: bool = False

    @cached_property
    def headers(self) -> Lexicon[Column]:
        return Lexicon((column.name, column) for column in self.columns)

    def column(self, field: str) -> Column:
        return next(column for column in self.columns if column.field == field)
