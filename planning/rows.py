"""What every part of the model is made of: frozen records, and rows that remember their sheet."""

from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, PlainSerializer, PlainValidator

from planning.language import _


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    # Left out of the model's JSON while unused, so that a workbook gives the same JSON in every release.
    optional: ClassVar[frozenset[str]] = frozenset()

    def unused(self) -> set[str]:
        return {
            name for name in self.optional if getattr(self, name) == type(self).model_fields[name].default
        }

    def replace(self, **changes: Any) -> Self:
        """A validated copy with these fields changed."""
        return type(self)(**({name: getattr(self, name) for name in type(self).model_fields} | changes))


_CLOCKED: dict[str, Any] = {"datetime": datetime, "date": date, "time": time}


def _tagged(value: Any) -> Any:
    if isinstance(value, timedelta):
        return {"seconds": value.total_seconds()}
    return next(
        ({tag: value.isoformat()} for tag, kind in _CLOCKED.items() if isinstance(value, kind)), value
    )


def _untagged(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    ((tag, content),) = value.items()
    return timedelta(seconds=content) if tag == "seconds" else _CLOCKED[tag].fromisoformat(content)


# Whatever a spreadsheet cell holds. JSON has no dates, so they are tagged to come back as they were.
CellValue = Annotated[Any, PlainValidator(_untagged), PlainSerializer(_tagged, when_used="json")]


class Origin(Record):
    """Where a row stands: the sheet's name as the planner sees it, and the row's number from 1."""

    sheet: str
    row: int

    def __str__(self) -> str:
        return _("{sheet} row {row}").format(sheet=self.sheet, row=self.row)


class Row(Record):
    unsaid: ClassVar[frozenset[str]] = frozenset({"origin", "extra"})  # no part of what the row says
    origin: Origin | None = None
    extra: tuple[tuple[str, CellValue], ...] = ()  # the planner's own columns, as (header, value)

    def content(self) -> tuple[Any, ...]:
        """What the row says, wherever it stands. Rows of equal content count once."""
        return tuple([getattr(self, name) for name in _own_fields(type(self))])


@cache
def _own_fields(kind: type[Row]) -> list[str]:
    return [name for name in kind.model_fields if name not in kind.unsaid]


class ExtraSheet(Record):
    """A sheet of the planner's own, carried through to the result as values."""

    name: str
    rows: tuple[tuple[CellValue, ...], ...]
