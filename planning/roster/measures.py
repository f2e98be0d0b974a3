"""What can be shared out fairly. Each measure is counted on a plan (`value`) and lowered (`member`)."""

from collections.abc import Sequence
from functools import cached_property

from planning.language import _
from planning.objectives import WISHES, label
from planning.roster.contracts import contracts_of
from planning.roster.frame import Frame, Line, distinct, members
from planning.roster.model import Rule
from planning.roster.primitives import Cell, Member, Pattern, Tally, Term
from planning.roster.rules.base import PersonalRule, by_mask
from planning.roster.rules.phrases import Phrases
from planning.roster.rules.requests import Requested
from planning.roster.rules.weekends import WEEKEND, all_weekends, weekend_terms, works
from planning.selectors import Days
from planning.text import fold

HOLIDAY = Days.parse("Holiday")


class Measure:
    """Shifts on some days. `keys` name it in the Balances sheet; the first is the one to write."""

    grain = 1.0  # the most that one shift adds

    def __init__(
        self, frame: Frame, people: Sequence[int], shifts: int, days: Days, title: str, *keys: str
    ) -> None:
        self.frame, self.people, self.shifts, self.title, self.keys = frame, people, shifts, title, keys
        self.cells = {t: shifts & counted for t, counted in frame.when(days).items() if t >= 0}

    def takes_part(self, person: int) -> bool:
        """Someone who cannot work any of it has no share of it."""
        workable = self.frame.workable[person]
        return any(mask & (workable[t] | self.frame.rest) for t, mask in self.cells.items())

    @cached_property
    def shares(self) -> dict[int, float]:
        """By contract. Someone with no Hours per week counts as full-time."""
        hours = {p: self.frame.staff[p].hours_per_week for p in self.people if self.takes_part(p)}
        full = max(filter(None, hours.values()), default=0)
        return {
            person: 1 if not full else full if weekly is None else weekly for person, weekly in hours.items()
        }

    def dues(self, had: dict[int, float]) -> dict[int, float]:
        each = sum(had.values()) / (sum(self.shares.values()) or 1)
        return {person: share * each for person, share in self.shares.items()}

    @cached_property
    def _balances(self) -> dict[tuple[str, str], float]:
        amounts: dict[tuple[str, str], float] = {}
        for row in distinct(self.frame.problem.balances):
            key = row.name, fold(row.measure)
            amounts[key] = amounts.get(key, 0) + row.amount
        return amounts

    def balance(self, person: int) -> float:
        keys = ((self.frame.people[person], fold(key)) for key in self.keys)
        return next((self._balances[key] for key in keys if key in self._balances), 0)

    @cached_property
    def carries_over(self) -> bool:
        return any(map(self.balance, self.shares))

    def value(self, person: int, line: Line) -> float:
        return sum(mask >> line[t] & 1 for t, mask in self.cells.items())

    def terms(self, person: int) -> list[Term]:
        return [Term([person], periods, (mask,)) for mask, periods in by_mask(self.cells.items()).items()]

    def member(self, person: int) -> Member:
        return Member(tuple(self.terms(person)), self.balance(person), self.shares[person])


class HoursWorked(Measure):
    @property
    def grain(self) -> float:  # type: ignore[override]
        return max((self.frame.paid(0, shift) for shift in members(self.shifts & self.frame.work)), default=1)

    def takes_part(self, person: int) -> bool:
        return bool(self.frame.skills[person] & self.shifts)

    def value(self, person: int, line: Line) -> float:
        return sum(
            contracts_of(self.frame).worth(person, t, line[t])
            for t, mask in self.cells.items()
            if mask >> line[t] & 1
        )

    def terms(self, person: int) -> list[Term]:
        return contracts_of(self.frame).terms(person, self.cells.items())


class WeekendsWorked(Measure):
    @cached_property
    def weekends(self) -> list[dict[int, int]]:
        parts = ({t: on for t, on in weekend.items() if t >= 0} for weekend in all_weekends(self.frame))
        return [part for part in parts if part]

    def value(self, person: int, line: Line) -> float:
        return sum(works(line, weekend, self.shifts) for weekend in self.weekends)

    def terms(self, person: int) -> list[Term]:
        return [term for w in self.weekends for term in weekend_terms(self.frame, person, w, self.shifts)]


