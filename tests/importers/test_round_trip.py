"""Any valid model, written as a workbook and read back, is unchanged."""

import random
from datetime import date, timedelta
from typing import get_args

import pytest

import importers
from exporters.workbook import workbook_bytes
from planning.objectives import Priority
from planning.problem import validate
from planning.roster.catalogue import CATALOGUE
from planning.roster.model import (
    Balance,
    Demand,
    Person,
    Preset,
    Request,
    RequestKind,
    Roster,
    RosterProblem,
    Rule,
    Shift,
)
from planning.rows import ExtraSheet
from planning.selectors import Interval, Moment, Patterns, Pick
from planning.timetable.model import (
    Absence,
    Appointment,
    Need,
    Pin,
    Resource,
    ResourceType,
    Task,
    TimetableProblem,
    Wish,
)
from templates.sheets import TEMPLATES, sheets_of

# Text that a list, a pattern, a spreadsheet or a page could take for something else.
NAMES = [
    "Zoé",
    "=1+1",
    "Alder, Ada",
    'Bo "B" Birch',
    "two\nlines",
    "<b>x</b>",
    "[a](b)",
    "not Ann",
    "007",
    "1-2",
]
NAMES += [
    "Repos",
    "a;b",
    "A > B",
    "x|y",
    "2 rooms",
    "+33",
    "Ｏ'Neil",
    "李",
    "TRUE",
    "Tous",
    "8",
    "_x0041_",
    "a (2)",
]
NAMES += ["Name", "12:30", "Congé", "a->b", "AM", "Cover", "1,5", "@x", "#N/A"]
START = date(2027, 3, 22)
DAYS = [
    "",
    "Mon-Fri",
    "Sat, Holiday-2",
    "Weekend, not 2027-03-27",
    "Fri and Holiday",
    "2027-03-23 to 2027-03-25",
]


