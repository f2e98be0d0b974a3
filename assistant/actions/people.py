"""Absences, closures and wishes, in all four kinds of plan."""

from datetime import date, timedelta
from itertools import product
from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat

from assistant import clock
from assistant.actions import diary, grid
from assistant.actions.base import Action, Asked, State, dates_within, known, when
from assistant.actions.grid import Half
from assistant.actions.requests import Place, adding, half_days, is_pin, stands, without
from assistant.actions.sentences import row_sentence
from planning import wording
from planning.language import _, ngettext
from planning.problem import Plan, Problem
from planning.roster.frame import frame_of
from planning.roster.model import Request, RosterProblem
from planning.selectors import Days, Interval, Moment, Pick
from planning.selectors.days import DayTest
from planning.timetable import model
from planning.timetable.frame import frame_of as timetable_frame
from planning.timetable.model import TimetableProblem
from planning.validation import MOST_DAYS

Names = Annotated[tuple[str, ...], Field(min_length=1)]


class Away(Action):
    """People are away, or a room or a machine is closed. It lifts the pins that it collides with.

    In a roster their cells are emptied at once. In a timetable their bookings stay, as findings.
    """

    action: Literal["away"] = "away"
    people: Names
    first: date
    last: date | None = None
    leave: bool = True  # in a roster: Leave, which counts toward hours; otherwise Unavailable
    half: Half = None
    hours: Interval | None = None  # in a timetable: only this part of each day

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        dates_within(problem, self.first, self.last)
        if isinstance(problem, TimetableProblem):
            return self._absent(problem, plan), plan
        names = [grid.person(problem, name) for name in self.people]
        periods = grid.periods(problem, self.first, self.last, self.half)
        frame, cells = frame_of(problem), grid.fitted(problem, plan).rows
        rows = (
            Request(
                who=Pick.of(name),
                request="Leave" if self.leave else "Unavailable",
                first=self.first,
                last=self.last or (None if self.half is None else self.first),
                days=half_days(self.half),
                instead_of=tuple(
                    (frame.date(t), t % frame.per_day, cells[name][t])
                    for t in periods
                    if cells[name][t] in frame.codes
                ),
            )
            for name in names
        )

        def collides(row: Request, _cell: Place) -> bool:
            return (
                is_pin(row)
                and not frame.shifts(row.shifts) & frame.rest
                and not (self.leave and stands(row) and not row.pinned)
            )

        problem = adding(without(problem, set(product(names, periods)), collides), *rows)
        if plan is None:
            return problem, None
        emptied = grid.written(grid.fitted(problem, plan), {(n, t): "" for n in names for t in periods})
        return problem, grid.fitted(problem, emptied)

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        if isinstance(problem, TimetableProblem):
            return Asked()
        names = (grid.person(problem, name) for name in self.people)
        return Asked(cells=set(product(names, grid.periods(problem, self.first, self.last, self.half))))

    def _leaves_at(self, problem: TimetableProblem, plan: Plan | None, name: str) -> Moment:
        """Someone who is away from today was there for what has already begun."""
        now = clock.now(problem)
        if now is None or now.date() != self.first or self.hours or self.half is not None:
            return Moment(self.first)
        frame = timetable_frame(problem)
        begun = (b for b in diary.fitted(problem, plan).bookings if name in b.resources and b.start < now)
        ends = (
            b.start + timedelta(minutes=frame.activities[a].minutes)
            for b in begun
            for a in frame.activity.all([b.id])
        )
        last = max(ends, default=None)
        return Moment.at(last) if last and last.date() == self.first else Moment(self.first)

    def _absent(self, problem: TimetableProblem, plan: Plan | None) -> TimetableProblem:
        names = [known(name, diary.names(problem)) for name in self.people]
        hours = self.hours or (
            None if self.half is None else (Interval(0, 780), Interval(780, 1440))[self.half]
        )
        spans = [(Moment(self.first), Moment(self.last or self.first))]
        if hours:
            length = min(((self.last or self.first) - self.first).days, MOST_DAYS)
            dates = [self.first + timedelta(days) for days in range(length + 1)]
            ends = [(day, date.fromordinal(day.toordinal() + (hours.end <= hours.start))) for day in dates]
            spans = [(Moment(first, hours.start), Moment(last, hours.end)) for first, last in ends]
        present = {row.content() for row in problem.absences}
        rows = [
            model.Absence(
                name=name, first=first if hours else self._leaves_at(problem, plan, name), last=last
            )
            for name in names
            for first, last in spans
        ]
        pins = [
            pin
            for pin in problem.pins
            if not pin.start
            or not any(
                row.name in pin.named
                and diary.overlaps(problem, pin.id, pin.start.opens, row.first, row.last or row.first)
                for row in rows
            )
        ]
        new = [row for row in rows if row.content() not in present]
        return problem.replace(absences=(*problem.absences, *new), pins=tuple(pins))

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        count = len(self.people)
        if isinstance(problem, TimetableProblem):
            things = {row.name for row in problem.resources if row.type in ("Room", "Equipment")}
            text = ngettext("{names} is away {when}", "{names} are away {when}", count)
            if things.issuperset(self.people):
                text = ngettext("{names} is closed {when}", "{names} are closed {when}", count)
        elif self.leave:
            text = ngettext("{names} is on leave {when}", "{names} are on leave {when}", count)
        else:
            text = ngettext("{names} cannot work {when}", "{names} cannot work {when}", count)
        dated = when(self.first, self.last, self.half) + (f", {self.hours}" if self.hours else "")
        if isinstance(problem, TimetableProblem) and any(
            self._leaves_at(problem, plan, name).minute is not None for name in self.people
        ):
            dated = _("{when}, once what has begun today is over").format(when=dated)
        return text.format(names=wording.listing(self.people), when=dated)


class Wish(Action):
    """People prefer, or would rather avoid, some shifts, days or hours."""

    action: Literal["wish"] = "wish"
    people: Names
    prefers: bool
    first: date | None = None  # empty: the whole plan
    last: date | None = None
    days: Days = Days()
    shifts: Pick = Pick()  # in a roster; empty: any work
    hours: Interval | None = None  # in a timetable, like the next
    practitioner: str = ""
    weight: NonNegativeFloat = 1

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        if self.first:
            dates_within(problem, self.first, self.last)
        if isinstance(problem, RosterProblem):
            return adding(problem, *self._requests(problem)), plan
        days = self.days
        if self.first:
            dated = DayTest("dates", first=self.first, last=self.last or self.first)
            days = Days(tuple((dated, *clause) for clause in days.include or ((),)), days.exclude)
        rows = (
            model.Wish(
                name=known(name, diary.names(problem)),
                request="Prefers" if self.prefers else "Avoids",
                days=days,
                first=self.hours.start if self.hours else None,
                last=self.hours.end if self.hours else None,
                practitioner=self.practitioner,
                weight=self.weight,
            )
            for name in self.people
        )
        return problem.replace(requests=(*problem.requests, *rows)), plan

    def _requests(self, problem: RosterProblem) -> list[Request]:
        return [
            Request(
                who=Pick.of(grid.person(problem, name)),
                request="Prefers" if self.prefers else "Avoids",
                first=self.first,
                last=self.last,
                days=self.days,
                shifts=self.shifts,
                weight=self.weight,
            )
            for name in self.people
        ]

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        after, _plan = self.apply(problem, plan)
        rows = self._requests(problem) if isinstance(problem, RosterProblem) else None
        return "; ".join(row_sentence(row, after) for row in rows or after.requests[-len(self.people) :])
