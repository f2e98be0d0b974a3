"""Whether 04/01/2027 is in January or in April, settled from the whole workbook and the plan's period."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime

from importers.pages import Page
from importers.settings import Settings
from planning import wording
from planning.faults import Fault
from planning.language import Language, _
from planning.selectors import NotationError
from planning.validation import MOST_DAYS
from templates.context import Context
from templates.dates import Calendar, Order
from templates.plan_sheet import END, START

ORDERS: tuple[Order, Order] = ("day first", "month first")
_WRITTEN = re.compile(r"(?:[^\W\d]{2,9}[., ]+)?(?<![\d/-])\d\d?([/-])\d\d?\1(?:\d{4}|\d\d)(?![\d/])")
Place = tuple[Page, int, int]


def _written_dates(pages: Iterable[Page]) -> dict[str, Place]:
    """Each date in figures that the pages hold as text, with its first place."""
    found: dict[str, Place] = {}
    for page in pages:
        for number, row in page.cells.items():
            for column, cell in row.items():
                if isinstance(cell, str) and ("/" in cell or "-" in cell):
                    for match in _WRITTEN.finditer(cell):
                        text = match[0] if Calendar().readings(match[0]) else re.sub(r"^\D+", "", match[0])
                        found.setdefault(text, (page, number, column))
    return found


def _period(settings: Settings, calendar: Calendar) -> tuple[date, date] | None:
    with suppress(NotationError, KeyError):
        start = START.read(settings.cell(START), Context(calendar=calendar))["start"]
        end = END.read(settings.cell(END), Context(calendar=replace(calendar, period=(start, start))))["end"]
        if 0 <= (end - start).days < MOST_DAYS:
            return start, end
    return None


def settle(
    settings: Settings, pages: Iterable[Page], language: Language, epoch: datetime
) -> tuple[Calendar, list[Fault]]:
    """The workbook's calendar, and remarks where its order was a choice."""
    places = _written_dates(pages)
    readings = {text: found for text in places if (found := Calendar().readings(text))}
    calendars = [Calendar(order, _period(settings, Calendar(order, epoch=epoch)), epoch) for order in ORDERS]

    def objections(calendar: Calendar) -> tuple[int, ...]:
        days = [found.get(calendar.order or ORDERS[0]) for found in readings.values()]
        outside = sum(bool(calendar.distance(day)) for day in days if day)
        return calendar.period is None, days.count(None), outside

    best, other = sorted(calendars, key=objections)
    doubtful = [text for text, found in readings.items() if len(set(found.values())) > 1]
    if objections(best) != objections(other):
        strays = [text for text, found in readings.items() if best.order not in found]
        message = _(
            "'{text}' has its day and month the other way round from the other dates. It is read as {date}."
        )
        return best, [
            places[text][0].remark(message.format(text=text, date=best.read(text)), *places[text][1:])
            for text in strays
        ]
    if language == "fr":
        return calendars[0], []
    if best.period and other.period and best.period != other.period and doubtful:
        # 04/01 to 08/01 is five days, or else from a 1st to a 1st four months later, which nobody plans.
        short, long = sorted(calendars, key=_length)
        if short.period and _length(short) < 12 and _length(long) > 28:
            message = _(
                "the order of day and month is ambiguous. The plan is taken to run {period}. "
                "If that is wrong, write the dates like 2027-01-04."
            )
            page, row, column = places[doubtful[0]]
            return short, [page.remark(message.format(period=wording.span(*short.period)), row, column)]
    return Calendar(None, best.period if best.period == other.period else None, epoch), []


def _length(calendar: Calendar) -> int:
    return (calendar.period[1] - calendar.period[0]).days if calendar.period else 0
