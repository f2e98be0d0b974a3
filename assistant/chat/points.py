"""One day as it is said ("Tue 12", "le 7", "12/01"), and the dates that it may be."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from assistant.chat.words import UNKNOWN, Word, merged, runs, search, tag_at
from planning.language import Language
from planning.problem import Problem

# A number before one of these counts it, and is no date.
_UNITS = (
    "HOURS MINUTES DAY WEEK WEEKEND MONTHUNIT SHIFTS PEOPLE GROUP SKILL TIMES PERCENT ROW PERIOD APPOINTMENT"
)
_PLURALS = "SHIFT NIGHT EVENING MORNING AFTERNOON LATE EARLY DAYTIME ONCALL EVERY PATIENT"
_LINK = "(TO|UNTIL|DASH|AND|COMMA|OR|AT|PER)"


@dataclass(frozen=True)
class Point:
    weekday: int | None = None
    day: int | None = None
    month: int | None = None
    year: int | None = None
    either_order: bool = False  # 5/1 may be 1 May

    def fits(self, when: date) -> bool:
        actual = (when.weekday(), when.day, when.month, when.year)
        said = (self.weekday, self.day, self.month, self.year)
        swapped = (self.weekday, self.month, self.day, self.year)
        return any(
            all(part in (None, real) for part, real in zip(form, actual, strict=True))
            for form in ([said, swapped] if self.either_order else [said])
        )

    def within(self, problem: Problem) -> list[date]:
        return [day for day in problem.dates if self.fits(day)]

    def near(self, anchor: date, step: int) -> date | None:
        """The first date that fits, walking from the anchor. A range may run past the plan's ends."""
        return next((day for n in range(370) if self.fits(day := anchor + timedelta(n * step))), None)

    @classmethod
    def of(cls, day: date) -> "Point":
        return cls(None, day.day, day.month, day.year)


def _numeric(text: str) -> Point:
    parts = [int(part) for part in re.split(r"[-/.]", text)]
    if parts[0] > 999:
        return Point(None, parts[2], parts[1], parts[0])
    return Point(None, parts[0], parts[1], 2000 + parts[2] % 100 if parts[2:] else None, either_order=True)


def _counts(words: list[Word], place: int) -> bool:
    """Whether the number here counts what follows it."""
    after = tag_at(words, place + 1)
    if words[place].tag == "ORD":
        ranked = after in (
            "WEEK",
            "WEEKEND",
            "PRIORITY",
            "SLOT",
            "APPOINTMENT",
            "SKILL",
            "PEOPLE",
            "GROUP",
            "FREE",
            "RULE",
        )
        return (ranked and words[place].value < 7) or (
            words[place].text.isalpha() and not search("THE $", words[:place]) and after != "OF"
        )
    if tag_at(words, place - 1) == "THE" and words[place - 1].text.lower() == "le":
        return False
    if after in ("OFF", "LEAVE") and words[place + 1].text.lower().startswith(("days", "jours")):
        return True
    if search("^ NUM (LAST|ORD) (DAY|WEEK|EVERY? WEEKEND)", words[place : place + 4]):
        return True
    return after in _UNITS.split() or after in _PLURALS.split() or after == "DAILY"


def _is_day(words: list[Word], place: int, language: Language) -> bool:
    """Whether a number that stands by no month or weekday is a day of the month."""
    word, before = words[place], tag_at(words, place - 1)
    if not isinstance(word.value, int) or not 1 <= word.value <= 31 or _counts(words, place):
        return False
    if word.tag == "ORD" and search("ON THE $", words[:place]):
        return True
    if search("PRIORITY|OBJECTIVE|WEIGHT", words) and not search(
        "POINT|PERSON|SHIFT|NIGHT|EVENING|MORNING|PEOPLE", words
    ):
        return False
    if word.tag == "ORD":
        return True
    counting = word.text.isalpha() and (language == "en" or tag_at(words, place + 1) == UNKNOWN)
    if before in ("WEEK", "RULE", "HASH") or counting:
        return False
    limiting = search(
        "MAX|MIN|MORETHAN|LESSTHAN|NEED|UP|DOWN|ROW|PERIOD|RULE|TARGET|REST|EXACTLY|PEOPLE|INSTEADOF"
        "|HOURS|OBJECTIVE",
        words,
    )
    if before in ("THE", "UNTIL", "SINCE") or (before == "ON" and language == "en"):
        return True
    if before in ("FROM", "TO", "PRON") and language == "fr":
        return True
    if search(f"POINT {_LINK} $", words[:place]):
        placed = search(
            "^ NUM (ON|IN|OF|FOR) THE? (DAY|DAYTIME|NIGHT|EVENING|SHIFT)", words[place:]
        ) and not search("PERSON", words)
        return before != "COMMA" or not (limiting or placed)
    dated = search("POINT|ORD|WEEKDAY", words)
    return not limiting and not dated and bool(search("PERSON|WHO", words) or len(words) == 1)


