"""How much each person works: hours, counts and shares."""

from collections.abc import Iterator
from math import floor
from typing import Any, ClassVar

from planning import wording
from planning.findings import TOLERANCE, Finding
from planning.language import N_, _
from planning.roster.contracts import contracts_of
from planning.roster.frame import Line, members
from planning.roster.periods import Window
from planning.roster.primitives import Tally, Term
from planning.roster.rules.base import PersonalRule, SheetRule, by_mask, outside
from planning.selectors.pick import LEAVE

Limits = tuple[float | None, float | None]


class Count(SheetRule, PersonalRule):
    name = N_("Count")
    meaning = N_("Shifts on Days in each Per")
    uses = ("shifts", "days", "min", "max", "per")
    needs = ("min|max",)
    example: ClassVar[dict[str, Any]] = {"shifts": "Each", "max": 3, "per": "Week"}
    grain = 1  # a scaled minimum is rounded down to this many parts of a unit

    def amount(self, value: float) -> str:
        return self.say.periods(value)

    def clause(self) -> str:
        return _("{limits} of {shifts} {per}").format(
            limits=self.say.limits(self.row.min, self.row.max, self.amount),
            shifts=self.say.shifts(self.row.shifts),
            per=self.say.per(self.row.per),
        )

    def limits(self, window: Window) -> Limits:
        """The row's limits for this window: times its weeks for an average, and less for a part of one."""
        row, frame = self.row, self.frame
        weeks = len(window.whole) / frame.per_day / 7 if row.per.average else 1
        part = 1.0
        if row.min and window.known != window.whole:
            inside = sum(period in self.chosen for period in window.known)
            part = inside / max(sum(frame.fits(row.days, period) for period in window.whole), inside, 1)
        low, high = row.min, row.max
        if low is not None and weeks * part != 1:
            low = floor(low * weeks * part * self.grain + TOLERANCE) / self.grain
        if high is not None and weeks != 1:
            high = -floor(-high * weeks * self.grain + TOLERANCE) / self.grain
        return low, high

    def value(self, person: int, period: int, value: int) -> float:
        return 1

    def counted(self, mask: int) -> int:
        return mask

    def check(self, person: int, line: Line) -> Iterator[Finding]:
        frame, chosen = self.frame, self.chosen
        for named in self.sets:
            mask = self.counted(named)
            had = {t: self.value(person, t, line[t]) for t in self.holding(line, mask)}
            for window in frame.windows(self.row.per, frame.since[person]):
                low, high = self.limits(window)
                if window.known.start < 0:
                    past = sum(had.get(t, 0) for t in range(window.known.start, 0))
                    most = sum(
                        max((self.value(person, t, v) for v in members(mask & chosen.get(t, 0))), default=0)
                        for t in range(window.known.stop)
                    )
                    low, high = low and min(low, past + most), None if high is None else max(high, past)
                total = sum(filter(None, map(had.get, window.known)))
                if miss := outside(total, low, high):
                    fact = _("{name} has {amount} of {shifts} {span}").format(
                        name=frame.people[person],
                        amount=self.amount(total),
                        shifts=self.say.on(self.say.values(named), self.row.days),
                        span=self.say.span(window.known),
                    )
                    text = self.say.against(fact, miss, low, high, self.amount)
                    periods = [t for t in window.known if t in had] if miss > 0 else window.known
                    yield self.finding(text, self.objective.grow(abs(miss)), [person], periods)

    def terms(self, person: int, masks: list[tuple[int, int]]) -> list[Term]:
        return [Term([person], periods, (mask,)) for mask, periods in by_mask(masks).items()]

    def lower(self) -> Iterator[Tally]:
        frame, chosen = self.frame, self.chosen
        for person in self.people:
            for window in frame.windows(self.row.per, frame.since[person]):
                for mask in map(self.counted, self.sets):
                    terms = self.terms(person, [(t, mask & chosen[t]) for t in window.known if t in chosen])
                    low, high = self.limits(window)
                    past = 0.0
                    if window.known.start < 0:
                        past = self.settled(terms)
                        best = {
                            t: term.weight
                            for term in sorted(terms, key=lambda x: x.weight)
                            for t in term.starts
                        }
                        reach = past + sum(weight for t, weight in best.items() if t >= 0)
                        low, high = low and min(low, reach), None if high is None else max(high, past)
                    yield self.tally(terms, low, high, past)


class Hours(Count):
    name = N_("Hours")
    meaning = N_("Paid hours in each Per")
    example: ClassVar[dict[str, Any]] = {"min": 80, "max": 80, "per": "2 weeks"}
    grain = 60

    def amount(self, value: float) -> str:
        return wording.hours(value)

    def counted(self, mask: int) -> int:
        """Paid leave counts with all work, unless the row says `not Leave`."""
        paid_leave = mask == self.frame.work and LEAVE not in self.row.shifts.exclude
        return mask | self.frame.leave if paid_leave else mask

    def value(self, person: int, period: int, value: int) -> float:
        return contracts_of(self.frame).worth(person, period, value, as_limit=not self.row.min)

    def terms(self, person: int, masks: list[tuple[int, int]]) -> list[Term]:
        return contracts_of(self.frame).terms(person, masks, as_limit=not self.row.min)


class Share(SheetRule, PersonalRule):
    name = N_("Share")
    meaning = N_("Percent of a person's shifts that are Shifts")
    uses = ("shifts", "days", "min", "max", "per")
    needs = ("shifts", "min|max")
    example: ClassVar[dict[str, Any]] = {"shifts": "E", "min": 40, "max": 60}

    @staticmethod
    def percent(value: float) -> str:
        return f"{wording.number(value)} %"

    def clause(self) -> str:
        return _("{shifts} makes up {limits} of the shifts worked {per}").format(
            shifts=self.say.shifts(self.row.shifts),
            limits=self.say.limits(self.row.min, self.row.max, self.percent),
            per=self.say.per(self.row.per),
        )

    def check(self, person: int, line: Line) -> Iterator[Finding]:
        frame, row = self.frame, self.row
        for window in frame.windows(row.per):
            worked = [line[t] for t in window.known if (frame.work & self.chosen.get(t, 0)) >> line[t] & 1]
            for mask in self.sets if worked else ():
                share = 100 * sum(mask >> value & 1 for value in worked) / len(worked)
                if miss := outside(share, row.min, row.max):
                    fact = _("{shifts} makes up {share} of {name}'s shifts {span}").format(
                        shifts=self.say.values(mask),
                        share=self.percent(round(share, 1)),
                        name=frame.people[person],
                        span=self.say.span(window.known),
                    )
                    text = self.say.against(fact, miss, row.min, row.max, self.percent)
                    yield self.finding(text, self.objective.grow(abs(miss) * len(worked) / 100), [person], ())

    def lower(self) -> Iterator[Tally]:
        for window in self.frame.windows(self.row.per):
            worked = by_mask((t, self.frame.work & self.chosen.get(t, 0)) for t in window.known)
            for percent, low, high in ((self.row.min, 0, None), (self.row.max, None, 0)):
                for person in self.people if percent is not None else ():
                    part = (percent or 0) / 100
                    for mask in self.sets:
                        terms = [Term([person], ts, (on & mask,), 1 - part) for on, ts in worked.items()]
                        terms += [Term([person], ts, (on & ~mask,), -part) for on, ts in worked.items()]
                        yield self.tally(terms, low, high)
