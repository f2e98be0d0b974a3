"""PSPLIB projects (.sm, and .rcp in Patterson's format) as ordinary timetables. A time unit is an hour."""

import tempfile
from datetime import date, timedelta
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePath
from typing import Any

import psplib

from planning.faults import InputError
from planning.language import _
from planning.objectives import FINISH_EARLY, PLACE_EVERYTHING, TIMETABLE_OBJECTIVES, Priority, Rank
from planning.selectors import OpeningHours
from planning.timetable.model import Appointment, Need, Resource, TimetableProblem

START = date(2024, 1, 1)
MOST_HOURS = 24 * 366 * 5
RANKS: dict[str, Rank] = {PLACE_EVERYTHING: "Must", FINISH_EARLY: 1}


def read_instance(data: bytes, name: str) -> TimetableProblem:
    """The plan lasts long enough to do every activity one after the other."""
    instance = _parse(data, name)
    if fault := _fault(instance):
        raise InputError.saying(_("{file} cannot be used: {cause}.").format(file=name, cause=fault))
    modes = [activity.modes[0] for activity in instance.activities]
    before: list[list[str]] = [[] for _mode in modes]
    for number, activity in enumerate(instance.activities, 1):
        for successor in dict.fromkeys(activity.successors):
            before[successor].append(str(number))
    return TimetableProblem(
        name=PurePath(name).stem,
        start=START,
        end=START + timedelta(sum(mode.duration for mode in modes) // 24),
        opening_hours=OpeningHours.parse("Always"),
        time_step=60,
        priorities=tuple(
            Priority(objective=o.name, priority=RANKS.get(o.name, "Off")) for o in TIMETABLE_OBJECTIVES
        ),
        resources=tuple(
            Resource(name=f"R{n}", type="Equipment", skills=(f"r{n}",), capacity=resource.capacity)
            for n, resource in enumerate(instance.resources, 1)
            if resource.capacity
        ),
        appointments=tuple(
            Appointment(
                id=str(number),
                minutes=60 * mode.duration,
                needs=tuple(
                    Need(skill=f"r{n}", count=units) for n, units in enumerate(mode.demands, 1) if units
                ),
                after=tuple(after),
            )
            for number, (mode, after) in enumerate(zip(modes, before, strict=True), 1)
        ),
    )


def _parse(data: bytes, name: str) -> Any:
    """The package reads only from a path, in the system's encoding, so it gets a plain ASCII copy."""
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", errors="replace")
    parse = psplib.parse_psplib if "PRECEDENCE RELATIONS" in text else psplib.parse_patterson
    with tempfile.TemporaryDirectory(prefix="wardplan-") as folder:
        copy = Path(folder) / "instance"
        copy.write_text("\n".join(text.rstrip("\x1a").splitlines()), encoding="ascii", errors="replace")
        try:
            instance = parse(copy)
            if any(len(m.demands) != len(instance.resources) for a in instance.activities for m in a.modes):
                raise ValueError("a capacity for each resource")
        except (ValueError, IndexError, StopIteration, RuntimeError) as error:
            message = _(
                "{file} is not a whole PSPLIB project. Give a single-mode .sm or .rcp file, unchanged."
            )
            raise InputError.saying(message.format(file=name)) from error
    return instance


def _fault(instance: Any) -> str:
    """What the package lets through and no timetable can hold."""
    capacities = [resource.capacity for resource in instance.resources]
    activities = dict(enumerate(instance.activities))
    if not activities:
        return _("it has no activity")
    if any(len(activity.modes) != 1 for activity in activities.values()):
        return _("an activity has several modes, or none. Give a single-mode project")
    for n, activity in activities.items():
        mode = activity.modes[0]
        if min(mode.duration, *mode.demands, 0) < 0 or any(s not in activities for s in activity.successors):
            cause = _("activity {id} has a negative number or an unknown successor. Correct its line")
            return cause.format(id=n + 1)
        if any(units > capacity for units, capacity in zip(mode.demands, capacities, strict=False)):
            return _("activity {id} needs more of a resource than there is. Correct its line").format(
                id=n + 1
            )
        if any(units and not r.renewable for units, r in zip(mode.demands, instance.resources, strict=False)):
            return _("it has a resource that gets used up. Give a project with renewable resources only")
    if sum(activity.modes[0].duration for activity in activities.values()) > MOST_HOURS:
        return _("its activities add up to more than five years. Count time in a larger unit")
    try:
        TopologicalSorter({n: activity.successors for n, activity in activities.items()}).prepare()
    except CycleError as error:
        cause = _("activity {id} comes after itself. Take out one of the successors that lead back to it")
        return cause.format(id=error.args[1][0] + 1)
    return ""
