"""The hidden sheet Published, as `templates.layout` describes it."""

from datetime import date, datetime
from typing import Any

from importers.pages import Page
from planning.faults import Fault
from planning.language import _
from planning.problem import Problem
from planning.roster.model import Roster, RosterProblem
from planning.text import fold
from planning.timetable.model import Appointment, Booking, Timetable, TimetableProblem
from planning.validation import MOST_DAYS, MOST_PEOPLE
from templates import layout
from templates.values import shown


def is_published(page: Page, title: str) -> bool:
    named = fold(title).startswith((fold(layout.PUBLISHED.en), fold(layout.PUBLISHED.fr)))
    return named and page.cells.get(1, {}).get(1) == layout.PUBLISHED_MARK


class _Record:
    def __init__(self) -> None:
        self.dates: tuple[date, date] | None = None
        self.published: tuple[datetime | None, date | None] | None = None
        self.rows: dict[str, tuple[str, ...]] = {}
        self.bookings: list[Booking] = []
        self.cancelled: list[Appointment] = []

    def take(self, tag: str, cells: list[str]) -> None:
        """Raises ValueError for a row that Wardplan did not write."""
        first, second, third = [*cells, "", "", ""][:3]
        if tag == "dates":
            self.dates = date.fromisoformat(first[:10]), date.fromisoformat(second[:10])
        elif tag == "published":
            self.published = (
                _instant(first) if first else None,
                date.fromisoformat(second[:10]) if second else None,
            )
        elif tag == "row" and len(self.rows) < MOST_PEOPLE and len(cells) <= 2 * MOST_DAYS + 1:
            self.rows[first] = tuple(cells[1:])
        elif tag == "booking":
            self.bookings.append(
                Booking(id=first, start=_instant(second), resources=tuple(filter(None, cells[2:])))
            )
        elif tag == "cancelled":
            own = tuple(zip(cells[3::2], cells[4::2], strict=False))
            self.cancelled.append(Appointment(id=first, patient=second, activity=third, minutes=0, extra=own))
        else:
            raise ValueError(tag)

    def fields(self, problem: Problem) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        if isinstance(problem, TimetableProblem):
            present = {row.id for row in problem.appointments}
            fields["cancelled"] = tuple(row for row in self.cancelled if row.id not in present)
        if self.published is None:
            return fields
        at, start = self.published
        if not isinstance(problem, RosterProblem):
            return fields | {"published": Timetable(bookings=tuple(self.bookings)), "published_at": at}
        start = start or problem.start
        periods = max(
            [((problem.end - start).days + 1) * problem.periods_per_day, *map(len, self.rows.values())]
        )
        rows = {
            name: cells + ("",) * (min(periods, 2 * MOST_DAYS) - len(cells))
            for name, cells in self.rows.items()
        }
        return {"published": Roster(start=start, rows=rows), "published_at": at}


def _instant(text: str) -> datetime:
    return datetime.fromisoformat(text).replace(tzinfo=None)


def with_published(page: Page, problem: Problem, faults: list[Fault]) -> Problem:
    """A record for other dates is passed over: the workbook has been used again for another period."""
    record = _Record()
    for number, row in enumerate(page.dense()[1:], 2):
        try:
            if row:
                record.take(shown(row[0]), [shown(cell) for cell in row[1:]])
        except ValueError:
            text = _(
                "this record of the published plan was changed, so changes cannot be counted from it. "
                "Download the workbook again, or publish the plan again."
            )
            faults.append(page.remark(text, number))
            return problem
    if not record.dates or record.dates[0] > problem.end or record.dates[1] < problem.start:
        return problem
    present = {row.id: row.patient for row in getattr(problem, "appointments", ())}
    for old in record.cancelled:
        if old.id in present and fold(present[old.id]) != fold(old.patient):
            text = _("the ID {id} belonged to an appointment that was cancelled. Choose another.")
            faults.append(Fault(text=text.format(id=old.id), blocking=False))
    return problem.model_copy(update=record.fields(problem))