class Maker(random.Random):
    def some(self, items, most=2):
        return tuple(self.sample(list(items), self.randint(0, min(most, len(items)))))

    def fields(self, **options):
        """Each field is left to its default, or takes one of its options."""
        return {name: self.choice(values) for name, values in options.items() if self.random() < 0.6}

    def own(self):
        return {"extra": tuple(self.fields(Phone=[4411, "=A1"], Seen=[START, True, 0.5]).items())}

    def pick(self, names):
        return Pick(self.some(names), self.some(names, 1))

    def day(self):
        return START + timedelta(self.randrange(7))

    def moments(self):
        return [Moment(self.day(), minute) for minute in (None, 0, 495, 1440)]

    def unit(self, kind):
        return {"kind": kind, "start": START, "end": START + timedelta(6)} | self.fields(
            name=NAMES,
            language=["fr"],
            holiday_region=["FR", "CA-QC"],
            holiday_dates=[(START,), (START, date(2027, 5, 7))],
            week_starts=range(7),
            time_zone=["Europe/Paris", "UTC"],
            priorities=[
                (
                    Priority(
                        objective="Wishes",
                        **self.fields(priority=["Must", "Off", 2], weight=[0, 2.5], growth=["Squared"]),
                    ),
                )
            ],
            extra_settings=[(("Signed", START),)],
            extra_sheets=[(ExtraSheet(name="Mine", rows=((), (None, "=x", 3))),)],
        )

    def roster(self, kind):
        words = self.sample(NAMES, 10)
        people, groups, codes, kinds = words[:3], words[3:5], words[5:8], words[8:]
        colours, counts = ["9FC5E8", "012345", "1E5000"], {"min": [0, 1], "max": [2, 3]}
        timed = [
            {"start": self.choice([0, 450, 1440]), "end": self.choice([0, 900, 1440])}
            | self.fields(paid_hours=[0, 7.4])
            for _code in codes
        ]
        staff = [
            Person(
                name=name,
                groups=self.some(groups),
                **self.own(),
                **self.fields(
                    hours_per_week=[0, 100 / 3],
                    can_work=[self.pick(codes)],
                    in_training=[self.pick(codes)],
                    seniority=[1, 1.5],
                    colour=colours,
                ),
            )
            for name in people
        ]
        shifts = [
            Shift(
                code=code,
                groups=self.some(kinds),
                **(times if kind == "roster" else {}),
                **self.fields(name=NAMES, colour=colours),
            )
            for code, times in zip(codes, timed, strict=True)
        ]
        who = [*people, "All", *(group for person in staff for group in person.groups)]
        what = [*codes, "Work", *(group for shift in shifts for group in shift.groups)]
        days = DAYS + ["Mon AM", "PM, not Wed"] * (kind == "posts")
        goals = {"objective": ["Must", "Wishes", "Confort d'été"]}
        steps = [Pick.of(item) for item in (*what, "Off", "Any")] + [
            Pick((codes[0], "Leave")),
            Pick((), (codes[1],)),
        ]

        def rule(kind_of_rule):
            patterns = Patterns(tuple(tuple(self.choices(steps, k=2)) for _n in range(self.randint(1, 2))))
            every = self.fields(
                days=days,
                per=["Week", "Month", "Any 3 weeks", "Average week in any 4 weeks"],
                measure=["Hours"],
            )
            every |= {"shifts": self.pick([*what, "Off"]), "pattern": patterns, "min": 1, "max": 2}
            used = {field: value for field, value in every.items() if field in kind_of_rule.uses}
            return Rule(
                rule=kind_of_rule.name, who=self.pick(who), **used, **self.fields(weight=[0, 0.1], **goals)
            )

        per_day = 2 if kind == "posts" else 1
        past = {name: tuple(self.choices([*codes, "", "Leave"], k=3 * per_day)) for name in people[:2]}
        return RosterProblem(
            **self.unit(kind),
            **self.fields(
                weekend=["Fri 16:00-Sun"],
                night_before_leave=[True],
                hours_tolerance=[0, 4.5],
                preset=get_args(Preset),
                history=[Roster(start=START - timedelta(3), rows=past)],
            ),
            **self.fields(half_days=[("07:30-12:00", "12:30-19:00")]) if kind == "posts" else {},
            staff=staff,
            shifts=shifts,
            demand=[
                Demand(
                    who=self.pick(who),
                    target=n,
                    **self.choice([{"shifts": self.pick(what)}, {"interval": Interval(690, 930)}]),
                    **self.fields(
                        days=days, min=[0, 1], max=[4], under_weight=[100], over_weight=[0], **goals
                    ),
                )
                for n in (1, 2, 3)
            ],
            requests=[
                Request(
                    who=Pick.of(self.choice(who)),
                    request=request,
                    **self.own(),
                    **self.fields(
                        first=[START],
                        last=[self.day()],
                        days=days,
                        shifts=[self.pick([*what, "Off"])],
                        weight=[3],
                        **counts,
                        **goals,
                    ),
                )
                for request in get_args(RequestKind)
            ],
            rules=[rule(kind_of_rule) for kind_of_rule in self.sample(list(CATALOGUE.values()), 6)],
            balances=[
                Balance(
                    name=people[0],
                    measure=self.choice(["Hours", "Nights", "Wishes", "N on Sun"]),
                    amount=-1.25,
                )
            ],
        )

    def timetable(self, kind):
        words = self.sample(NAMES, 11)
        names, skills, ids, patients = words[:3], words[3:6], words[6:9], words[9:]
        hours = ["Always", "Mon-Wed 08:00-12:00, Fri 22:00-06:00"]

        def work():
            needs = tuple(Need(skill=skill, count=self.randint(1, 2)) for skill in self.some(skills, 3))
            return {
                "minutes": self.choice([0, 45, 180]),
                "needs": needs,
                "named": self.some(names),
                **self.own(),
                **self.fields(importance=[0, 2.5]),
            }

        appointments = [
            Appointment(
                id=name,
                after=self.some(ids[:n]),
                **work(),
                **self.fields(
                    patient=patients,
                    activity=NAMES,
                    earliest=[Moment(START), Moment(START, 0)],
                    latest=self.moments(),
                    min_gap=[30, 240],
                    max_gap=[4320, 300],
                    rest_after=[15],
                    urgency=[0.5],
                    fixed_at=self.moments(),
                ),
            )
            for n, name in enumerate(ids)
        ]
        tasks = [
            Task(
                task=name,
                **work(),
                **self.fields(
                    times_per_week=[2, 3],
                    days=DAYS,
                    at=[600],
                    not_before=[0, 495],
                    done_by=[1440],
                    days_apart=[(1,), (1, 2)],
                    same_person=[True],
                ),
            )
            for name in ids
        ]
        return TimetableProblem(
            **self.unit(kind),
            **self.fields(
                opening_hours=hours,
                time_step=[5, 15],
                staff_break=["45 min within 11:30-14:00"],
                left_out_counts_as=["Minutes"],
                needs_predecessors=[False],
            ),
            **{kind: tasks if kind == "tasks" else appointments},
            resources=[
                Resource(
                    name=name,
                    skills=(skill, *self.some(set(skills[:1]) - {skill})),
                    **self.fields(type=get_args(ResourceType), hours=hours, capacity=[3]),
                )
                for name, skill in zip(names, skills, strict=True)
            ],
            absences=[
                Absence(name=name, first=self.choice(self.moments()), **self.fields(last=self.moments()))
                for name in names
            ],
            requests=[
                Wish(
                    name=names[0],
                    request="Avoids",
                    **self.fields(
                        days=DAYS,
                        first=[0, 480],
                        last=[1440],
                        practitioner=names[1:],
                        objective=["Must", "Calm"],
                        weight=[2],
                    ),
                )
            ],
            pins=[
                Pin(
                    id=ids[0] + "#1" * (kind == "tasks"),
                    start=self.choice(self.moments()),
                    named=self.some(names),
                )
            ],
        )


def valid(problem):
    """The problem without the rows that validation refuses."""
    while wrong := {(fault.table, fault.index) for fault in validate(problem) if fault.blocking}:
        tables = {table: getattr(problem, table) for table, _index in wrong}
        kept = {
            t: tuple(row for n, row in enumerate(rows) if (t, n) not in wrong) for t, rows in tables.items()
        }
        assert kept != tables
        problem = problem.replace(**kept)
    return problem


def without_origins(problem):
    tables = (sheet.table for sheet in sheets_of(problem))
    return problem.replace(
        **{t: tuple(row.replace(origin=None) for row in getattr(problem, t)) for t in tables}
    )


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_model_written_and_read_back_is_unchanged(kind, seed):
    maker = Maker(f"{kind} {seed}")
    problem = valid(maker.roster(kind) if TEMPLATES[kind].has_history else maker.timetable(kind))
    assert dict(without_origins(importers.read_bytes(workbook_bytes(problem), "plan.xlsx").problem)) == dict(
        problem
    )
