"""The Plan sheet."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import Any

from importers import own_columns
from importers.pages import Page, address
from importers.tables import own_value
from planning.faults import Fault, InputError
from planning.language import Language, _
from planning.selectors import NotationError
from planning.text import nearest
from planning.unit import FORMAT
from templates.columns import Column
from templates.context import Context
from templates.layout import HELP
from templates.plan_sheet import FORMAT_SETTING, SETTING, VALUE
from templates.sheets import SETTINGS
from templates.values import Cell, brief, is_number, number, shown, tidy
from templates.words import key


def count_settings(page: Page) -> int:
    rows = islice(page.cells.values(), 40)
    return len({SETTINGS.find(cell) for row in rows for cell in islice(row.values(), 3)} - {None})


class Settings:
    def __init__(self, page: Page) -> None:
        self.page, rows = page, page.cells
        named = Counter(place for row in rows.values() for place, cell in row.items() if SETTINGS.find(cell))
        self.labels = max(named, key=lambda place: (named[place], -place), default=1)
        self.header = next((n for n, row in rows.items() if SETTING.fits(row.get(self.labels))), 0)
        heading = rows.get(self.header, {})
        beside = (
            p for row in rows.values() if SETTINGS.find(row.get(self.labels)) for p in row if p > self.labels
        )
        self.values = next(
            (p for p, cell in heading.items() if VALUE.fits(cell)), min(beside, default=self.labels + 1)
        )
        self._aids = {place for place, cell in heading.items() if HELP.fits(cell)}
        self.rows: dict[Column, list[int]] = {}
        self.others: list[int] = []
        matches = [(SETTINGS.match(row.get(self.labels)), n) for n, row in rows.items() if n > self.header]
        proper = {match[1] for match, _number in matches if match and not match[0]}
        for match, row in matches:
            if match and not (match[0] and match[1] in proper):
                self.rows.setdefault(match[1], []).append(row)
            else:
                self.others.append(row)
        self.faults: list[Fault] = []

    def _value(self, row: int) -> Cell:
        return self.page.cells[row].get(self.values)

    def cell(self, setting: Column) -> Cell:
        return next((cell for cell in map(self._value, self.rows.get(setting, ())) if cell is not None), None)

    def check_format(self) -> None:
        """A newer workbook may mean anything, so nothing else is said about it."""
        for row in [row for row in self.others if FORMAT_SETTING.fits(self.page.cells[row].get(self.labels))]:
            self.others.remove(row)
            cell = self._value(row)
            if cell is not None and not (is_number(cell) and number(cell) >= 1):
                message = _("'{text}' is not a format. Write {format}.").format(
                    text=brief(cell), format=FORMAT
                )
                self.faults.append(self.page.fault(message, row, self.values))
            elif cell is not None and number(cell) > FORMAT:
                raise InputError([self.page.fault(newer_format(brief(cell)), row, self.values)])

    def language(self) -> Language:
        """The language that the settings are named in."""
        french = english = 0
        for setting, rows in self.rows.items():
            label = key(self.page.cells[rows[0]][self.labels])
            english += label == key(setting.name.en)
            french += label == key(setting.name.fr)
        return "fr" if french > english else "en"

    def one(self, setting: Column, context: Context) -> dict[str, Any]:
        """The fields that a setting fills. What is wrong with it joins `faults`."""
        fields: dict[str, Any] = {}
        rows, before = self.rows.get(setting, []), len(self.faults)
        for row in rows:
            try:
                found = setting.read(self._value(row), context)
            except NotationError as error:
                self.faults.append(self.page.fault(str(error), row, self.values))
                continue
            if fields and found and "holiday_dates" in found:
                fields = {
                    "holiday_region": fields["holiday_region"] or found["holiday_region"],
                    "holiday_dates": fields["holiday_dates"] + found["holiday_dates"],
                }
            elif fields and found:
                message = _("{setting} is already set in row {row}. Delete one of the two.")
                text = message.format(setting=setting.name(), row=rows[0])
                self.faults.append(self.page.fault(text, row, self.labels, blocking=found != fields))
            else:
                fields = fields or found
        if setting.required and not fields and len(self.faults) == before:
            self.faults.append(self._missing(setting))
        return fields

    def _missing(self, setting: Column) -> Fault:
        if setting in self.rows:
            message = _("{setting} is empty. Fill it in.").format(setting=setting.name())
            return self.page.fault(message, self.rows[setting][0], self.values)
        message = _("the setting {setting} is missing. Add it here, with its value beside it.")
        return self.page.fault(
            message.format(setting=setting.name()), max(self.page.cells, default=0) + 1, self.labels
        )

    def _give_way(self, wanted: list[Column], context: Context) -> dict[int, str]:
        """Set aside the planner's own settings that bear a newer name. Returns the reason for each row."""
        why: dict[int, str] = {}
        for setting in () if own_columns.is_template(wanted, self.rows) else wanted:
            rows = self.rows.get(setting, []) if setting.gives_way else []
            if (example := own_columns.foreign(setting, map(self._value, rows), context)) is not None:
                self.others += self.rows.pop(setting)
                for row in rows:
                    label = shown(self.page.cells[row][self.labels])
                    why[row] = own_columns.kept_as_own(label, setting, example, context)
        return why

    def read(self, settings: Iterable[Column], context: Context) -> dict[str, Any]:
        wanted = list(settings)
        why = self._give_way(wanted, context)
        fields = {name: value for setting in wanted for name, value in self.one(setting, context).items()}
        foreign = [row for setting, rows in self.rows.items() if setting not in wanted for row in rows]
        absent = [setting.name() for setting in wanted if setting not in self.rows]
        own = []
        for row in sorted(self.others + foreign):
            label = tidy(shown(self.page.cells[row].get(self.labels)))
            if label:
                own.append((SETTINGS.unmarked(label), own_value(self._value(row))))
                message = _("'{text}' is not a setting of this kind of plan. It is kept, but not used.")
                if self._value(row) is not None and (meant := nearest(label, absent)):
                    message += " " + _("Did you mean '{meant}'?").format(meant=meant)
                self.faults.append(
                    self.page.remark(why.get(row) or message.format(text=brief(label)), row, self.labels)
                )
        for row, cells in self.page.cells.items():
            used = {self.labels, self.values} if row >= self.header and self.labels in cells else set()
            for place in sorted(cells.keys() - used - self._aids)[:1]:
                message = _("'{text}' is taken for a note, and is not read.").format(text=brief(cells[place]))
                self.faults.append(self.page.remark(message, row, place))
        return fields | {"extra_settings": tuple(own)}

    def locate(self, fault: Fault) -> Fault:
        name = "holiday_region" if fault.field == "holiday_dates" else fault.field
        row = next((rows[0] for setting, rows in self.rows.items() if setting.field == name), 0)
        return fault.replace(sheet=self.page.name, cell=address(row, self.values) if row else "")


def newer_format(found: str) -> str:
    message = _(
        "this file is in format {found}, from a newer Wardplan. This one reads up to format {format}. "
        "Update Wardplan to open it."
    )
    return message.format(found=found, format=FORMAT)
