"""The four scenarios of Gérard's thesis (section 3.3.1), and the template's own small clinic.

The thesis gives the counts. The names of visits, their order, urgencies and half-days off are ours.
"""

from collections.abc import Iterable, Sequence
from datetime import timedelta
from typing import Any

from planning.language import _
from planning.selectors import Break, Days, Moment, OpeningHours
from planning.timetable.model import Absence, Appointment, Need, Resource, TimetableProblem, Wish
from templates.examples.names import names
from templates.examples.rows import MONDAY

FRIDAY = MONDAY + timedelta(4)
MORNING, AFTERNOON = (480, 720), (840, 1080)
Step = tuple[str, int, str, int | None]  # the activity, its minutes, its skill, and the step that it follows


def _staff(skills: Sequence[str]) -> tuple[Resource, ...]:
    people = names(len(skills))
    return tuple(Resource(name=name, skills=(skill,)) for name, skill in zip(people, skills, strict=True))


def _patients(count: int) -> tuple[Resource, ...]:
    return tuple(Resource(name=f"Patient {n + 1:02d}", type="Patient") for n in range(count))


def _two_half_days_off(staff: Iterable[Resource]) -> tuple[Absence, ...]:
    """A morning and an afternoon each, staggered so that neighbours in the list are never both away."""
    return tuple(
        Absence(name=person.name, first=Moment(day, first), last=Moment(day, last))
        for n, person in enumerate(staff)
        for number, (first, last) in ((1 + n % 4, MORNING), ((n + 3) % 5, AFTERNOON))
        for day in [MONDAY + timedelta(number)]
    )


def _visit(name: str, patient: str, activity: str, minutes: int, *skills: str, **cells: Any) -> Appointment:
    needs = tuple(Need(skill=skill) for skill in skills)
    return Appointment(id=name, patient=patient, activity=activity, minutes=minutes, needs=needs, **cells)


def _pathways(patients: Sequence[Resource], steps: Sequence[Step]) -> tuple[Appointment, ...]:
    rows: list[Appointment] = []
    for patient in patients:
        ids = [f"A{len(rows) + n + 1:03d}" for n in range(len(steps))]
        for name, (activity, minutes, skill, follows) in zip(ids, steps, strict=True):
            after = () if follows is None else (ids[follows],)
            rows.append(_visit(name, patient.name, activity, minutes, skill, after=after))
    return tuple(rows)


def theatres() -> TimetableProblem:
    bones, stomach, theatre = _("orthopaedic surgeon"), _("gastric surgeon"), _("theatre")
    operations = [
        (_("Knee operation"), 90, bones),
        (_("Gastrectomy"), 150, stomach),
        (_("Shoulder operation"), 150, bones),
        (_("Hiatal hernia repair"), 120, stomach),
    ]
    staff, patients = _staff([bones, bones, stomach, stomach]), _patients(16)
    rooms = [
        Resource(name=_("Theatre {number}").format(number=n), type="Room", skills=(theatre,))
        for n in (1, 2, 3, 4)
    ]
    particular: dict[int, dict[str, Any]] = {
        1: {"importance": 25, "urgency": 20},
        6: {"importance": 5, "urgency": 4},
        8: {"named": (staff[0].name,)},
        11: {"importance": 5, "urgency": 4},
        12: {"earliest": Moment(MONDAY, 780)},
    }
    return TimetableProblem(
        name=_("Operating theatres"),
        start=MONDAY,
        end=MONDAY,
        opening_hours=OpeningHours.parse("Mon-Fri 08:00-18:00"),
        time_step=30,
        resources=(*staff, *rooms, *patients),
        appointments=tuple(
            _visit(f"OP{n + 1:02d}", patient.name, *operations[n % 4], theatre, **particular.get(n, {}))
            for n, patient in enumerate(patients)
        ),
    )


def admission() -> TimetableProblem:
    doctor, physio, nurse = _("doctor"), _("physio"), _("nurse")
    dietitian, psychologist = _("dietitian"), _("psychologist")
    steps: list[Step] = [
        (_("Admission examination"), 30, doctor, None),
        *[(_("Medical follow-up"), 30, doctor, 0)] * 2,
        (_("Discharge review"), 30, doctor, 2),
        (_("Blood test"), 30, nurse, None),
        *[(_("Nursing care"), 60, nurse, None)] * 4,
        *[(_("Physiotherapy"), 60, physio, 0)] * 3,
        *[(_("Diet advice"), 30, dietitian, None)] * 3,
        *[(_("Counselling"), 90, psychologist, None)] * 2,
    ]
    staff, patients = _staff([doctor, physio, nurse, dietitian, psychologist]), _patients(8)
    return TimetableProblem(
        name=_("Admission week"),
        start=MONDAY,
        end=FRIDAY,
        time_step=30,
        resources=(*staff, *patients),
        absences=_two_half_days_off(staff),
        appointments=_pathways(patients, steps),
    )


