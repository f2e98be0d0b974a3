"""Plans that are small enough to work out by hand. They lie in the past, so a replan freezes nothing."""

from datetime import date, datetime

from planning.roster.model import Demand, Person, Roster, RosterProblem, Rule, Shift
from planning.timetable.model import Appointment, Booking, Need, Resource, Task, Timetable, TimetableProblem

MONDAY = date(2024, 1, 1)
ADA, BORIS, CARMEN = "Ada Alder", "Boris Birch", "Carmen Cedar"


def ward(name="Small ward"):
    """One day shift and one night a day, for three days. Carmen is spare."""
    problem = RosterProblem(
        name=name,
        start=MONDAY,
        end=date(2024, 1, 3),
        staff=tuple(Person(name=name) for name in (ADA, BORIS, CARMEN)),
        shifts=(Shift(code="D", start=7 * 60, end=15 * 60), Shift(code="N", start=22 * 60, end=6 * 60)),
        demand=(Demand(shifts="D", min=1, max=1), Demand(shifts="N", min=1, max=1)),
        rules=(Rule(rule="Minimum rest", min=11),),
    )
    return problem, Roster(start=MONDAY, rows={ADA: ("D",) * 3, BORIS: ("N",) * 3, CARMEN: ("",) * 3})


def rota():
    posts = {"shifts": (Shift(code="CT"),), "demand": (Demand(shifts="CT", min=1, max=1),), "rules": ()}
    return ward("Small rota")[0].replace(kind="posts", **posts)


def pharmacy():
    tasks = (Task(task="Stock", minutes=60, times_per_week=2),)
    return clinic()[0].replace(kind="tasks", name="Small pharmacy", appointments=(), tasks=tasks)


def clinic():
    """Two visits to Ada on Monday. Boris is a spare physio."""
    visit = {"activity": "Physiotherapy", "minutes": 60, "needs": (Need(skill="physio"),)}
    problem = TimetableProblem(
        name="Small clinic",
        start=MONDAY,
        end=date(2024, 1, 2),
        time_step=30,
        resources=tuple(Resource(name=name, skills=("physio",)) for name in (ADA, BORIS)),
        appointments=tuple(Appointment(id=f"A{n}", patient=f"Patient {n}", **visit) for n in (1, 2)),
    )
    bookings = (
        Booking(id=f"A{n}", start=datetime(2024, 1, 1, hour), resources=(f"Patient {n}", ADA))
        for n, hour in ((1, 8), (2, 14))
    )
    return problem, Timetable(bookings=tuple(bookings))
