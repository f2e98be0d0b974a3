"""Settings that depend on where the hospital is, and on how it cuts its day."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import Any

from planning.language import LANGUAGES, N_, _
from planning.selectors import Interval, NotationError
from planning.selectors.notation import split
from planning.text import nearest
from templates.cells.base import CellType
from templates.cells.times import ChosenDays
from templates.context import Context
from templates.values import Cell, brief, shown
from templates.words import key

_NATIONS = {
    "GB": ("UK",),
    "GB-ENG": ("England", "Angleterre"),
    "GB-SCT": ("Scotland", "Écosse"),
    "GB-WLS": ("Wales", "Pays de Galles"),
    "CA-QC": ("Québec",),
}


@cache
def _countries() -> dict[str, str]:
    from babel import Locale

    names = {name: code for language in LANGUAGES for code, name in Locale(language).territories.items()}
    return names | {name: code for code, spellings in _NATIONS.items() for name in spellings}


def region(text: str) -> str:
    """FR, CA-QC, France or Canada (Quebec), as the code that the holidays library knows."""
    import holidays

    def code_of(name: str) -> str:
        return next((code for known, code in _countries().items() if key(known) == key(name)), name.upper())

    spelt = text if re.fullmatch(r"(?!UK)[A-Z]{2}(?:-\w+)?", text) else code_of(text)
    country, *part = re.split(r" ?[-/(_] ?", spelt.rstrip(")"), maxsplit=1)
    try:
        calendar = holidays.country_holidays(country if len(country) == 2 else code_of(country))
    except (NotImplementedError, TypeError, AttributeError):
        message = _("'{text}' is neither a date nor a known country. Write a code such as FR or CA-QC.")
        meant = nearest(text, _countries())
        hint = " " + _("Did you mean '{meant}'?").format(meant=meant) if meant else ""
        raise NotationError(message.format(text=brief(text)) + hint) from None
    if not part:
        return str(calendar.country)
    parts = {code: code for code in calendar.subdivisions} | dict(calendar.subdivisions_aliases)
    if code := next((code for name, code in parts.items() if key(name) == key(part[0])), None):
        return f"{calendar.country}-{code}"
    known = [calendar.country, *(f"{calendar.country}-{code}" for code in calendar.subdivisions)]
    message = _("'{text}' is not one of the choices. Write one of: {choices}.")
    raise NotationError(message.format(text=brief(text), choices=", ".join(known)))


class Holidays(CellType):
    takes = N_("A country or region, and dates")
    number_format = "@"

    def fields(self, field: str, cell: Cell, context: Context, row: Mapping[str, Any]) -> dict[str, Any]:
        regions: list[str] = []
        dates: list[date] = []
        for item in split(shown(cell), ",;+\n"):
            if key(item) in ("none", "no", "aucun", "non"):
                continue
            if not re.search(r"\d", item) or re.fullmatch(r"[A-Za-z]{2}-\w{1,3}", item):
                regions.append(region(item))
                continue
            for test in ChosenDays().read(item, context).tests:
                days = range(test.first.toordinal(), test.last.toordinal() + 1)
                if test.kind != "dates" or len(days) > 366:
                    message = _("'{text}' is not a date. Write it like 2027-01-04.")
                    raise NotationError(message.format(text=brief(item)))
                dates += map(date.fromordinal, days)
        if len(set(regions)) > 1:
            raise NotationError(_("only one country or region can be given. Add other holidays as dates."))
        return {"holiday_region": regions[0] if regions else "", "holiday_dates": tuple(dates)}

    def cell(self, field: str, record: Any, context: Context) -> Cell:
        return ", ".join(filter(None, [record.holiday_region, *map(str, record.holiday_dates)]))

    def choices(self, context: Context) -> list[str]:
        return ["FR", "BE", "CH", "LU", "CA-QC", "CA-ON", "GB-ENG", "GB-SCT", "IE", "US", "AU", "MA"]


@cache
def _zones() -> dict[str, str]:
    from zoneinfo import available_timezones

    zones = sorted(available_timezones())
    return {key(zone.rpartition("/")[2]): zone for zone in zones} | {key(zone): zone for zone in zones}


class TimeZone(CellType):
    takes = N_("A time zone, as Europe/Paris")

    def read(self, cell: Cell, context: Context) -> str:
        text = brief(cell)
        if re.fullmatch(r"Etc/GMT[+-]\d+", text):
            return text
        if not re.search(r"[+-] ?\d", text) and (zone := _zones().get(key(text))):
            return zone
        message = _("'{text}' is not a time zone. Write it like {example}.")
        raise NotationError(
            message.format(text=text, example=nearest(text, _zones().values()) or "Europe/Paris")
        )

    def choices(self, context: Context) -> list[str]:
        cities = ("Paris", "Brussels", "Zurich", "London", "Toronto", "New York", "Chicago", "Casablanca")
        return [_zones()[key(city)] for city in cities]


class HalfDays(CellType):
    takes = N_("Two intervals")
    number_format = "@"

    def read(self, cell: Cell, context: Context) -> tuple[Interval, ...]:
        halves = split(re.sub(r" (?:and|et) ", ",", shown(cell)), ",;/\n")
        if len(halves) != 2:
            message = _("'{text}' is not two half-days. Write them like 08:00-13:00, 13:00-18:00.")
            raise NotationError(message.format(text=brief(cell)))
        return tuple(map(Interval.parse, halves))

    def write(self, value: tuple[Interval, ...], context: Context) -> Cell:
        return ", ".join(half.text() for half in value)
