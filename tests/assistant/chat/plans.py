"""One small plan of each kind, with invented people whose names are easy to confuse."""

from datetime import date
from functools import cache

from planning.roster.model import Demand, Person, Request, Roster, RosterProblem, Rule, Shift
from planning.timetable.model import Appointment, Need, Resource, Task, TimetableProblem

TODAY = date(2026, 11, 2)
NAMES = [
    "Alice Martin",
    "Boris Nguyen",
    "Céline Roux",
    "David Okoro",
    "Emma Weiss",
    "Fatou Diallo",
    "Gaël Perrin",
    "Hana Sato",
    "Ivan Petrov",
    "Julie Martin",
    "Léa Blanc",
    "Léa Costa",
    "Will Turner",
    "June Park",
]


def jan(day):
    return date(2027, 1, day)


@cache
def ward():
    return RosterProblem(
        start=jan(4),
        end=jan(31),
        staff=tuple(
            Person(
                name=name,
                groups=("senior",) if n % 3 == 0 else ("student",) if n == 7 else (),
                hours_per_week=24 if n in (1, 2) else 36,
            )
            for n, name in enumerate(NAMES)
        ),
        shifts=(
            Shift(code="D", name="Day", start=420, end=900),
            Shift(code="E", name="Evening", start=900, end=1380),
            Shift(code="N", name="Night", start=1380, end=420),
        ),
        demand=(
            Demand(shifts="D", min=2, target=3),
            Demand(shifts="E", min=2),
            Demand(shifts="N", min=2, max=2),
        ),
        requests=(Request(who="Ivan Petrov", request="Leave", first=jan(25), last=jan(29)),),
        rules=(
            Rule(rule="Minimum rest", min=11),
            Rule(rule="In a row", shifts="Work", max=6),
            Rule(rule="In a row", shifts="N", max=3),
            Rule(rule="Weekends", max=3),
            Rule(rule="Whole weekends", objective="Comfort"),
        ),
    )


@cache
def rotation():
    """Everyone walks through one cycle, two by two, so that each shift has exactly two people."""
    cycle = ("D", "E", "N", "", "", "", "")
    rows = {name: tuple(cycle[(day + n // 2) % 7] for day in range(28)) for n, name in enumerate(NAMES)}
    rows["Ivan Petrov"] = (*rows["Ivan Petrov"][:21], *["Leave"] * 5, *rows["Ivan Petrov"][26:])
    return Roster(start=jan(4), rows=rows)


@cache
def imaging():
    posts = {"ER": "Emergencies", "US1": "Ultrasound 1", "US2": "Ultrasound 2", "MRI": "MRI", "CT": "Scanner"}
    return RosterProblem(
        kind="posts",
        start=jan(4),
        end=jan(8),
        staff=tuple(Person(name=name) for name in NAMES[:8]),
        shifts=tuple(Shift(code=code, name=name) for code, name in posts.items()),
        demand=tuple(Demand(shifts=code, min=1, max=1) for code in posts),
    )


@cache
def clinic():
    skills = ("physio", "physio", "cardiologist", "nurse")
    return TimetableProblem(
        start=jan(4),
        end=jan(8),
        time_step=30,
        resources=(
            *(Resource(name=name, skills=(skill,)) for name, skill in zip(NAMES, skills, strict=False)),
            *(Resource(name=name, type="Patient") for name in ("Patient 001", "Patient 002", "Oscar Vidal")),
            Resource(name="Room 2", type="Room", skills=("gym",)),
        ),
        appointments=tuple(
            Appointment(
                id=f"A{n + 1:03d}", patient=patient, activity=activity, minutes=60, needs=(Need(skill=skill),)
            )
            for n, (patient, (activity, skill)) in enumerate(
                (patient, kind)
                for patient in ("Patient 001", "Patient 002", "Oscar Vidal")
                for kind in (("Walking practice", "physio"), ("Stress test", "cardiologist"))
            )
        ),
    )


@cache
def pharmacy():
    return TimetableProblem(
        kind="tasks",
        start=jan(4),
        end=jan(8),
        time_step=30,
        resources=tuple(Resource(name=name, skills=("counter", "chemo")) for name in NAMES[:3]),
        tasks=(
            Task(task="Stock count", minutes=60, times_per_week=2, needs=(Need(skill="counter"),)),
            Task(task="T07", minutes=30, needs=(Need(skill="chemo"),)),
        ),
    )
