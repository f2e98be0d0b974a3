"""The four families of appointments in Gérard's thesis, sections 3.3.1 and 3.3.2.

Where the thesis cannot be taken as printed, this assumes:

- Operations last 1.5 to 2.5 hours. Sixteen of 3 to 5 hours do not fit four theatres in ten hours.
- An admission has five specialists, as in the text (its table says four). The thesis gives no lengths
  for them; here the nurse is asked for more than their hours, so that 132 of 136 fit, as it reports.
- Staff are there 08:00-12:00 and 14:00-18:00, as the thesis says of RehabCenter only.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

from planning import objectives
from planning.objectives import Priority
from planning.selectors import Moment, OpeningHours
from planning.timetable.model import Absence, Appointment, Need, Resource, TimetableProblem

MONDAY = date(2027, 1, 4)
FACTORS = (5, 25, 125)
URGENCY = 0.75  # of the importance, so that placing late always beats leaving out
Visit = tuple[str, int]  # a skill, and minutes


@dataclass(frozen=True)
class Family:
    days: int
    patients: int
    staff: dict[str, int]
    pathway: tuple[Visit, ...]  # each patient's; empty for an operation
    half_days_off: int = 0  # for each member of staff
    rooms: int = 0
    hours: str = "Mon-Fri 08:00-12:00, Mon-Fri 14:00-18:00"
    halves: tuple[tuple[int, int], ...] = ((480, 720), (840, 1080))


_CARDIAC = ("doctor", "cardiologist", "physio", "occupational therapist", "nurse")
FAMILIES = {
    "SurgDep": Family(
        1,
        16,
        {"orthopaedic surgeon": 2, "gastric surgeon": 2},
        (),
        rooms=4,
        hours="Mon-Fri 08:00-18:00",
        halves=((480, 780), (780, 1080)),
    ),
    "Admission": Family(
        5,
        8,
        dict.fromkeys(("doctor", "physio", "nurse", "dietitian", "psychologist"), 1),
        (
            *[("nurse", 60)] * 4,
            ("nurse", 30),
            *[("doctor", 30)] * 4,
            *[("physio", 60)] * 3,
            *[("dietitian", 30)] * 3,
            *[("psychologist", 90)] * 2,
        ),
        half_days_off=2,
    ),
    "RehabCenter": Family(
        1,
        24,
        {"doctor": 12, "physio": 6, "occupational therapist": 6},
        (("doctor", 120), ("doctor", 120), ("physio", 120), ("occupational therapist", 120)),
    ),
    "CardioRehab": Family(
        5, 16, dict.fromkeys(_CARDIAC, 2), tuple((skill, 120) for skill in _CARDIAC * 2), 2
    ),
}
OPERATIONS = (
    ("orthopaedic surgeon", 90),
    ("orthopaedic surgeon", 150),
    ("gastric surgeon", 150),
    ("gastric surgeon", 120),
)


def generate(
    family: str,
    scale: int = 1,
    seed: int = 0,
    important: float = 0,
    urgent: float = 0,
    ordered: float = 0,
    away: float = 0,
    thesis_objective: bool = True,
) -> TimetableProblem:
    """`scale` multiplies patients and resources. `important` and `urgent` are shares of the appointments;
    `ordered` and `away` are shares of the patients, who get an order of visits or lose half-days.

    The thesis's objective adds urgency to importance and has no other; otherwise the default ranks apply.
    """
    shape, random = FAMILIES[family], Random(f"{family} {scale} {seed}")
    patients = [f"Patient {n + 1:03d}" for n in range(shape.patients * scale)]
    staff = [
        Resource(name=f"{skill.capitalize()} {n + 1}", skills=(skill,))
        for skill, count in shape.staff.items()
        for n in range(count * scale)
    ]
    rooms = [
        Resource(name=f"Theatre {n + 1}", type="Room", skills=("theatre",))
        for n in range(shape.rooms * scale)
    ]
    absences = [
        row for person in staff for row in _half_days(shape, person.name, shape.half_days_off, random)
    ]
    for patient in random.sample(patients, round(away * len(patients))):
        absences += _half_days(shape, patient, 1 if shape.days == 1 else 2, random)
    rows: list[Appointment] = []
    in_order = set(random.sample(patients, round(ordered * len(patients))))
    for n, patient in enumerate(patients):
        visits = [
            Appointment(
                id=f"A{len(rows) + k + 1:04d}",
                patient=patient,
                activity=skill.capitalize(),
                minutes=minutes,
                needs=(Need(skill=skill), *[Need(skill="theatre")] * bool(rooms)),
            )
            for k, (skill, minutes) in enumerate(shape.pathway or [OPERATIONS[n % len(OPERATIONS)]])
        ]
        rows += _ordered(visits, random) if patient in in_order else visits
    return TimetableProblem(
        name=f"{family} {len(rows)}",
        start=MONDAY,
        end=MONDAY + timedelta(shape.days - 1),
        opening_hours=OpeningHours.parse(shape.hours),
        time_step=30,
        needs_predecessors=False,
        priorities=_thesis_priorities() if thesis_objective else (),
        resources=(*staff, *rooms, *(Resource(name=name, type="Patient") for name in patients)),
        absences=tuple(absences),
        appointments=tuple(_weighted(rows, important, urgent, random)),
    )


def _thesis_priorities() -> tuple[Priority, ...]:
    counted = (objectives.PLACE_EVERYTHING, objectives.URGENT_FIRST)
    return tuple(
        Priority(objective=o.name, priority=1 if o.name in counted else "Off")
        for o in objectives.TIMETABLE_OBJECTIVES
    )


def _half_days(shape: Family, name: str, count: int, random: Random) -> list[Absence]:
    halves = [(MONDAY + timedelta(day), times) for day in range(shape.days) for times in shape.halves]
    return [
        Absence(name=name, first=Moment(day, first), last=Moment(day, last))
        for day, (first, last) in random.sample(halves, count)
    ]


def _ordered(visits: list[Appointment], random: Random, degree: int = 3) -> list[Appointment]:
    """The thesis's algorithm 1: each visit, in a random order, follows fewer than `degree` earlier ones."""
    ids, after = [visit.id for visit in visits], {}
    random.shuffle(ids)
    for place, name in enumerate(ids):
        after[name] = tuple(random.sample(ids[:place], min(place, random.randrange(degree))))
    return [visit.replace(after=after[visit.id]) for visit in visits]


