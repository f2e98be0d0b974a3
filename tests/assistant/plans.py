"""Plans small enough to work out by hand."""

from datetime import date, datetime, timedelta

from planning.objectives import FAIRNESS, RHYTHM, SAFE_REST, Priority
from planning.roster.model import Demand, Person, Roster, RosterProblem, Rule, Shift
from planning.timetable.model import Appointment, Booking, Need, Resource, Task, Timetable, TimetableProblem
from solvers import Options

MONDAY = date(2091, 1, 1)  # far enough ahead that "now" never freezes anything
QUICK = Options(method="exact", time_limit=60, workers=1)


def day(number):
    return MONDAY + timedelta(number)


def at(number, hour, minute=0):
    return datetime(2091, 1, 1 + number, hour, minute)


def roster(**rows):
    """One letter a period: a code, `.` for off and `L` for leave."""
    words = {".": "", "L": "Leave"}
    return Roster(
        start=MONDAY, rows={name: tuple(words.get(c, c) for c in row) for name, row in rows.items()}
    )


def ward(**changes):
    """Four days, each with one person on D and one on N. N then D leaves no rest."""
    problem = RosterProblem(
        name="Ward 9",
        start=MONDAY,
        end=day(3),
        staff=tuple(Person(name=name) for name in ("Ana", "Ben", "Cleo", "Dev")),
        shifts=(Shift(code="D", name="Day", start=420, end=900), Shift(code="N", start=1380, end=420)),
        demand=(Demand(shifts="D", min=1, max=1), Demand(shifts="N", min=1, max=1)),
        rules=(Rule(rule="Minimum rest", min=11),),
        priorities=tuple(Priority(objective=name, priority="Off") for name in (FAIRNESS, SAFE_REST, RHYTHM)),
    )
    return problem.replace(**changes), roster(Ana="DDDD", Ben="NN..", Cleo="..NN", Dev="....")


def rota():
    """Two days of half-days, with one doctor on X in each."""
    problem = RosterProblem(
        kind="posts",
        start=MONDAY,
        end=day(1),
        staff=tuple(Person(name=name) for name in ("Ana", "Ben", "Cleo")),
        shifts=(Shift(code="X"),),
        demand=(Demand(shifts="X", min=1, max=1),),
        priorities=(Priority(objective=FAIRNESS, priority="Off"),),
    )
    return problem, roster(Ana="XX..", Ben="..XX", Cleo="....")


def clinic(**changes):
    """Two mornings, two doctors and two rooms. A2 comes after A1."""
    needs = (Need(skill="doctor"), Need(skill="room"))
    problem = TimetableProblem(
        name="Clinic",
        start=MONDAY,
        end=day(1),
        opening_hours="Mon-Fri 08:00-12:00",
        time_step=60,
        resources=(
            *(Resource(name=name, skills=("doctor",)) for name in ("Dr Oak", "Dr Elm")),
            *(Resource(name=name, type="Room", skills=("room",)) for name in ("Room 1", "Room 2")),
        ),
        appointments=(
            Appointment(id="A1", patient="Pat", activity="Visit", minutes=60, needs=needs),
            Appointment(id="A2", patient="Pat", activity="Review", minutes=60, needs=needs, after=("A1",)),
            Appointment(id="A3", patient="Quin", activity="Visit", minutes=60, needs=needs),
        ),
    )
    bookings = (
        Booking(id="A1", start=at(0, 8), resources=("Pat", "Dr Oak", "Room 1")),
        Booking(id="A2", start=at(0, 9), resources=("Pat", "Dr Oak", "Room 1")),
        Booking(id="A3", start=at(0, 8), resources=("Quin", "Dr Elm", "Room 2")),
    )
    return problem.replace(**changes), Timetable(bookings=bookings)


def pharmacy():
    problem = TimetableProblem(
        kind="tasks",
        start=MONDAY,
        end=day(4),
        resources=(Resource(name="Tess"), Resource(name="Uma")),
        tasks=(Task(task="Stock", minutes=60, times_per_week=2),),
    )
    bookings = (Booking(id=f"Stock#{n + 1}", start=at(2 * n, 8), resources=("Tess",)) for n in range(2))
    return problem, Timetable(bookings=tuple(bookings))


def booking(plan, activity):
    return next((found for found in plan.bookings if found.id == activity), None)
