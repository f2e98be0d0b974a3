"""What every kind of plan has: a name, a calendar and priorities."""

from datetime import date, datetime, timedelta
from functools import cache
from typing import Any, ClassVar, Literal

from pydantic import Field

from planning.language import Language
from planning.objectives import Priority
from planning.rows import CellValue, ExtraSheet, Record, Row

FORMAT = 1
USUAL_NOTICE, MOST_NOTICE = 24, 8784  # hours
Kind = Literal["roster", "posts", "tasks", "appointments"]


@cache
def public_holidays(region: str, year: int) -> frozenset[date]:
    """`region` is a country code with an optional subdivision, such as FR or CA-QC."""
    import holidays

    country, _dash, subdivision = region.partition("-")
    return frozenset(holidays.country_holidays(country, subdiv=subdivision or None, years=year))


class Unit(Record):
    """The base of both problem shapes. A field that holds a tuple of rows is called a table."""

    optional: ClassVar[frozenset[str]] = frozenset({"notice"})
    name: str = ""
    start: date
    end: date  # included
    language: Language = "en"
    holiday_region: str = ""
    holiday_dates: tuple[date, ...] = ()
    week_starts: int = Field(default=0, ge=0, le=6)  # Monday is 0
    time_zone: str = ""
    notice: float | None = Field(default=None, ge=0, le=MOST_NOTICE)  # hours; empty: USUAL_NOTICE
    published_at: datetime | None = None  # empty if `published` was only taken to be what people were given
    priorities: tuple[Priority, ...] = ()
    extra_settings: tuple[tuple[str, CellValue], ...] = ()
    extra_sheets: tuple[ExtraSheet, ...] = ()

    @property
    def dates(self) -> list[date]:
        return [self.start + timedelta(days) for days in range((self.end - self.start).days + 1)]

    def is_holiday(self, day: date) -> bool:
        if day in self.holiday_dates:
            return True
        return bool(self.holiday_region) and day in public_holidays(self.holiday_region, day.year)

    def week_of(self, day: date) -> date:
        """The first date of the week that holds this one."""
        return day - timedelta((day.weekday() - self.week_starts) % 7)

    @property
    def warning(self) -> timedelta:
        """How long before a new shift or time people should hear of it."""
        return timedelta(hours=USUAL_NOTICE if self.notice is None else self.notice)

    def canonical(self) -> dict[str, Any]:
        """The model as JSON data, without language, cell addresses, the planner's extras or earlier plans."""
        earlier = ("anchor", "published", "published_at", "cancelled")
        left_out: dict[str, Any] = dict.fromkeys(
            ("language", "extra_settings", "extra_sheets", *earlier, *self.unused()), True
        )
        for name, value in self:
            if isinstance(value, tuple) and value and isinstance(value[0], Row):
                left_out.setdefault(name, {n: row.unused() | row.unsaid for n, row in enumerate(value)})
        return {"format": FORMAT, **self.model_dump(mode="json", exclude=left_out)}