def read_points(words: list[Word], problem: Problem, language: Language, today: date) -> None:
    """Merges runs of `words` into POINT."""
    for first, end in runs("SICK TODAY (MORNING|AFTERNOON|EVENING)? (?=_* (ORD|NUM|WEEKDAY|TODAY))", words):
        if re.search(r"rang|called|phoned", words[first].text.lower()):  # it is when they called
            merged(words, (first, end), "SICK", None)
    for first, end in runs("TODAY", words):
        merged(words, (first, end), "POINT", Point.of(today + timedelta(words[first].value)))
    for first, end in runs("FEAST", words):
        month, day = map(int, words[first].value.split("-"))
        merged(words, (first, end), "POINT", Point(None, day, month))
    for first, end in runs("CLOCK", words):
        merged(words, (first, end), "NUMERIC", words[first].value)
    for first, end in runs("NUMERIC", words):
        point = _numeric(words[first].value)
        # 12/13 Jan is two days.
        if tag_at(words, end) == "MONTH" and point.year is None:
            words[first:end] = [
                words[first].tagged("ORD", point.day),
                Word("AND"),
                Word("ORD", "", point.month),
            ]
        else:
            merged(words, (first, end), "POINT", point)
    for first, end in runs("(NUM|ORD) (OF|DASH)? MONTH|MONTH THE? (NUM|ORD)", words):
        said = {"NUM" if word.tag == "ORD" else word.tag: word.value for word in words[first:end]}
        if words[first].tag == "MONTH" and (
            said["NUM"] > 31 or search("^ NUM (PEOPLE|GROUP)", words[end - 1 :])
        ):
            continue
        year = search("^ COMMA? NUM", words[end:])
        if year and words[end + year[1] - 1].value > 1900:
            end += year[1]
        point = Point(
            None,
            said["NUM"],
            said["MONTH"],
            words[end - 1].value if words[end - 1].tag == "NUM" and words[end - 1].value > 1900 else None,
        )
        merged(words, (first, end), "POINT", point)
    for first, end in runs("WEEKDAY STOP? COMMA? THE? (POINT|ORD|NUM)", words):
        last = words[end - 1]
        if last.tag == "POINT" and tag_at(words, first - 1) != "EVERY":
            point = Point(
                words[first].value, last.value.day, last.value.month, last.value.year, last.value.either_order
            )
            merged(words, (first, end), "POINT", point)
        elif last.tag != "POINT" and tag_at(words, first - 1) != "EVERY" and last.value <= 31:
            point = Point(words[first].value, last.value)
            # "Sat 16 night" is a date; "Sunday 4 nurses" is not.
            if not _counts(words, end - 1) or (
                tag_at(words, end) in _PLURALS.split() and point.within(problem)
            ):
                merged(words, (first, end), "POINT", point)
    for first, end in runs("NUM|ORD", words):
        if not search("^ ORD WEEKDAY", words[first:]) and _is_day(words, first, language):
            merged(words, (first, end), "POINT", Point(None, words[first].value))
    # The 18 of "18 to 20 Jan" is a day because the 20 is.
    for place in reversed(range(len(words))):
        word = words[place]
        linked = word.tag == "NUM" and search(f"^ NUM {_LINK} THE? POINT", words[place : place + 4])
        figure = tag_at(words, place - 1) in ("MAX", "MIN", "NEED", "TO", "AT", "HASH")
        if linked and 1 <= word.value <= 31 and (not figure or tag_at(words, place + 1) == "DASH"):
            merged(words, (place, place + 1), "POINT", Point(None, word.value))
