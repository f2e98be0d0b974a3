"""The List of a timetable, read back with the planner's edits."""

from collections.abc import Collection
from datetime import timedelta
from typing import Any

from importers import limits
from importers.pages import Page
from importers.tables import find_header
from planning.faults import Fault
from planning.language import _
from planning.selectors import NotationError
from planning.selectors.names import Names
from planning.timetable.model import Booking, Timetable, TimetableProblem
from planning.validation import suggestion
from templates import layout
from templates.context import Context
from templates.values import brief
from templates.words import Lexicon

_HEADERS = Lexicon((column.name, column) for column in layout.LIST_COLUMNS)


class _Reading:
    def __init__(self, page: Page, problem: TimetableProblem, context: Context) -> None:
        self.page, self.context = page, context
        self.header, self.columns = find_header(page, _HEADERS)
        self.places = {column.field: place for place, column in self.columns.items()}
        self.patients = {appointment.id: appointment.patient for appointment in problem.appointments}
        self.tasks = Names(task.task for task in problem.tasks)
        self.faults: list[Fault] = []
        self._rows: dict[str, int] = {}

    def say(self, text: str, row: int, field: str, blocking: bool) -> None:
        self.faults.append(self.page.fault(text, row, self.places[field], blocking))

    def hint(self, text: str, known: Collection[str]) -> str:
        return suggestion(text, known, sure=True) if len(self.faults) < limits.FAULTS else ""

    def booking(self, number: int) -> Booking | None:
        row, fields = self.page.spread[number], dict[str, Any]()
        for place, column in self.columns.items():
            try:
                fields |= column.read(row.get(place), self.context)
            except NotationError as error:
                self.say(str(error), number, column.field, True)
        if "start" not in fields or not (name := self._activity(fields.get("id", ""), number)):
            return None
        if (first := self._rows.setdefault(name, number)) != number:
            message = _("{name} already has row {row}. Delete one of the two.")
            self.say(message.format(name=name, row=first), number, "id", row != self.page.spread[first])
            return None
        if (start := fields["start"]).minute is None:
            self.say(
                _("this date has no time. Write it like {date} 08:00.").format(date=start.day),
                number,
                "start",
                True,
            )
        taking = [resource for resource in fields.get("resources", ()) if self._is_known(resource, number)]
        patient = [self.patients[name]] if self.patients.get(name, "") not in ("", *taking) else []
        return Booking(id=name, start=start.opens, resources=(*patient, *taking))

    def _activity(self, text: str, number: int) -> str:
        task, _mark, turn = (part.strip() for part in text.rpartition("#"))
        if text in self.patients:
            return text
        if turn.isdecimal() and (known := self.tasks.find(task)):
            return f"{known}#{turn}"
        message = _("no activity has the ID '{text}', so this row is not read.")
        self.say(message.format(text=brief(text)) + self.hint(text, self.patients), number, "id", False)
        return ""

    def _is_known(self, name: str, number: int) -> bool:
        """A slip of the keyboard blocks. Someone who has left Resources since is only pointed out."""
        if name in (resources := self.context.names["resources"]):
            return True
        message = _("'{text}' is not in Resources, and is left out here.")
        if hint := self.hint(name, resources):
            message = _("no one is called '{text}'.")
        self.say(message.format(text=brief(name)) + hint, number, "resources", bool(hint))
        return False


def read_list(
    page: Page, problem: TimetableProblem, context: Context, faults: list[Fault]
) -> Timetable | None:
    reading = _Reading(page, problem, context)
    if not {"id", "start"} <= reading.places.keys():
        faults.append(
            page.remark(_("the columns ID and Start were not found, so this sheet is not read as the plan."))
        )
        return None
    bookings = [
        booking for number in page.cells if number > reading.header and (booking := reading.booking(number))
    ]
    if bookings and not any(problem.start <= b.start.date() <= problem.end + timedelta(1) for b in bookings):
        faults.append(page.remark(_("all of this list lies outside the plan's dates, so it is not read.")))
        return None
    faults += reading.faults
    return Timetable(bookings=tuple(bookings))
