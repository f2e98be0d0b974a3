"""Moving, booking and cancelling in a timetable."""

from datetime import datetime
from typing import ClassVar, Literal

from pydantic import NaiveDatetime

from assistant.actions import diary
from assistant.actions.base import Action, Asked, State, dates_within, known, timetable_only
from assistant.actions.pins import pin_for
from assistant.actions.rows import AddRow, RemoveRow
from assistant.actions.sentences import instant, row_sentence
from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.selectors import Moment
from planning.timetable.model import Appointment, Booking, Pin, Timetable, TimetableProblem


def _unpinned(problem: TimetableProblem, activity: str) -> TimetableProblem:
    pins = tuple(pin for pin in problem.pins if pin.id != activity)
    return problem if pins == problem.pins else problem.replace(pins=pins)


def _following(pin: Pin, booking: Booking) -> Pin:
    """The pin where the booking now is. It holds no more than it did."""
    start = pin.start and (
        Moment(booking.start.date()) if pin.start.minute is None else Moment.at(booking.start)
    )
    return pin.replace(
        start=start, named=pin.named if set(pin.named) <= set(booking.resources) else booking.resources
    )


def _where(booking: Booking, patient: str = "") -> str:
    others = wording.listing(name for name in dict.fromkeys(booking.resources) if name != patient)
    when = instant(booking.start)
    return _("{when}, with {names}").format(when=when, names=others) if others else when


def _appointment(problem: TimetableProblem, activity: str) -> Appointment | None:
    return next((row for row in problem.appointments if row.id == activity), None)


class Move(Action):
    """Give an activity another start, or other people, or place one that is left out. Its pin follows.

    Needs that `named` does not meet go to those it had if they are free then, or else to others who are.
    """

    chosen: ClassVar[bool] = True
    action: Literal["move"] = "move"
    id: str
    start: NaiveDatetime | None = None  # empty: the same
    named: tuple[str, ...] = ()
    pin: bool = False

    def booking(self, problem: TimetableProblem, plan: Plan | None) -> Booking:
        activity = diary.activity_id(problem, self.id)
        old = diary.booking_of(plan, activity)
        if (start := self.start or (old.start if old else None)) is None:
            raise InputError.saying(_("{id} has no time yet. Give it one.").format(id=activity))
        dates_within(problem, start.date())
        named = [known(name, diary.names(problem)) for name in self.named]
        minute = start.replace(second=0, microsecond=0)
        return diary.staffed(problem, diary.fitted(problem, plan), activity, minute, named)

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        problem = timetable_only(problem)
        booking = self.booking(problem, plan)
        plan = diary.rebooked(diary.fitted(problem, plan), booking.id, booking)
        pins = [_following(pin, booking) if pin.id == booking.id else pin for pin in problem.pins]
        if self.pin:
            pins = [*_unpinned(problem, booking.id).pins, pin_for(booking)]
        if tuple(pins) != problem.pins:
            problem = problem.replace(pins=tuple(pins))
        row = _appointment(problem, booking.id)
        if row and row.fixed_at and not row.fixed_at.opens <= booking.start <= row.fixed_at.closes:
            moved = row.replace(fixed_at=Moment.at(booking.start))
            problem = problem.replace(
                appointments=tuple(moved if r is row else r for r in problem.appointments)
            )
        return problem, plan

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(bookings={diary.activity_id(timetable_only(problem), self.id)}, tables={"pins": None})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        problem = timetable_only(problem)
        booking = self.booking(problem, plan)
        row = _appointment(problem, booking.id)
        text = _("Move {what} to {where}").format(
            what=row_sentence(row, problem) if row else booking.id,
            where=_where(booking, row.patient if row else ""),
        )
        return _("{change}, pinned").format(change=text) if self.pin else text


class Unplace(Action):
    """Take an activity off the plan. It is still wanted, so the next solve tries to place it."""

    chosen: ClassVar[bool] = True
    action: Literal["unplace"] = "unplace"
    id: str

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        problem = timetable_only(problem)
        activity = diary.activity_id(problem, self.id)
        if diary.booking_of(plan, activity) is None:
            raise InputError.saying(_("{id} is not on the plan.").format(id=activity))
        return _unpinned(problem, activity), diary.rebooked(diary.fitted(problem, plan), activity, None)

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(bookings={diary.activity_id(timetable_only(problem), self.id)})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Take {what} off the plan").format(what=self.id)


def new_id(problem: TimetableProblem) -> str:
    """An ID that no appointment has or had, in the style of the last one."""
    rows = (*problem.cancelled, *problem.appointments)
    taken = {row.id for row in rows} | {booking.id for booking in (problem.published or Timetable()).bookings}
    last = rows[-1].id if rows else "A000"
    stem = last.rstrip("0123456789")
    digits = last[len(stem) :] or "1"
    number = int(digits[-9:]) + 1
    while f"{stem}{number:0{len(digits)}d}" in taken:
        number += 1
    return f"{stem}{number:0{len(digits)}d}"


class Book(Action):
    """Add an appointment; one with an empty ID is given the next. Without a start, a replan places it."""

    chosen: ClassVar[bool] = True
    action: Literal["book"] = "book"
    appointment: Appointment
    start: NaiveDatetime | None = None
    named: tuple[str, ...] = ()
    pin: bool = False

    def _row(self, problem: TimetableProblem) -> Appointment:
        if _appointment(problem, self.appointment.id):
            raise InputError.saying(_("the ID {id} is taken. Choose another.").format(id=self.appointment.id))
        return self.appointment.replace(id=self.appointment.id or new_id(problem))

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        row = self._row(timetable_only(problem))
        problem, plan = AddRow(row=row).apply(problem, plan)
        fixed = row.fixed_at.opens if plan and row.fixed_at and row.fixed_at.minute is not None else None
        start: datetime | None = self.start or fixed
        if start is None:
            return problem, plan
        return Move(id=row.id, start=start, named=self.named, pin=self.pin).apply(problem, plan)

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(bookings={self._row(timetable_only(problem)).id})

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        row = self._row(timetable_only(problem))
        text = _("Book {what}").format(what=row_sentence(row, problem))
        booking = diary.booking_of(self.apply(problem, plan)[1], row.id)
        return f"{text}, {_where(booking, row.patient)}" if booking else text


class Cancel(Action):
    """Remove an appointment for good, with its booking and its pin."""

    action: Literal["cancel"] = "cancel"
    id: str

    def _row(self, problem: Problem) -> Appointment:
        problem = timetable_only(problem)
        if row := _appointment(problem, diary.activity_id(problem, self.id)):
            return row
        raise InputError.saying(
            _("{id} belongs to a recurring task. Lower its Times per week instead.").format(id=self.id)
        )

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        return RemoveRow(row=self._row(problem)).apply(problem, plan)

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return RemoveRow(row=self._row(problem)).asked(problem, plan)

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Cancel {what}").format(what=row_sentence(self._row(problem), problem))
