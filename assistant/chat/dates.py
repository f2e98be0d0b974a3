"""Days, ranges, weeks and weekends as they are said, read within the plan's period.

A DATE word holds its dates; where the words fit several readings, it holds them as options. A DAYS word
holds days that recur, as the Days notation. A lone weekday is both: DAYS, with its dates as options.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from assistant.chat.points import Point, read_points
from assistant.chat.words import Word, merged, runs, search, tag_at, typed
from planning import wording
from planning.language import Language, _
from planning.problem import Problem
from planning.roster.model import RosterProblem
from planning.selectors import Weekend

Dates = tuple[date, ...]
_WEEKDAYS = wording.WEEKDAYS["en"]


def between(first: date, last: date) -> Dates:
    return tuple(first + timedelta(n) for n in range((last - first).days + 1))


LONGEST = 300  # days in a range; a longer one is more likely a slip


def _said(word: Word) -> Dates:
    """The dates of a word that ends a stretch, which may lie after the plan."""
    return word.whole or word.value or ()


class _Reader:
    def __init__(self, words: list[Word], problem: Problem, language: Language, today: date) -> None:
        self.words, self.problem, self.language, self.today = words, problem, language, today
        self.current = problem.start - timedelta(7) <= today <= problem.end

    def settle(self, span: tuple[int, int], readings: Sequence[Dates]) -> None:
        inside = (tuple(d for d in days if self.problem.start <= d <= self.problem.end) for days in readings)
        fitting = tuple(dict.fromkeys(filter(None, inside)))
        if len(fitting) == 1:
            whole = next(days for days in readings if fitting[0][0] in days)
            merged(self.words, span, "DATE", fitting[0], whole=tuple(whole))
            return
        later = next(
            (
                tuple(days)
                for days in readings
                if days and 0 < (days[0] - self.problem.end).days < LONGEST and not fitting
            ),
            (),
        )
        trouble = _("'{text}' is not in this plan, which runs {span}.").format(
            text=typed([replace(self.words[span[0]], lead=""), *self.words[span[0] + 1 : span[1]]]),
            span=wording.span(self.problem.start, self.problem.end),
        )
        merged(
            self.words, span, "DATE", None, options=fitting, trouble="" if fitting else trouble, whole=later
        )

    def candidates(self, point: Point) -> list[date]:
        return point.within(self.problem)

    def scope(self, word: Word) -> Sequence[date]:
        """What "the second ..." is counted in: the whole month, if the word names one, or else the plan."""
        if word.tag != "MONTH":
            return self.problem.dates
        first = Point(None, 1, word.value).near(self.problem.start.replace(day=1), 1) or self.problem.start
        return [day for day in between(first, first + timedelta(30)) if day.month == word.value]

    def blocks(self, unit: str, scope: Sequence[date] = ()) -> list[Dates]:
        """The weeks or weekends of the plan, or of the scope, whole even where they run past its ends."""
        scope = scope or self.problem.dates
        if unit == "WEEK":
            starts = dict.fromkeys(map(self.problem.week_of, scope))
            return [between(start, start + timedelta(6)) for start in starts]
        weekend = self.problem.weekend if isinstance(self.problem, RosterProblem) else Weekend()
        days = [day for day in scope if weekend.includes(day)]
        starts = dict.fromkeys(day - timedelta((day.weekday() - weekend.first) % 7) for day in days)
        return [tuple(d for d in between(s, s + timedelta(3)) if weekend.includes(d)) for s in starts]

    def weekdays(self) -> None:
        words = self.words
        for first, end in runs("(ORD|LAST) WEEKDAY (OF THE? (MONTH|MONTHUNIT|PLAN))?", words):
            days = [(day,) for day in self.scope(words[end - 1]) if day.weekday() == words[first + 1].value]
            self.settle((first, end), days[(words[first].value or 0) - 1 :][:1])
        for first, end in runs("(THIS|NEXT) WEEKDAY|WEEKDAY NEXT (?!WEEK)", words):
            if self.current:
                weekday = next(word.value for word in words[first:end] if word.tag == "WEEKDAY")
                coming = Point(weekday).near(self.today + timedelta(words[first].tag != "THIS"), 1)
                merged(words, (first, end), "POINT", Point.of(coming or self.today))
            else:
                merged(
                    words,
                    (first, end),
                    "WEEKDAY",
                    next(w.value for w in words[first:end] if w.tag == "WEEKDAY"),
                )
        for first, end in runs("WEEKDAY (TO|UNTIL|DASH|AT) POINT|POINT (TO|UNTIL|DASH|AT) WEEKDAY", words):
            place = first if words[first].tag == "WEEKDAY" else end - 1
            words[place] = words[place].tagged("POINT", Point(words[place].value))

    def ranges(self) -> None:
        words = self.words
        if search("MOVE|SWAP|CHANGE|ID", words) and not search("PERSON (AND|WITH) PERSON|LEAVE|SICK", words):
            return  # from the 12th to the 14th is one day, then another
        pattern = "BETWEEN THE? POINT AND THE? POINT|(FROM|OF|SINCE)? THE? POINT (TO|UNTIL|DASH) THE? POINT"
        for first, end in runs(
            f"{pattern}|UNTIL THE? POINT COMMA? (FROM|SINCE) (ON|FROM)? THE? POINT", words
        ):
            opening, closing = (word.value for word in words[first:end] if word.tag == "POINT")
            if words[first].tag == "UNTIL":
                opening, closing = closing, opening
            spans = [(day, closing.near(day, 1)) for day in self.candidates(opening)]
            if (closing.month and not opening.month) or not spans:
                beyond = [closing.near(self.problem.start, 1)] if closing.month and not opening.month else []
                ends = filter(None, self.candidates(closing) or beyond)
                spans = [(opening.near(day, -1), day) for day in ends] or spans
            found = [
                between(start, stop)
                for start, stop in spans
                if start and stop and (stop - start).days < LONGEST
            ]
            one_night = tag_at(words, first - 1) == "NIGHT" or search("NIGHT OF $", words[:first])
            single = bool(one_night) and not words[first - 1].text.endswith("s")
            self.settle((first, end), [days[:1] if single and len(days) == 2 else days for days in found])

    def points(self) -> None:
        words = self.words
        for first, end in runs("POINT", words):
            point = words[first].value
            listed = search("^ POINT ((AND|COMMA|OR)+ THE? POINT)+", words[first:])
            if listed and not point.month and (month := words[first + listed[1] - 1].value.month):
                point = (
                    replace(point, month=month) if replace(point, month=month).within(self.problem) else point
                )
            days = self.candidates(point)
            dated = self.candidates(replace(point, weekday=None)) if point.day and not days else []
            if dated and point.weekday is not None:  # Tuesday the 13th, which is a Wednesday
                days = [
                    dated[0],
                    *sorted(self.candidates(Point(point.weekday)), key=lambda d: abs(d - dated[0]))[:1],
                ]
            later = point.near(self.problem.end, 1) if point.month and not days else None
            self.settle((first, end), [(day,) for day in days or filter(None, [later])])

    def weeks(self) -> None:
        words = self.words
        of_plan = "((OF|IN|FROM) THE? (MONTH|MONTHUNIT|PLAN))?"
        for first, end in runs(
            f"(ORD|LAST) NUM? (WEEK|EVERY? WEEKEND) {of_plan}|NUM (ORD|LAST) WEEK|WEEK NUM", words
        ):
            said = {word.tag: word.value for word in words[first:end]}
            blocks = self.blocks("WEEKEND" if "WEEKEND" in said else "WEEK", self.scope(words[end - 1]))
            if "MONTH" in said:  # a week belongs to the month that has most of it
                blocks = [block for block in blocks if block[(len(block) - 1) // 2].month == said["MONTH"]]
            if words[first].tag == "WEEK":
                said = {"ORD": said["NUM"]}
            count = int(said.get("NUM", 1))
            chosen = blocks[-count:] if "LAST" in said else blocks[int(said["ORD"]) - 1 :][:count]
            self.settle((first, end), [tuple(day for block in chosen for day in block)])
        for first, end in runs(f"((ORD|LAST) NUM?|NUM (ORD|LAST)) DAY {of_plan.removesuffix('?')}", words):
            said = {word.tag: word.value for word in words[first:end]}
            days, count = self.scope(words[end - 1]), int(said.get("NUM", 1))
            taken = days[-count:] if "LAST" in said else days[int(said["ORD"]) - 1 :][:count]
            self.settle((first, end), [tuple(taken)])
        for first, end in runs("(WEEK|WEEKEND) (OF|FROM|SINCE|ON)? THE? DATE ((AND|PER) THE? DATE)?", words):
            named = [word for word in words[first:end] if word.tag == "DATE"]
            if tag_at(words, first - 1) in ("NUM", "A") and words[first].tag == "WEEK":
                continue
            if named[0].value and (len(named) > 1 or len(named[0].value) > 1):
                self.settle((first, end), [tuple(day for word in named for day in word.value or ())])
            elif named[0].value:
                day, reach = named[0].value[0], words[first].tag == "WEEKEND"
                self.settle(
                    (first, end),
                    [b for b in self.blocks(words[first].tag) if b[0] - timedelta(reach) <= day <= b[-1]],
                )
        for first, end in runs(
            "(THIS|NEXT) (WEEK|WEEKEND)|(WEEK|WEEKEND) NEXT|(ALL|WHOLE|FOR THE) THE? WEEK", words
        ):
            tags = {word.tag for word in words[first:end]}
            blocks = self.blocks("WEEK" if "WEEK" in tags else "WEEKEND")
            if search("DATE", words) and not tags & {"THIS", "NEXT"}:
                continue
            if self.current:
                week = self.problem.week_of(self.today) + timedelta(7 * ("NEXT" in tags))
                blocks = [block for block in blocks if self.problem.week_of(block[0]) == week]
            self.settle((first, end), blocks)

    def stretches(self) -> None:
        words, problem = self.words, self.problem
        length = "(NUM|A) (DAY|WEEK)"
        for first, end in runs(
            f"DATE (COMMA|AND)? (IT|PRON)? FOR {length}|{length} _{{0,5}}? (FROM|SINCE) THE? DATE", words
        ):
            run = words[first:end]
            start = next(word for word in run if word.tag == "DATE")
            unit = next(n for n, word in enumerate(run) if word.tag in ("DAY", "WEEK"))
            days = min(int(run[unit - 1].value or 1) * (7 if run[unit].tag == "WEEK" else 1), 999)
            if start.value and len(start.value) == 1 and days:
                kept = (
                    []
                    if run[0] is start
                    else [w for w in run[unit + 1 : -1] if w.tag not in ("FROM", "SINCE", "THE")]
                )
                self.settle((first, end), [between(start.value[0], start.value[0] + timedelta(days - 1))])
                words[first:first] = kept
        for first, end in runs("DATE (AND|COMMA) (PRON|THE) LAST DAY (OF|IT|BE|S|AUX|ON|THE)* DATE", words):
            opening, closing = words[first].value, _said(words[end - 1])
            if opening and closing:
                self.settle((first, end), [between(opening[0], closing[-1])])
        for first, end in runs("DATE _{0,4}? BACK (WORK|IN|AT|TO|ON|THE)* DATE", words):
            leaves, returns = words[first].value, _said(words[end - 1])
            if (
                leaves
                and returns
                and search("SICK|LEAVE|AWAY|OFF", words[:end])
                and not search("PERSON", words[first:end])
            ):
                kept = [word for word in words[first:end] if word.tag in ("SICK", "LEAVE", "AWAY", "OFF")]
                self.settle((first, end), [between(leaves[0], returns[0] - timedelta(1))])
                words[first:first] = kept
        absent = self.language == "en" and search("SICK|LEAVE|AWAY|OFF", words)
        from_that_day_only = search("(REMOVE|TAKE) (TITLE|SKILL|STOP|PERSON|AND)+ FROM THE? DATE", words)
        opens = "(SINCE|FROM)" if absent and not from_that_day_only else "SINCE"
        closes = "(ONWARDS|(TO|UNTIL|AT) THE? ENDOF THE? (MONTH|MONTHUNIT|PLAN|WEEK)?)"
        for first, end in runs(
            f"(FROM|SINCE)? THE? DATE {closes}|{opens} THE? DATE (?!TO|UNTIL|TIME|AT)", words
        ):
            start_days = next(word.value for word in words[first:end] if word.tag == "DATE")
            if start_days and (len(start_days) == 1 or words[end - 1].tag != "DATE"):
                weekly = words[end - 1].tag == "WEEK"
                last = problem.week_of(start_days[0]) + timedelta(6) if weekly else problem.end
                self.settle((first, end), [between(start_days[0], last)])
        for first, _end in runs("UNTIL THE? DATE", words):
            if search("MOVE", words[:first]) and not search("SICK|LEAVE|AWAY|OFF", words):  # postpone until
                words[first] = words[first].tagged("TO")
        for first, end in runs("UNTIL THE? DATE", words):
            earlier = [word for word in words[:first] if word.tag == "DATE" and word.value]
            if last_days := _said(words[end - 1]):
                begins = earlier[-1].value[0] if earlier else max(problem.start, self.today)
                self.settle((first, end), [between(begins, last_days[-1])])
        for first, end in runs("RESTOF THE? (MONTH|MONTHUNIT|PLAN|WEEK)", words):
            earlier = [word for word in words[:first] if word.tag == "DATE" and word.value]
            begins = earlier[-1].value[0] if earlier else max(problem.start, self.today)
            last = problem.week_of(begins) + timedelta(6) if words[end - 1].tag == "WEEK" else problem.end
            self.settle((first, end), [between(begins, last)])
        if search("SICK|LEAVE|AWAY|OFF|CLOSED", words) and not search(
            "DATE|HOWMANY|WHO|PERIOD|MIN|MAX|WHEN|WHAT", words
        ):
            for first, end in runs("(ALL|WHOLE|IN|FOR) (OF|THE)* (MONTHUNIT OF)? (MONTH|MONTHUNIT)", words):
                self.settle(
                    (first, end), [tuple(d for d in problem.dates if words[end - 1].value in (None, d.month))]
                )
        for first, end in runs("DATE COMMA? EXCEPT ON? THE? DATE", words):
            if words[first].value and words[end - 1].value:
                self.settle(
                    (first, end), [tuple(d for d in words[first].value if d not in words[end - 1].value)]
                )

    def recurring(self) -> None:
        words = self.words
        moving = search("MOVE|SWAP|CHANGE|ID", words)
        for first, end in runs(
            "EVERY? WEEKDAY" + ("" if moving else " ((TO|UNTIL|DASH|AT) WEEKDAY)?"), words
        ):
            ends = [word.value for word in words[first:end] if word.tag == "WEEKDAY"]
            text = "-".join(_WEEKDAYS[weekday] for weekday in ends)
            spans = [
                between(d, d + timedelta((ends[-1] - ends[0]) % 7)) for d in self.candidates(Point(ends[0]))
            ]
            self.recur((first, end), text, spans)
        for first, end in runs("EVERY? WEEKEND", words):
            if search(
                "(NUM|A|WHOLE|SPLIT|ALTERNATE|HOWMANY|WHAT|SINGLE) (OF|ROW|FREE|WORK)? $", words[:first]
            ):
                merged(words, (first, end), "WEEKEND", None)
            else:
                self.recur((first, end), "Weekend", self.blocks("WEEKEND"))

    def recur(self, span: tuple[int, int], text: str, spans: list[Dates]) -> None:
        words, (first, _end) = self.words, span
        habitual = words[first].tag == "EVERY" or bool(
            search("DAYS (AND|OR|COMMA) THE? $", words[:first]) and not words[first - 2].options
        )
        habitual |= bool(search("(NOT|NEVER) OF? $", words[:first])) and text == "Weekend"
        habitual |= self.language == "fr" and tag_at(words, first - 1) == "THE" and len(spans) > 1
        habitual |= tag_at(words, first - 1) in ("THE", "ON", "NEVER", "WORK") and bool(
            search("NEVER|ALWAYS", words[:first])
        )
        weeks = [
            n
            for n, word in enumerate(words)
            if word.tag == "DATE" and len(word.value or ()) > 4 and abs(n - first) < 7
        ]
        if weeks and not habitual and tag_at(words, first - 1) != "EXCEPT":  # Tuesday of the second week
            spans = [days for days in spans if days[0] in words[weeks[0]].value]
            words[weeks[0]] = words[weeks[0]].tagged("THE")
        if habitual or not spans:
            merged(words, span, "DAYS", text)
        elif len(spans) == 1:
            self.settle(span, spans)
        else:
            merged(words, span, "DAYS", text, options=tuple(spans))


def read_dates(words: list[Word], problem: Problem, language: Language, today: date) -> None:
    """Merges runs of `words` into DATE and DAYS."""
    for first, _end in runs("MONTH", words):
        if words[first].text.lower() == "may" and not search(
            "NUM|ORD|IN|OF", words[max(first - 1, 0) : first + 2]
        ):
            words[first] = words[first].tagged("CAN")
    read_points(words, problem, language, today)
    reader = _Reader(words, problem, language, today)
    for step in (
        reader.weekdays,
        reader.ranges,
        reader.points,
        reader.weeks,
        reader.recurring,
        reader.stretches,
    ):
        step()
