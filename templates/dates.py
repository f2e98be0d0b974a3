"""Dates as people type them, and as spreadsheets count them."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Literal

from planning.language import _
from planning.selectors import NotationError
from planning.selectors.days import weekday
from planning.text import fold
from planning.wording import day as day_text

Order = Literal["day first", "month first"]
EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
YEARS = range(1970, 2200)
MONTH_NAMES = (
    ("january", "janvier"),
    ("february", "fevrier"),
    ("march", "mars"),
    ("april", "avril"),
    ("may", "mai"),
    ("june", "juin"),
    ("july", "juillet"),
    ("august", "aout"),
    ("september", "septembre"),
    ("october", "octobre"),
    ("november", "novembre"),
    ("december", "decembre"),
)
_YEAR = r"(?:[ ,/.-]+(?P<year>\d{4}|\d\d))?\.?"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th|er)?"
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ](\d{1,2})[-/. ](\d{1,2})|((?:19|20)\d\d)(\d\d)(\d\d)")
_FIGURES = re.compile(r"(\d{1,2}) ?([/.-]) ?(\d{1,2})(?: ?\2 ?(\d{4}|\d\d))?\.?")
_NAMED = (
    re.compile(rf"{_DAY}[ /.-]*(?:of )?(?P<month>[a-z]{{3,9}}){_YEAR}"),
    re.compile(rf"(?P<month>[a-z]{{3,9}})[ /.-]+{_DAY}{_YEAR}"),
)


def month_number(word: str) -> int | None:
    """January is 1. Takes a name in either language, or its first letters."""
    fits = [n for n, names in enumerate(MONTH_NAMES, 1) if any(name.startswith(word) for name in names)]
    return fits[0] if len(word) >= 3 and len(fits) == 1 else None


@dataclass(frozen=True)
class Calendar:
    """How one workbook writes its dates."""

    order: Order | None = None  # None while nothing has settled it
    period: tuple[date, date] | None = None
    epoch: datetime = EPOCH_1900
    typed: bool = False  # in the app, one date at a time: the plan's period is no evidence of its order

    def distance(self, day: date) -> int:
        """Days between the date and the plan's period."""
        return max((self.period[0] - day).days, (day - self.period[1]).days, 0) if self.period else 0

    def serial(self, days: float) -> datetime | None:
        """A count of days from the workbook's epoch, or from the other if only that lands in the period."""
        if not 20_000 < days < 100_000:
            return None
        other = EPOCH_1904 if self.epoch == EPOCH_1900 else EPOCH_1900
        own, foreign = (epoch + timedelta(minutes=round(days * 1440)) for epoch in (self.epoch, other))
        return foreign if self.distance(own.date()) > 366 and self.distance(foreign.date()) < 62 else own

    def read(self, text: str) -> date | None:
        """The date, or None for text that is no date. One that could be two dates is an error."""
        readings = self.readings(text)
        if len(set(readings.values())) < 2:
            return next(iter(readings.values()), None)
        if self.order:
            return readings[self.order]
        inside = [day for day in readings.values() if self.period and not self.distance(day)]
        if self.typed:
            message = _("'{text}' is ambiguous: it could be {first} or {second}. Write {one} or {other}.")
        elif len(inside) == 1:
            return inside[0]
        else:
            message = _(
                "'{text}' is ambiguous: it could be {first} or {second}, and nothing in the workbook "
                "settles the order of day and month. Write {one} or {other}."
            )
        first, second = readings.values()
        raise NotationError(
            message.format(text=text, first=day_text(first), second=day_text(second), one=first, other=second)
        )

    def readings(self, text: str) -> dict[Order, date]:
        """What the text means under each order of day and month that makes it a date."""
        word, named = re.sub("^(?:le|the|on) ", "", fold(text[:60])), None
        if found := self._plain(word):
            return found
        if (lead := re.match(r"([a-z]+)[., ]+(?:le |the )?", word)) and (
            named := weekday(lead[1])
        ) is not None:
            found = self._plain(word[lead.end() :])
        if len(set(found.values())) > 1:
            return {order: day for order, day in found.items() if day.weekday() == named} or found
        return found

    def _plain(self, word: str) -> dict[Order, date]:
        both: tuple[Order, Order] = ("day first", "month first")
        if match := _FIGURES.fullmatch(word):
            one, other = int(match[1]), int(match[3])
            days = (self._date(match[4], other, one), self._date(match[4], one, other))
            if match[2] == "." and days[0]:  # no country puts the month first between full stops
                return dict.fromkeys(both, days[0])
            return {order: day for order, day in zip(both, days, strict=True) if day}
        day = None
        if match := _YEAR_FIRST.fullmatch(word):
            year, month, number = filter(None, match.groups())
            day = self._date(year, int(month), int(number))
        elif match := _NAMED[0].fullmatch(word) or _NAMED[1].fullmatch(word):
            day = self._date(match["year"], month_number(match["month"]) or 0, int(match["day"]))
        return dict.fromkeys(both, day) if day else {}

    def _date(self, year: str | None, month: int, day: int) -> date | None:
        """A date with no year takes the one that brings it nearest to the period."""
        if year:
            years = [int(year) + (2000 if len(year) == 2 else 0)]
        else:
            years = [self.period[0].year + step for step in (0, 1, -1)] if self.period else []
        found = []
        for candidate in years:
            with suppress(ValueError):
                found.append(date(candidate, month, day))
        return min((day for day in found if day.year in YEARS), key=self.distance, default=None)