def rehabilitation_day() -> TimetableProblem:
    doctor, physio, therapist = _("doctor"), _("physio"), _("occupational therapist")
    steps: list[Step] = [
        (_("Medical assessment"), 120, doctor, None),
        (_("Physiotherapy"), 120, physio, None),
        (_("Occupational therapy"), 120, therapist, None),
        (_("Medical follow-up"), 120, doctor, 0),
    ]
    patients = _patients(24)
    return TimetableProblem(
        name=_("Rehabilitation day"),
        start=MONDAY,
        end=MONDAY,
        time_step=120,
        resources=(*_staff([doctor] * 12 + [physio] * 6 + [therapist] * 6), *patients),
        appointments=_pathways(patients, steps),
    )


def cardiac_rehabilitation() -> TimetableProblem:
    sessions = {
        _("cardiologist"): (_("Exercise test"), _("Cardiology review")),
        _("doctor"): (_("Medical assessment"), _("Medical follow-up")),
        _("physio"): (_("Physiotherapy"),) * 2,
        _("occupational therapist"): (_("Occupational therapy"),) * 2,
        _("nurse"): (_("Patient education"),) * 2,
    }
    steps: list[Step] = []
    for skill, (first, second) in sessions.items():
        steps += [(first, 120, skill, None), (second, 120, skill, None if first == second else len(steps))]
    staff, patients = _staff([skill for skill in sessions for _twice in range(2)]), _patients(16)
    return TimetableProblem(
        name=_("Cardiac rehabilitation"),
        start=MONDAY,
        end=FRIDAY,
        time_step=120,
        resources=(*staff, *patients),
        absences=_two_half_days_off(staff),
        appointments=_pathways(patients, steps),
        requests=(
            Wish(name=patients[2].name, request="Avoids", days=Days.parse("Wed"), first=AFTERNOON[0]),
            Wish(name=patients[6].name, request="Prefers", practitioner=staff[4].name),
        ),
    )


def starter() -> TimetableProblem:
    surgeon, nurse, physio, theatre = _("surgeon"), _("nurse"), _("physio"), _("theatre")
    staff, patients = _staff([surgeon, nurse, nurse, physio]), _patients(3)
    one, two, three = (patient.name for patient in patients)
    visit, operation, therapy = _("Pre-operative visit"), _("Knee operation"), _("Physiotherapy")
    team = (Need(skill=surgeon), Need(skill=nurse, count=2), Need(skill=theatre))
    room = Resource(name=_("Theatre {number}").format(number=1), type="Room", skills=(theatre,))
    return TimetableProblem(
        name=_("Day surgery"),
        start=MONDAY,
        end=FRIDAY,
        opening_hours=OpeningHours.parse("Mon-Fri 08:00-17:00"),
        time_step=15,
        staff_break=Break.parse("45 min within 11:30-14:00"),
        resources=(*staff[:3], staff[3].replace(hours="Mon-Fri 08:00-12:00"), room, *patients),
        absences=(Absence(name=staff[0].name, first=Moment(MONDAY + timedelta(2))),),
        appointments=(
            _visit("A1", one, visit, 30, surgeon),
            _visit("A2", one, operation, 90, after=("A1",), min_gap=1440, rest_after=240).replace(needs=team),
            _visit("A3", one, therapy, 45, physio, after=("A2",), max_gap=2880),
            _visit("A4", two, visit, 30, surgeon, fixed_at=Moment(MONDAY, 540)),
            _visit("A5", two, operation, 90, after=("A4",), importance=5, urgency=3).replace(needs=team),
            _visit("A6", three, _("Dressing change"), 15, nurse, named=(staff[1].name,)),
            _visit(
                "A7",
                three,
                therapy,
                45,
                physio,
                earliest=Moment(MONDAY + timedelta(1)),
                latest=Moment(FRIDAY),
            ),
        ),
        requests=(Wish(name=three, request="Avoids", first=480, last=600),),
    )
