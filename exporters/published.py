"""The hidden sheet that carries the published plan, and the IDs of cancelled appointments, through Excel."""

from collections.abc import Iterator

from exporters import styles
from exporters.canvas import Book
from planning.language import _
from planning.problem import Problem
from planning.roster.model import Roster
from planning.timetable.model import TimetableProblem
from templates import layout
from templates.values import shown


def _rows(problem: Problem) -> Iterator[list[str]]:
    plan, at = problem.published, problem.published_at.isoformat() if problem.published_at else ""
    if isinstance(plan, Roster):
        yield ["published", at, plan.start.isoformat()]
        yield from (["row", name, *cells] for name, cells in plan.rows.items())
    elif plan is not None:
        yield ["published", at]
        yield from (["booking", b.id, b.start.isoformat(), *b.resources] for b in plan.bookings)
    if isinstance(problem, TimetableProblem):
        told = {booking.id for booking in problem.published.bookings} if problem.published else set()
        for row in problem.cancelled:  # a patient who needs no call is not kept
            own = [text for header, value in row.extra for text in (header, shown(value))]
            yield ["cancelled", row.id, *([row.patient, row.activity, *own] if row.id in told else [])]


def write_published(book: Book, problem: Problem) -> None:
    if not (rows := list(_rows(problem))):
        return
    sheet = book.sheet(layout.PUBLISHED())
    note = _("Wardplan counts changes from this record. Leave it as it is.")
    head = [[layout.PUBLISHED_MARK, note], ["dates", problem.start.isoformat(), problem.end.isoformat()]]
    for number, cells in enumerate([*head, *rows]):
        for column, text in enumerate(cells):
            if text:
                sheet.put(number, column, text, styles.BARE)
    sheet.raw.hide()