def _weighted(
    rows: list[Appointment], important: float, urgent: float, random: Random
) -> Iterator[Appointment]:
    places = random.sample(range(len(rows)), len(rows))
    pressing = set(places[: round(urgent * len(rows))])
    weighty = pressing | set(places[::-1][: round(important * len(rows))])
    for place, row in enumerate(rows):
        factor = random.choice(FACTORS) if place in weighty else 1
        yield row.replace(importance=factor, urgency=URGENCY * factor * (place in pressing))


# The mixes in the thesis's tables 3.3 to 3.6.
VARIANTS: dict[str, dict[str, float]] = {
    "plain": {},
    "important": {"important": 0.5},
    "urgent": {"urgent": 0.25},
    "ordered": {"ordered": 0.25},
    "mixed": {"important": 0.5, "urgent": 0.25, "ordered": 0.25, "away": 0.25},
}


def variant(family: str, name: str, scale: int = 1, seed: int = 0) -> TimetableProblem:
    """One of the thesis's mixes. As there, RehabCenter's patients, booked all day, never leave."""
    mix = VARIANTS[name]
    away = 0 if family == "RehabCenter" else mix.get("away", 0)
    important, urgent, ordered = (mix.get(share, 0) for share in ("important", "urgent", "ordered"))
    return generate(family, scale, seed, important, urgent, ordered, away)
