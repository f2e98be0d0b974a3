"""A hospital pharmacy of the size in Crespy et al. (section 6), and the template's own small one.

The paper lists seven of its 172 tasks, so the tasks here are ours, of the kinds that it describes.
"""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from planning.language import _
from planning.selectors import Break, Days, Moment, OpeningHours
from planning.timetable.model import Absence, Need, Resource, Task, TimetableProblem, Wish
from templates.examples.names import names
from templates.examples.rows import MONDAY

FRIDAY = MONDAY + timedelta(4)
WARDS = [f"{floor}{wing}" for floor in range(1, 7) for wing in "ABCD"]
HOUR = 60


def _task(name: str, minutes: int, times: int, skill: str, people: int = 1, **cells: Any) -> Task:
    needs = (Need(skill=skill, count=people),) if skill else ()
    return Task(task=name, minutes=minutes, times_per_week=times, needs=needs, **cells)


def _central_tasks() -> list[Task]:
    chemo, counter, narcotics, gases, compounding = (
        _("chemotherapy"),
        _("counter"),
        _("narcotics"),
        _("gases"),
        _("compounding"),
    )
    return [
        _task(_("Prepare chemotherapy"), 140, 5, chemo, 2, at=9 * HOUR),
        _task(_("Clean the isolator"), 60, 2, chemo, days="Mon, Wed", at=14 * HOUR),
        _task(_("Check chemotherapy stock"), 30, 1, chemo, days="Thu-Fri"),
        _task(_("Morning counter"), 120, 5, counter, at=9 * HOUR + 30),
        _task(_("Afternoon counter"), 90, 5, counter, at=14 * HOUR + 30),
        _task(_("Balance the narcotics register"), 20, 5, narcotics, not_before=15 * HOUR),
        _task(_("Order medical gases"), 20, 1, gases, days="Mon-Tue"),
        _task(_("Check the gas store"), 30, 2, gases, days_apart=(3,), same_person=True),
        _task(_("Make up capsules"), 90, 3, compounding, days_apart=(1, 2)),
        _task(_("Make up ointments"), 60, 2, compounding, days_apart=(2,)),
        _task(_("Receive deliveries"), 60, 5, "", done_by=11 * HOUR),
        _task(_("Shelve deliveries"), 60, 5, "", not_before=11 * HOUR),
        _task(_("Record fridge temperatures"), 10, 5, "", done_by=9 * HOUR),
        _task(_("Send supplier orders"), 40, 5, "", not_before=13 * HOUR, done_by=16 * HOUR),
        _task(_("Handle recalls"), 30, 2, "", days_apart=(2,)),
        _task(_("Count stock"), 120, 1, "", days="Fri"),
    ]


def _ward_tasks() -> Iterator[Task]:
    cabinets = _("cabinets")
    for n, ward in enumerate(WARDS):
        busy = n % 3 == 0
        refill: dict[str, Any] = {"days_apart": (1, 2) if busy else (2,), "same_person": True}
        tasks = [
            _task(_("Refill cabinet {ward}"), 30 + 10 * (n % 3), 3 if busy else 2, cabinets, **refill),
            _task(_("Prepare trolley {ward}"), 20 + 10 * (n % 2), 5 if busy else 2, "", done_by=15 * HOUR),
            _task(_("Narcotics for {ward}"), 10 + 10 * busy, 1 + n % 2, _("narcotics")),
            _task(_("Expiry check {ward}"), 30, 1, cabinets),
            _task(_("Returns from {ward}"), 20, 1, "", days="Wed-Fri"),
            _task(_("Infusions for {ward}"), 20, 1 + busy, "", days_apart=(2,) if busy else ()),
        ]
        if n % 2:
            tasks.append(_task(_("Gas bottles for {ward}"), 10, 1, _("gases")))
        yield from (task.replace(task=task.task.format(ward=ward)) for task in tasks)


def week() -> TimetableProblem:
    skills = [
        (_("chemotherapy"), _("compounding"), _("cabinets")),
        (_("chemotherapy"), _("narcotics"), _("cabinets")),
        (_("chemotherapy"), _("counter"), _("gases")),
        (_("counter"), _("narcotics"), _("cabinets")),
        (_("counter"), _("compounding"), _("cabinets")),
        (_("gases"), _("narcotics"), _("cabinets")),
        (_("gases"), _("counter"), _("cabinets")),
    ]
    staff = [Resource(name=name, skills=own) for name, own in zip(names(7), skills, strict=True)]
    staff[-1] = staff[-1].replace(hours="Mon-Thu 08:00-17:00")
    thursday = MONDAY + timedelta(3)
    return TimetableProblem(
        kind="tasks",
        name=_("Hospital pharmacy"),
        start=MONDAY,
        end=FRIDAY,
        opening_hours=OpeningHours.parse("Mon-Fri 08:00-17:00"),
        time_step=10,
        staff_break=Break.parse("50 min within 11:30-14:00"),
        resources=tuple(staff),
        absences=(
            Absence(name=staff[3].name, first=Moment(thursday, 13 * HOUR), last=Moment(thursday, 17 * HOUR)),
        ),
        tasks=(*_central_tasks(), *_ward_tasks()),
        requests=(Wish(name=staff[4].name, request="Avoids", days=Days.parse("Wed"), first=16 * HOUR),),
    )


def starter() -> TimetableProblem:
    one, two, three = names(3)
    chemo, counter, cabinets = _("chemotherapy"), _("counter"), _("cabinets")
    refill = _("Refill cabinet {ward}").format(ward=WARDS[0])
    return TimetableProblem(
        kind="tasks",
        name=_("Pharmacy week"),
        start=MONDAY,
        end=FRIDAY,
        opening_hours=OpeningHours.parse("Mon-Fri 08:00-17:00"),
        time_step=10,
        staff_break=Break.parse("50 min within 11:30-14:00"),
        resources=(
            Resource(name=one, skills=(chemo, cabinets)),
            Resource(name=two, skills=(chemo, counter)),
            Resource(name=three, skills=(counter, cabinets), hours=OpeningHours.parse("Mon-Thu 08:00-13:00")),
        ),
        absences=(Absence(name=one, first=Moment(MONDAY + timedelta(2))),),
        tasks=(
            _task(_("Prepare chemotherapy"), 140, 5, chemo, at=9 * HOUR),
            _task(_("Clean the isolator"), 60, 2, chemo, days="Mon, Thu", not_before=14 * HOUR),
            _task(_("Morning counter"), 120, 5, counter, done_by=12 * HOUR),
            _task(refill, 40, 3, cabinets, days_apart=(1, 2), same_person=True),
            _task(_("Receive deliveries"), 60, 5, ""),
            _task(_("Count stock"), 120, 1, "", days="Fri", named=(two,), importance=3),
        ),
        requests=(Wish(name=two, request="Avoids", days=Days.parse("Fri"), first=16 * HOUR),),
    )
