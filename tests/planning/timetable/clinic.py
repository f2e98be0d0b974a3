"""Tiny timetables, typed as in a sheet. The week starts on Monday 4 January 2027."""

from datetime import datetime, timedelta

from planning.problem import audit
from planning.timetable.model import Appointment, Booking, Need, Resource, Task, Timetable, TimetableProblem

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


def at(text):
    """'Tue 08:30', and 'Tue+7 08:30' a week later."""
    day, clock = text.split()
    days = DAYS.index(day[:3]) + int(day[3:] or 0)
    return datetime(2027, 1, 4, int(clock[:2]), int(clock[3:])) + timedelta(days)


def needs(text):
    items = (item.strip().split(" ") for item in text.split(",") if item)
    return tuple(Need(skill=words[-1], count=int(words[0]) if words[1:] else 1) for words in items)


def staff(name, *skills, **cells):
    return Resource(name=name, skills=skills, **cells)


def visit(name, need="doctor", minutes=60, patient="Pat", **cells):
    return Appointment(id=name, patient=patient, minutes=minutes, needs=needs(need), **cells)


def task(name, times, need="doctor", minutes=60, **cells):
    return Task(task=name, times_per_week=times, minutes=minutes, needs=needs(need), **cells)


def clinic(*rows, **settings):
    """Ada and Bob are doctors, and Ada and Cleo are nurses."""
    tasks = [row for row in rows if isinstance(row, Task)]
    usual = {
        "kind": "tasks" if tasks else "appointments",
        "start": "2027-01-04",
        "end": "2027-01-08",
        "time_step": 30,
        "resources": [staff("Ada", "doctor", "nurse"), staff("Bob", "doctor"), staff("Cleo", "nurse")],
        "appointments": [row for row in rows if isinstance(row, Appointment)],
        "tasks": tasks,
    }
    return TimetableProblem(**usual | settings)


def plan(*lines):
    """Each line is like 'A Mon 08:00 Pat Ada'."""
    rows = (line.split() for line in lines)
    return Timetable(bookings=[Booking(id=w[0], start=at(" ".join(w[1:3])), resources=w[3:]) for w in rows])


def broken(problem, *lines):
    """Each Must finding, as 'rule: text'."""
    return [f"{f.rule}: {f.text}" for f in audit(problem, plan(*lines)).findings if f.must]


def penalty(problem, objective, *lines):
    return next(score.penalty for score in audit(problem, plan(*lines)).scores if score.name == objective)
