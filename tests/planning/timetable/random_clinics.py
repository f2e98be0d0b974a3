"""Small random timetables that use every column."""

from random import Random

from planning.objectives import Priority
from planning.timetable.model import Absence, Pin, Wish
from tests.planning.timetable.clinic import clinic, staff, task, visit

NEEDS = ["doctor", "nurse", "doctor, nurse", "2 nurse", "doctor, bed", "2 bed", ""]


def random_clinic(seed, binding=True):
    """Two mornings. With `binding`, requests and breaks may be Must."""
    random = Random(seed)

    def sometimes(chance, **cells):
        return cells if random.random() < chance else {}

    rows = []
    for n in range(random.randint(2, 7)):
        cells = sometimes(0.2, rest_after=45) | sometimes(0.2, named=["Ada"]) | sometimes(0.3, urgency=2)
        cells |= sometimes(0.2, earliest="2027-01-04 10:00") | sometimes(0.2, latest="2027-01-04")
        if n and random.random() < 0.4:
            cells |= (
                {"after": [f"A{random.randrange(n)}"]}
                | sometimes(0.4, min_gap=20)
                | sometimes(0.3, max_gap=90)
            )
        minutes, patient = random.choice([0, 30, 45, 60, 60, 120]), random.choice(["Pat", "Quin", ""])
        rows.append(
            visit(f"A{n}", random.choice(NEEDS), minutes, patient, importance=random.randint(1, 3), **cells)
        )
    for n in range(random.randint(0, 2)):
        cells = sometimes(0.5, same_person=True) | sometimes(0.3, at=540) | sometimes(0.3, done_by=660)
        rows.append(task(f"T{n}", random.randint(1, 3), random.choice(NEEDS), 60, days="Mon-Tue", **cells))
    wishes = [
        Wish(name="Pat", request="Prefers", practitioner="Bob"),
        Wish(name="Quin", request="Prefers", last=600),
        Wish(name="Ada", request="Avoids", days="Tue"),
        Wish(name="Cleo", request="Avoids", practitioner="Ada"),
    ]
    patients = [staff(name, type="Patient") for name in ("Pat", "Quin")]
    return clinic(
        *rows,
        end="2027-01-05",
        opening_hours="Mon-Fri 08:00-12:00",
        resources=[*clinic().resources, staff("Ward", "bed", type="Room", capacity=2), *patients],
        absences=[Absence(name=random.choice(["Ada", "Bob", "Pat"]), first="2027-01-04 10:00")],
        requests=[
            wish.replace(**sometimes(0.4 * binding, objective="Must")) for wish in random.sample(wishes, 2)
        ],
        needs_predecessors=random.random() < 0.5,
        **sometimes(0.4, staff_break="60 min within 09:00-11:00"),
        **sometimes(0.3 * binding, priorities=[Priority(objective="Breaks", priority="Must")]),
        **sometimes(0.2, pins=[Pin(id="A0", start="2027-01-04 09:00")]),
    )
