"""Tiny plans, written a person a string: a code a period, `.` for off and `L` for leave.

Every plan starts on Monday 4 January 2027 unless told otherwise. D is 07-15, E 15-23 and N 23-07.
"""

from datetime import date, timedelta

from planning.problem import audit
from planning.roster.model import Person, Request, Roster, RosterProblem, Rule, Shift
from planning.selectors import Interval

MONDAY = date(2027, 1, 4)
PEOPLE = ("Ana", "Ben", "Cal", "Dee")


def shift(code, times, **cells):
    hours = Interval.parse(times)
    return Shift(code=code, start=hours.start, end=hours.end, **cells)


SHIFTS = (shift("D", "07:00-15:00"), shift("E", "15:00-23:00"), shift("N", "23:00-07:00"))
POSTS = {"kind": "posts", "shifts": (Shift(code="A"), Shift(code="B"))}


def january(day):
    return MONDAY.replace(day=day)


def cells(row):
    return tuple({".": "", "L": "Leave"}.get(letter, letter) for letter in row.replace(" ", ""))


def case(*rows, past=None, start=MONDAY, leave=True, **settings):
    """A problem and its plan. `past` is the first person's History; `leave` requests each L."""
    per_day = 2 if settings.get("kind") == "posts" else 1
    plan = Roster(start=start, rows=dict(zip(PEOPLE, map(cells, rows), strict=False)))
    granted = {
        Request(who=name, request="Leave", first=start + timedelta(t // per_day)): None
        for name, row in plan.rows.items()
        for t, cell in enumerate(row)
        if leave and cell == "Leave"
    }
    if past:
        first = start - timedelta(len(cells(past)) // per_day)
        settings["history"] = Roster(start=first, rows={"Ana": cells(past)})
    settings = {"shifts": SHIFTS, "staff": tuple(Person(name=name) for name in plan.rows)} | settings
    settings["requests"] = (*granted, *settings.get("requests", ()))
    end = start + timedelta(len(plan.rows["Ana"]) // per_day - 1)
    return RosterProblem(start=start, end=end, **settings), plan


def score(objective, *rows, **settings):
    found = audit(*case(*rows, **settings), reasons=False)
    return next(each.penalty for each in found.scores if each.name == objective)


def legal(*rows, **settings):
    return audit(*case(*rows, **settings), reasons=False).legal


def rule(name, **columns):
    """A function from a plan to this row's miss. It also checks that the row, as a Must, says the same."""

    def miss(*rows, **settings):
        row = Rule(rule=name, **columns)
        soft = score("Trial", *rows, rules=(row.replace(objective="Trial"),), **settings)
        findings = audit(*case(*rows, rules=(row,), **settings), reasons=False).findings
        breaches = [finding for finding in findings if finding.rule == name and finding.must]
        assert bool(breaches) == (soft > 0)
        assert all(finding.text for finding in breaches)
        return soft

    return miss


def staff(*columns):
    return tuple(Person(name=name, **each) for name, each in zip(PEOPLE, columns, strict=False))