class Penalties(Measure):
    """What each person's own rules cost under one objective."""

    def __init__(
        self, frame: Frame, people: Sequence[int], rules: Sequence[PersonalRule], title: str, key: str
    ) -> None:
        super().__init__(frame, people if rules else (), frame.any, Days(), title, key)
        self.rules: dict[int, list[PersonalRule]] = {person: [] for person in range(len(frame.people))}
        for rule in rules:
            for person in rule.people:
                self.rules[person].append(rule)

    def value(self, person: int, line: Line) -> float:
        return sum(finding.penalty for rule in self.rules[person] for finding in rule.check(person, line))

    @cached_property
    def _lowered(self) -> dict[int, tuple[list[Term], list[Tally]]]:
        found: dict[int, tuple[list[Term], list[Tally]]] = {person: ([], []) for person in self.rules}
        for rule in dict.fromkeys(rule for rules in self.rules.values() for rule in rules):
            for part in rule.lower():
                if isinstance(part, Cell):
                    found[part.person][0].append(
                        Term([part.person], [part.period], (part.values,), part.cost)
                    )
                elif isinstance(part, Pattern):
                    for person in part.term.people:
                        found[person][0].append(part.term._replace(people=[person]))
                elif isinstance(part, Tally) and part.terms:
                    found[part.terms[0].people[0]][1].append(part)
        return found

    def member(self, person: int) -> Member:
        terms, tallies = self._lowered[person]
        return Member(tuple(terms), self.balance(person), self.shares[person], tuple(tallies))


class RefusedWishes(Penalties):
    """Counted one each, whatever their weight."""

    def wishes(self, person: int) -> list[Requested]:
        return [rule for rule in self.rules[person] if isinstance(rule, Requested)]

    def value(self, person: int, line: Line) -> float:
        return sum(len(rule.refused(person, line)) for rule in self.wishes(person))

    def member(self, person: int) -> Member:
        terms = tuple(term._replace(weight=1) for term in self._lowered[person][0])
        return Member(terms, self.balance(person), self.shares[person])


def measure_of(frame: Frame, row: Rule, shifts: int, others: Sequence[PersonalRule]) -> Measure:
    """What a Fair row evens out, for one of its sets of shifts."""
    say, people, kind = Phrases(frame), frame.who(row.who), row.measure or "Shifts"
    if kind not in ("Shifts", "Hours", "Weekends"):
        return Penalties(
            frame, people, [rule for rule in others if rule.objective.name == kind], label(kind), kind
        )
    everything = shifts == frame.work
    codes = "" if everything else "|".join([*frame.codes, "Off", "Leave"][value] for value in members(shifts))
    key = " ".join(filter(None, (kind if kind != "Shifts" or everything else "", codes, str(row.days))))
    noun = {"Shifts": _("shifts"), "Hours": _("hours"), "Weekends": _("weekends")}[kind]
    title = say.on(
        noun if everything else _("{noun} of {shifts}").format(noun=noun, shifts=say.values(shifts)), row.days
    )
    if kind == "Hours":
        return HoursWorked(frame, people, shifts | (frame.leave if everything else 0), row.days, title, key)
    if kind == "Weekends":
        return WeekendsWorked(frame, people, shifts & frame.work or frame.work, WEEKEND, title, key)
    if shifts == frame.nights and not row.days:
        return Measure(frame, people, shifts, row.days, title, "Nights", key, "Shifts")
    if everything and row.days == HOLIDAY:
        return Measure(frame, people, shifts, row.days, title, "Holidays", key, "Shifts")
    return Measure(frame, people, shifts, row.days, title, key, "Shifts")


def usual_measures(frame: Frame, others: Sequence[PersonalRule]) -> list[Measure]:
    """Nights, weekends, holidays and refused wishes; and all shifts, for those whom no contract evens out."""
    everyone = range(len(frame.people))
    uncontracted = [person for person in everyone if frame.staff[person].hours_per_week is None]
    wishes = [rule for rule in others if isinstance(rule, Requested) and rule.wish and not rule.counted]
    measures = [
        Measure(frame, everyone, frame.nights, Days(), _("nights"), "Nights"),
        WeekendsWorked(frame, everyone, frame.work, WEEKEND, _("weekends"), "Weekends"),
        Measure(frame, everyone, frame.work, HOLIDAY, _("shifts on holidays"), "Holidays"),
        RefusedWishes(frame, everyone, wishes, _("refused wishes"), WISHES),
        Measure(frame, uncontracted, frame.work, Days(), _("shifts"), "Shifts"),
    ]
    return [measure for measure in measures if measure.shares]
