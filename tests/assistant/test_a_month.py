"""A month of random actions. After each, the past is as it was, nothing went unsaid, and the changes add up.

The checks keep their own account of the plan, in plain sets, and share no code with the product's.
"""

import tempfile
from datetime import datetime, time, timedelta
from itertools import count
from pathlib import Path
from unittest import mock

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import exporters
import importers
from assistant import actions as do
from assistant.actions.beyond import in_the_past
from assistant.actions.names import renamed_plan
from assistant.replan import replan, solve_from
from assistant.store import Store
from assistant.store.publication import renamings_between
from planning.faults import InputError
from planning.roster.frame import frame_of
from planning.roster.model import Person, Request, Rule
from planning.roster.next_period import next_period
from planning.timetable.model import Absence, Appointment, Need, Resource
from tests.assistant.plans import QUICK, at, clinic, day, roster, ward

ANY = st.integers(0, 11)


def pick(items, number):
    return items[number % len(items)]


def who(name):
    """Each new spelling only adds a suffix, so a name says whose it is."""
    return name.split(" ")[0] if name[-1].isdigit() and "~" in name else name


class Month(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        self.store, self.numbers = Store(Path(self.folder.name)), count(1)
        self.now, self.given = at(0, 0), None
        self.clock = mock.patch("assistant.clock.wall", lambda zone="": self.now)
        self.clock.start()

    def teardown(self):
        self.clock.stop()
        self.folder.cleanup()

    @property
    def problem(self):
        return self.saved.problem

    def date(self, number):
        return pick(self.problem.dates, number)

    def past(self, saved):
        return {fact for fact in self.work(saved) if fact[1] < self.now}

    def move_to(self, saved, reported=(), asked=lambda fact: False):
        if not any("already begun" in line for line in reported):
            assert self.past(saved) == self.past(self.saved)
        gone = {fact for fact in self.facts(self.saved) - self.facts(saved) if not asked(fact)}
        assert all(any(fact[1] in line or "others" in line for line in reported) for fact in gone), (
            gone,
            reported,
        )
        self.saved = saved

    def act(self, action, asked=lambda fact: False):
        try:
            reported = do.outcome([action], self.problem, self.saved.plan, self.now).beyond
        except InputError:
            assert self.store.open(self.saved.id) == self.saved
        else:
            self.move_to(self.store.apply(self.saved, action), reported, asked)

    @rule(hours=st.integers(1, 20))
    def time_passes(self, hours):
        self.now = min(self.now + timedelta(hours=hours), datetime.combine(self.problem.end, time(23, 30)))

    @rule(repair=st.booleans())
    def solve(self, repair):
        if repair and self.given is None:
            self.publish()
        result = (replan if repair else solve_from)(self.problem, self.saved.plan, self.now, QUICK)
        self.move_to(self.store.keep(self.saved, result, repair=repair), asked=lambda fact: fact[0] == "work")

    @rule()
    def publish(self):
        self.move_to(self.store.publish(self.saved))
        self.given = self.work(self.saved)

    @precondition(lambda self: self.saved.can_undo)
    @rule(again=st.booleans())
    def undo(self, again):
        """As in the app, which asks first if this would rewrite the past."""
        before, earlier = self.saved, self.store.open(self.saved.id, self.saved.parent)
        plan = renamed_plan(
            earlier.plan, *renamings_between(earlier.content.renamings, before.content.renamings)
        )
        reported = in_the_past(self.problem, before.plan, plan, self.now)
        self.move_to(self.store.undo(before), reported, lambda fact: True)
        if again:
            self.saved = self.store.redo(self.saved)
            assert self.saved.content == before.content

    @rule(anew=st.booleans())
    def save_and_load(self, anew):
        loaded = importers.read_bytes(
            exporters.render(".xlsx", self.problem, self.saved.result()), "plan.xlsx"
        )
        if anew:
            self.move_to(self.store.create(loaded.problem, loaded.plan))
        else:
            self.act(do.TakeWorkbook(problem=loaded.problem, plan=loaded.plan))

    @invariant()
    def the_changes_are_the_difference_from_the_published_plan(self):
        changes = self.saved.result(reasons=False).changes
        assert (changes is None) == (self.given is None)
        if changes is not None:
            assert self.listed(changes) == self.told(self.given ^ self.work(self.saved))


class Ward(Month):
    STARTS = {"D": time(7), "N": time(23)}  # noqa: RUF012

    @initialize()
    def open(self):
        requests = (
            Request(who="Ana", request="Must work", days="Tue", shifts="D"),
            Request(who="Ben, Cleo", request="Avoids", first=day(2), last=day(9), shifts="D"),
            Request(who="Dev", request="Leave", first=day(4), last=day(8)),
        )
        rules = (*ward()[0].rules, Rule(rule="Apart", who="Ana, Dev", objective="Wishes"))
        problem, _plan = ward(end=day(4), requests=requests, rules=rules, night_before_leave=True)
        self.saved = self.store.create(problem, roster(Ana="DDDDD", Ben="NN...", Cleo="..NNN", Dev="....L"))

    def work(self, saved):
        return {
            (who(name), datetime.combine(date, self.STARTS[code]), code)
            for name, row in saved.plan.rows.items()
            for date, code in zip(saved.problem.dates, row, strict=True)
            if code in self.STARTS
        }

    def facts(self, saved):
        """Requests are followed for a fortnight past the plan's end."""
        frame = frame_of(saved.problem.replace(end=saved.problem.end + timedelta(14)))
        found = {("work", name, start.date(), code) for name, start, code in self.work(saved)}
        for row in saved.problem.requests:
            for person in frame.who(row.who):
                name = who(frame.people[person])
                found |= {(row.request, name, frame.date(t), str(row.shifts)) for t in frame.asked(row)}
        return found | {
            ("rule", who(name), row.rule) for row in saved.problem.rules for name in row.who.items
        }

    def listed(self, changes):
        return {(who(c.person), c.day) for c in changes if {c.before, c.after} & self.STARTS.keys()}

    def told(self, facts):
        return {(name, start.date()) for name, start, _code in facts}

    def name(self, number):
        return pick(self.problem.staff, number).name

    def pins(self):
        return {
            ("Must work", who(row.who.include[0]), date, str(row.shifts))
            for row in self.problem.requests
            if row.pinned
            for date in self.problem.dates
            if row.first <= date <= row.last
        }

    @rule()
    def add(self):
        self.act(do.AddRow(row=Person(name=f"New{next(self.numbers)}")))

    @rule(renamed=ANY, removed=st.none() | ANY, adding=st.booleans())
    def edit_staff(self, renamed, removed, adding):
        staff = self.problem.staff
        pairs = [
            (n, row)
            for n, row in enumerate(staff)
            if removed is None or n != removed % len(staff) or len(staff) < 3
        ]
        index, row = pairs.pop(renamed % len(pairs))
        pairs.insert(0, (index, row.replace(name=f"{who(row.name)} ~{next(self.numbers)}")))
        pairs += [(None, Person(name=f"New{next(self.numbers)}"))] * adding
        was, rows = zip(*pairs, strict=True)
        self.act(do.ReplaceTable(table="staff", rows=rows, was=was))

    @rule(person=ANY, first=ANY, more=st.integers(0, 3), pinning=st.booleans())
    def pin(self, person, first, more, pinning):
        first = self.date(first)
        action = (do.Pin if pinning else do.Unpin)(
            people=(self.name(person),), first=first, last=first + timedelta(more)
        )
        self.act(action, self.pins().__contains__)

    @rule(person=ANY, first=ANY, more=st.integers(0, 9), paid=st.booleans())
    def leave(self, person, first, more, paid):
        name, first = self.name(person), self.date(first)
        last = first + timedelta(more)
        action = do.Away(people=(name,), first=first, last=last, leave=paid)
        self.act(action, lambda fact: fact[:2] == ("work", who(name)) and first <= fact[2] <= last)

    @rule(person=ANY, other=ANY, date=ANY, value=st.sampled_from(["D", "N", "", "swap"]))
    def edit(self, person, other, date, value):
        name, other, date, pins = self.name(person), self.name(other), self.date(date), self.pins()
        action = do.SetCell(person=name, day=date, value=value)
        if value == "swap":
            action = do.Swap(person=name, other=other, day=date)
        people = {who(name), who(other if value == "swap" else name)}
        self.act(
            action, lambda fact: (fact[0] == "work" or fact in pins) and fact[1] in people and fact[2] == date
        )

    @precondition(lambda self: self.now.date() > self.problem.start + timedelta(1))
    @rule()
    def next(self):
        following = next_period(self.problem, self.saved.plan)
        saved = self.store.create(following, solve_from(following, None, None, QUICK).plan)
        ahead = {fact for fact in self.facts(self.saved) if fact[0] == "rule" or fact[2] >= following.start}
        assert ahead <= self.facts(saved)
        days = len(self.problem.dates)
        assert {name: row[-days:] for name, row in following.history.rows.items()} == self.saved.plan.rows
        self.saved, self.given = saved, None


class Clinic(Month):
    @initialize()
    def open(self):
        problem, plan = clinic(end=day(2), absences=(Absence(name="Quin", first="2091-01-03"),))
        names = {"Dr Oak": "Oak", "Dr Elm": "Elm", "Room 1": "East", "Room 2": "West"}
        rows = tuple(row.replace(name=names[row.name]) for row in problem.resources)
        renaming = do.ReplaceTable(table="resources", rows=rows, was=(0, 1, 2, 3))
        self.saved = self.store.create(*do.perform([renaming], problem, plan))
        self.patients = {row.id: row.patient for row in problem.appointments}

    def work(self, saved):
        return {(b.id, b.start, frozenset(map(who, b.resources))) for b in saved.plan.bookings}

    def facts(self, saved):
        problem = saved.problem
        return (
            {
                ("work", name, start, resource)
                for name, start, resources in self.work(saved)
                for resource in resources
            }
            | {("absence", who(row.name), row.first) for row in problem.absences}
            | {("pin", row.id) for row in problem.pins}
            | {("appointment", row.id) for row in problem.appointments}
            | {("after", row.id, step) for row in problem.appointments for step in row.after}
            | {("resource", who(row.name)) for row in problem.resources}
        )

    def listed(self, changes):
        return {change.activity for change in changes}

    def told(self, facts):
        return {fact[0] for fact in facts}

    def activity(self, number):
        return pick(self.problem.appointments, number).id

    @precondition(lambda self: len(self.problem.appointments) < 6)
    @rule(date=st.none() | ANY, hour=st.integers(8, 11))
    def book(self, date, hour):
        row = Appointment(
            id="", patient=f"Patient{next(self.numbers)}", minutes=60, needs=(Need(skill="doctor"),)
        )
        self.act(
            do.Book(
                appointment=row, start=None if date is None else datetime.combine(self.date(date), time(hour))
            )
        )

    @precondition(lambda self: len(self.problem.appointments) > 1)
    @rule(number=ANY)
    def cancel(self, number):
        name = self.activity(number)
        self.act(do.Cancel(id=name), lambda fact: fact[0] != "pin" and fact[1] == name)

    @rule(number=ANY, date=ANY, hour=st.integers(8, 11))
    def move(self, number, date, hour):
        name = self.activity(number)
        action = do.Move(id=name, start=datetime.combine(self.date(date), time(hour)))
        self.act(action, lambda fact: fact[:2] == ("work", name))

    @rule(number=ANY, pinning=st.booleans())
    def pin(self, number, pinning):
        name = self.activity(number)
        self.act(
            (do.Pin if pinning else do.Unpin)(activities=(name,)),
            lambda fact: fact == ("pin", name) and not pinning,
        )

    @rule(number=ANY, date=ANY)
    def leave(self, number, date):
        self.act(do.Away(people=(pick(self.problem.resources, number).name,), first=self.date(date)))

    @rule(renamed=ANY, removed=st.none() | ANY, adding=st.booleans())
    def edit_resources(self, renamed, removed, adding):
        pairs = list(enumerate(self.problem.resources))
        gone = pairs.pop(removed % len(pairs))[1].name if removed is not None else ""
        index, row = pairs.pop(renamed % len(pairs))
        pairs.insert(0, (index, row.replace(name=f"{who(row.name)} ~{next(self.numbers)}")))
        pairs += [(None, Resource(name=f"New{next(self.numbers)}", skills=("doctor",)))] * adding
        was, rows = zip(*pairs, strict=True)
        self.act(
            do.ReplaceTable(table="resources", rows=rows, was=was),
            lambda fact: gone and fact == ("resource", who(gone)),
        )

    @invariant()
    def an_id_that_was_published_is_one_patients_for_good(self):
        rows = {row.id: row.patient for row in self.problem.appointments}
        assert all(rows.get(name, patient) == patient for name, patient in self.patients.items())
        self.patients |= {name: rows[name] for name, _start, _resources in self.given or () if name in rows}


TestWard, TestClinic = Ward.TestCase, Clinic.TestCase
TestWard.settings = TestClinic.settings = settings(max_examples=12, stateful_step_count=30)
