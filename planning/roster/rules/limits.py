"""What a row's Min and Max come to in a window that is cut, by an edge of the plan or by employment."""

from collections.abc import Iterable
from functools import cache
from math import floor

from planning.findings import TOLERANCE
from planning.roster.contracts import contracts_of
from planning.roster.frame import Frame
from planning.roster.periods import Window
from planning.roster.rules.base import SheetRule
from planning.roster.rules.presence import overlap
from planning.selectors import Per

Limits = tuple[float | None, float | None]


def windows_of(frame: Frame, per: Per, person: int) -> list[Window]:
    """A person's windows. A rolling average stays within their employment."""
    windows, employed = frame.windows(per, frame.since[person]), frame.employed[person]
    if not (per.average and per.kind == "rolling"):
        return windows
    if within := [window for window in windows if overlap(window.whole, employed) == window.whole]:
        return within
    first = windows[0].whole
    start = max(employed.start, min(first.start, employed.stop - len(first)))
    whole = overlap(range(start, start + len(first)), employed)
    known = overlap(whole, range(frame.since[person], frame.periods))
    return [Window(known, whole)] if known and known.stop > 0 else []


class Scale:
    """A minimum follows the days that are there. A Must also allows for work and rest coming in runs:
    a week that keeps the row, repeated, keeps it wherever the cut falls.
    """

    def __init__(self, rule: SheetRule, grain: int) -> None:
        self.frame, self.row, self.must = rule.frame, rule.row, rule.objective.must
        self.chosen, self.grain, self.week = rule.chosen, grain, 7 * rule.frame.per_day
        self._usual = contracts_of(self.frame).week
        self._places = cache(self._usual.could_work)
        self._low = cache(self._work_out_low)

    def limits(self, person: int, window: Window, gaps: frozenset[int], mask: int, most: float) -> Limits:
        """`gaps` are the periods that the person misses; `most` is the most that one period can add."""
        low, high, average = self.row.min, self.row.max, self.row.per.average
        employed = overlap(window.whole, self.frame.employed[person])
        missed = gaps and gaps.intersection(window.known)
        if low and (average or missed or window.known != window.whole):
            resting = not mask & self.frame.work
            low = self._low(window, employed, missed, self._places(person), resting, most)
        if high and average:
            weeks, rest = divmod(len(employed), self.week)
            part = max(high * rest / self.week, min(high, rest * most) if self.must else 0)
            high = -floor(-(high * weeks + part) * self.grain + TOLERANCE) / self.grain
        return low, high

    def _work_out_low(
        self,
        window: Window,
        employed: range,
        missed: frozenset[int],
        places: frozenset[int],
        resting: bool,
        most: float,
    ) -> float:
        row, (known, whole) = self.row, window

        def chosen(periods: Iterable[int]) -> list[int]:
            return [t for t in periods if (t in self.chosen if t in known else self.frame.fits(row.days, t))]

        def working(periods: list[int]) -> int:
            return sum(self._usual.place(t) in places for t in periods)

        least = row.min or 0
        total = least * len(whole) / self.week if row.per.average else least
        every, there = chosen(whole), chosen(t for t in known if t not in missed)
        low = total
        if missed or known != whole:
            low = total * len(there) / max(len(every), 1)
            if resting:  # the days on which the person never works will be rest
                low = min(low, total - most * (len(every) - working(every) - len(there) + working(there)))
            elif working(every):
                low = min(low, total * working(there) / working(every))
        if self.must:
            # Rest may come in any week of the window. Work is due week by week.
            weeks = self._whole_weeks(employed if resting else overlap(known, employed), whole)
            count = len(chosen(weeks))
            if row.per.average:
                due = least * len(weeks) / self.week - most * (count - len(there))
            else:
                due = total * count / max(len(every), 1) - most * (count - len(there))
                due = max(due, total - most * (len(every) - len(there)))
            low = min(low, due)
        return max(floor(low * self.grain + TOLERANCE) / self.grain, 0)

    def _whole_weeks(self, part: range, whole: range) -> range:
        """The part, made up to a number of weeks. Only an average may reach beyond its window."""
        length = len(part) + -len(part) % self.week
        if self.row.per.average:
            return range(part.start, part.start + length)
        stop = min(part.start + length, whole.stop)
        return range(max(stop - length, whole.start), stop)
