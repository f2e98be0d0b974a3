"""Curtois and Qu's shift scheduling instances, as ordinary rosters with ordinary rules."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from pathlib import PurePath
from typing import Any

from planning.faults import Fault, InputError
from planning.language import _
from planning.objectives import FAIRNESS, RHYTHM, SAFE_REST, TARGET_COVER, WISHES, Priority
from planning.roster.model import Demand, Person, Request, RosterProblem, Rule, Shift
from planning.selectors import Days, Patterns, Pick
from planning.selectors.pick import OFF, WORK

START = date(2024, 1, 1)
LONGEST = 3660  # days
_FIELDS = {"HORIZON": 1, "SHIFTS": 3, "STAFF": 8, "SHIFT_ON_REQUESTS": 4, "SHIFT_OFF_REQUESTS": 4, "COVER": 5}


class _Line:
    def __init__(self, file: str, number: int, text: str) -> None:
        self.place, self.fields = (file, number), [field.strip() for field in text.split(",")]

    def error(self, text: str) -> InputError:
        cell = _("line {number}").format(number=self.place[1])
        return InputError([Fault(text=text, sheet=self.place[0], cell=cell)])

    def whole(self, text: str, most: int = 10**9) -> int:
        digits = "0" if text == "-0" else text
        if not (digits.isdecimal() and len(digits) < 11 and int(digits) <= most):
            raise self.error(
                _("'{text}' should be a whole number from 0 to {most}.").format(text=text, most=most)
            )
        return int(digits)

    def one_of(self, text: str, known: Any) -> str:
        if text not in known:
            raise self.error(
                _("'{text}' is not declared in SECTION_SHIFTS or SECTION_STAFF. Add it there.").format(
                    text=text
                )
            )
        return text


def _sections(text: str, file: str) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = defaultdict(list)
    title = ""
    for number, content in enumerate(map(str.strip, text.lstrip("\ufeff").splitlines()), 1):
        if content.startswith("SECTION_"):
            title = content.removeprefix("SECTION_")
        elif content and not content.startswith("#"):
            line = _Line(file, number, content)
            line.fields += [""] * (title == "SHIFTS" and len(line.fields) == 2)
            if len(line.fields) != _FIELDS.get(title, len(line.fields)):
                raise line.error(
                    _("this line should hold {count} values between commas.").format(count=_FIELDS[title])
                )
            sections[title].append(line)
    if not all(sections[title] for title in ("HORIZON", "SHIFTS", "STAFF")):
        raise InputError.saying(
            _(
                "{file} is no Curtois-Qu instance: it lacks SECTION_HORIZON, SECTION_SHIFTS or SECTION_STAFF."
            ).format(file=file)
        )
    return sections


def _limits(line: _Line, codes: Sequence[str], days: int) -> tuple[Person, list[dict[str, Any]]]:
    name, counts, *figures = line.fields
    most_minutes, least_minutes, longest, shortest, shortest_off, weekends = map(line.whole, figures)
    pairs = (item.partition("=") for item in counts.split("|") if item)
    caps = {line.one_of(code, codes): line.whole(count) for code, _equals, count in pairs}
    banned = tuple(code for code in codes if caps.get(code) == 0)
    rules: list[dict[str, Any]] = [
        {"rule": "Hours", "min": least_minutes / 60, "max": most_minutes / 60},
        {"rule": "In a row", "shifts": Pick.of(WORK), "min": shortest, "max": longest},
        {"rule": "In a row", "shifts": Pick.of(OFF), "min": shortest_off},
        {"rule": "Weekends", "max": weekends},
    ]
    rules += [
        {"rule": "Count", "shifts": Pick.of(code), "max": cap} for code, cap in caps.items() if 0 < cap < days
    ]
    return Person(name=name, can_work=Pick((WORK,), banned) if banned else Pick()), rules


def _successions(lines: list[_Line], codes: Sequence[str]) -> Iterator[Rule]:
    alike = defaultdict(list)
    for line in lines:
        alike[tuple(line.one_of(code, codes) for code in line.fields[2].split("|") if code)].append(
            line.fields[0]
        )
    for banned, firsts in alike.items():
        if banned:
            yield Rule(rule="Never", pattern=Patterns(((Pick.of(*firsts), Pick.of(*banned)),)))


def read_instance(text: str, name: str = "") -> RosterProblem:
    """One rank with linear growth, days off as Unavailable, and no built-in fairness."""
    sections = _sections(text, name)
    horizon = sections["HORIZON"][0]
    days = max(horizon.whole(horizon.fields[0], LONGEST), 1)
    shifts = [
        Shift(code=line.fields[0], paid_hours=line.whole(line.fields[1], 1440) / 60)
        for line in sections["SHIFTS"]
    ]
    codes = [shift.code for shift in shifts]
    staff, alike = [], defaultdict(list)
    for line in sections["STAFF"]:
        person, limits = _limits(line, codes, days)
        staff.append(person)
        for fields in limits:
            alike[tuple(fields.items())].append(person.name)
    rules = [
        Rule(who=Pick() if len(who) == len(staff) else Pick.of(*who), **dict(row))
        for row, who in alike.items()
    ]
    names = {person.name for person in staff}

    def day(line: _Line, text: str) -> date:
        return START + timedelta(line.whole(text, days - 1))

    requests = [
        Request(who=Pick.of(line.one_of(line.fields[0], names)), request="Unavailable", first=day(line, text))
        for line in sections["DAYS_OFF"]
        for text in dict.fromkeys(filter(None, line.fields[1:]))
    ]
    # A row that is repeated counts once in a workbook, so repeated wishes add up here.
    wishes: dict[tuple[Any, ...], int] = defaultdict(int)
    for title, kind in (("SHIFT_ON_REQUESTS", "Prefers"), ("SHIFT_OFF_REQUESTS", "Avoids")):
        for line in sections[title]:
            who, when, shift, weight = line.fields
            wishes[line.one_of(who, names), kind, day(line, when), line.one_of(shift, codes)] += line.whole(
                weight
            )
    requests += [
        Request(who=Pick.of(who), request=kind, first=first, shifts=Pick.of(shift), weight=weight)
        for (who, kind, first, shift), weight in wishes.items()
    ]
    demand = [
        Demand(
            shifts=Pick.of(line.one_of(line.fields[1], codes)),
            days=Days.on([day(line, line.fields[0])]),
            target=line.whole(line.fields[2]),
            under_weight=line.whole(line.fields[3]),
            over_weight=line.whole(line.fields[4]),
        )
        for line in sections["COVER"]
    ]
    return RosterProblem(
        name=PurePath(name).stem,
        start=START,
        end=START + timedelta(days - 1),
        staff=tuple(staff),
        shifts=tuple(shifts),
        demand=tuple(demand),
        requests=tuple(requests),
        rules=(*_successions(sections["SHIFTS"], codes), *sorted(rules, key=lambda rule: rule.rule)),
        priorities=(
            Priority(objective=TARGET_COVER, priority=1, growth="Linear"),
            Priority(objective=WISHES, priority=1, growth="Linear"),
            *(
                Priority(objective=other, priority="Off")
                for other in ("Minimum cover", "Contract hours", FAIRNESS, SAFE_REST, RHYTHM)
            ),
        ),
    )
