"""Pinning what is planned, so that solving leaves it alone.

In a roster a pin is a `Must work` request; in a timetable it is a row of Pins.
"""

from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import Literal

from assistant.actions import diary, grid
from assistant.actions.base import Action, State, dates_within, known, roster_only, when
from assistant.actions.grid import Half
from assistant.actions.requests import adding, covered, half_days, is_pin, without
from planning import wording
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.roster.frame import frame_of
from planning.roster.model import Request, Roster, RosterProblem
from planning.selectors import Moment, Pick
from planning.selectors.pick import LEAVE, OFF
from planning.timetable import model
from planning.timetable.model import Booking, TimetableProblem


def pinned_cells(problem: RosterProblem) -> set[tuple[str, int]]:
    """Each pinned cell, as (person, period)."""
    frame = frame_of(problem)
    return {
        (frame.people[person], period)
        for request in filter(is_pin, problem.requests)
        for period in covered(problem, request)
        for person in frame.who(request.who)
    }


class _Selection(Action):
    people: tuple[str, ...] = ()  # or resources; empty: everyone
    first: date | None = None  # empty: the whole plan
    last: date | None = None  # empty: one day
    half: Half = None
    activities: tuple[str, ...] = ()  # in a timetable: only these IDs

    def dates(self, problem: Problem) -> list[date]:
        last = self.last or self.first or problem.end
        return dates_within(problem, self.first or problem.start, last)

    def names(self, problem: RosterProblem) -> list[str]:
        return [grid.person(problem, name) for name in self.people] or [row.name for row in problem.staff]

    def bookings(self, problem: TimetableProblem, plan: Plan | None) -> list[Booking]:
        people = {known(name, diary.names(problem)) for name in self.people}
        ids, dates = {diary.activity_id(problem, text) for text in self.activities}, set(self.dates(problem))
        return [
            booking
            for booking in diary.fitted(problem, plan).bookings
            if booking.start.date() in dates
            and (not ids or booking.id in ids)
            and (not people or people.intersection(booking.resources))
        ]

    def words(self) -> str:
        dated = when(self.first, self.last, self.half) if self.first else _("over the whole plan")
        if self.activities:
            return wording.listing(self.activities)
        return f"{wording.listing(self.people) or _('everyone')} {dated}"


class Pin(_Selection):
    """Keep these cells, or these bookings, as they stand now."""

    action: Literal["pin"] = "pin"

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        if plan is None:
            raise InputError.saying(_("there is no plan to pin yet. Solve first."))
        if isinstance(problem, TimetableProblem):
            if not (bookings := self.bookings(problem, plan)):
                raise InputError.saying(_("nothing is booked there, so there is nothing to pin."))
            pins = {pin.id: pin for pin in problem.pins} | {b.id: pin_for(b) for b in bookings}
            return problem.replace(pins=tuple(pins.values())), plan
        names, dates, roster = self.names(problem), self.dates(problem), grid.fitted(problem, plan)
        rows = [row for name in names for row in self._rows(problem, roster, name)]
        return adding(without(problem, is_pin, names, dates[0], dates[-1], self.half), *rows), plan

    def _rows(self, problem: RosterProblem, roster: Roster, name: str) -> Iterator[Request]:
        """One row for each run of equal cells."""
        frame, dates = frame_of(problem), self.dates(problem)
        grid.periods(problem, dates[0], half=self.half)  # refuses a half-day in a shift roster
        halves: tuple[Half, ...] = (0, 1) if self.half is None and problem.kind == "posts" else (self.half,)
        for half in halves:
            cells = {day: roster.rows[name][frame.period(day, half or 0)] for day in dates}
            for value, run in groupby(dates, cells.__getitem__):
                days = list(run)
                if value != LEAVE:
                    yield Request(
                        who=Pick.of(name),
                        request="Must work",
                        first=days[0],
                        last=days[-1],
                        days=half_days(half),
                        shifts=Pick.of(value or OFF),
                    )

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Pin {what}").format(what=self.words())


class Unpin(_Selection):
    action: Literal["unpin"] = "unpin"

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        freed = (
            self._bookings_freed(problem, plan)
            if isinstance(problem, TimetableProblem)
            else self._cells_freed(roster_only(problem))
        )
        if freed == problem:
            raise InputError.saying(_("nothing is pinned there."))
        return freed, plan

    def _cells_freed(self, problem: RosterProblem) -> Problem:
        dates = self.dates(problem)
        return without(problem, is_pin, self.names(problem), dates[0], dates[-1], self.half)

    def _bookings_freed(self, problem: TimetableProblem, plan: Plan | None) -> Problem:
        ids = {booking.id for booking in self.bookings(problem, plan)}
        if not self.people and not self.first:  # a pin may have no booking yet
            ids |= {diary.activity_id(problem, text) for text in self.activities} or {
                pin.id for pin in problem.pins
            }
        return problem.replace(pins=tuple(pin for pin in problem.pins if pin.id not in ids))

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Unpin {what}").format(what=self.words())


def pin_for(booking: Booking) -> model.Pin:
    return model.Pin(id=booking.id, start=Moment.at(booking.start), named=booking.resources)
