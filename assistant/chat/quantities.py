"""Times of day, lengths of time, and the periods that a rule counts over."""

from assistant.chat.words import Word, merged, runs, search, tag_at
from planning.language import Language
from planning.problem import Problem
from planning.roster.model import RosterProblem
from planning.selectors import NotationError, Per
from planning.selectors.clock import parse_minutes, parse_time

_DAYS_IN = {"DAY": 1, "WEEK": 7, "MONTHUNIT": 28}
_COUNTED = (
    "HOURS MINUTES DAY WEEK WEEKEND MONTHUNIT SHIFTS SHIFT NIGHT PEOPLE GROUP SKILL TIMES PERCENT MONTH"
)


def _daytime(hour: float) -> int:
    """Nobody books "at 2" in the night."""
    return round(hour * 60) + (720 if 1 <= hour < 7 else 0)


def _is_meridian(word: Word) -> bool:
    return word.text.lower().replace(".", "").replace(" ", "") in ("am", "pm")


def _dotted_dates(words: list[Word], problem: Problem) -> None:
    """28.01 is no time of day, and nor is 12.01 after "the" or "on" in a plan for January."""
    for first, _end in runs("CLOCK (?!HOURS)", words):
        day, dot, month = words[first].value.partition(".")
        if dot and 1 <= int(month) <= 12:
            planned = any((d.day, d.month) == (int(day), int(month)) for d in problem.dates)
            dated = int(month) % 5 or tag_at(words, first - 1) in ("THE", "ON")
            if 24 < int(day) <= 31 or (planned and dated):
                words[first] = words[first].tagged("NUMERIC", words[first].value)


def _shift_hours(words: list[Word], problem: RosterProblem) -> None:
    """7-3 is the shift with those hours, where the day is given apart."""
    for first, end in runs("NUM (DASH|TO) NUM (DAY|DAYTIME|SHIFTS)? (?!MONTH|HOURS|PEOPLE|GROUP)", words):
        said = [words[place].value * 60 % 720 for place in (first, first + 2)]
        codes = tuple(s.code for s in problem.worked if [(s.start or 0) % 720, (s.end or 0) % 720] == said)
        dated = search("ORD|NUMERIC|TODAY|WEEKDAY|MONTH", [*words[: max(first - 1, 0)], *words[end + 1 :]])
        if codes and dated and tag_at(words, first - 1) not in ("MONTH", "FROM", "WEEKDAY"):
            merged(words, (first, end), "SHIFT", codes)


def _spoken_times(words: list[Word]) -> None:
    """Half past ten; a quarter to three."""
    for first, end in runs("PAST NUM", words):
        if 1 <= words[first + 1].value <= 12:
            merged(words, (first, end), "TIME", _daytime(words[first + 1].value) + words[first].value)


def _times(words: list[Word], timetable: bool, language: Language) -> None:
    for first, end in runs("(NUM|CLOCK) (MORNING|AFTERNOON)", words):
        number = words[first]
        dated = not timetable and not search(
            "(FROM|BETWEEN|AT|TO|UNTIL|AND|DASH|BEFORE|AFTER) $", words[:first]
        )
        dated |= tag_at(words, first - 1) in ("THE", "MONTH") or (
            number.tag == "NUM" and not 1 <= number.value <= 12
        )
        if _is_meridian(words[first + 1]) and (number.tag == "CLOCK" or not dated):
            _clock(words, (first, end), f"{number.value} {words[first + 1].text.replace(' ', '')}")
    for first, end in runs("CLOCK HOURS?", words):
        text = words[first].value
        length = tag_at(words, first - 1) == "FOR" or ("h" in text and int(text.split("h")[0]) < 6)
        if timetable and length:
            merged(
                words, (first, end), "LENGTH", parse_minutes(text.replace(".", ":")) if text[-2] < "6" else 0
            )
        elif (
            not timetable
            and search("PER|MAX|MIN|REST|MORETHAN", words)
            and not search("(CLOCK|TIME) _ CLOCK", words)
        ):
            hours, minutes = text.replace("h", ":").replace(".", ":").split(":")
            words[first:end] = [words[first].tagged("NUM", int(hours) + int(minutes) / 60), Word("HOURS")]
        elif text[0] != "0" and "h" not in text and timetable and int(text[:-3]) < 7:
            _clock(words, (first, end), f"{text} pm")
        else:
            _clock(words, (first, end), text)
    for first, end in runs("NOON|NUM OCLOCK", words):
        merged(words, (first, end), "TIME", _daytime(words[first].value or 12))
    for first, end in runs("NUM HOURS", words):
        hour, before = words[first].value, tag_at(words, first - 1)
        clocked = language == "fr" or words[first + 1].text.lower() == "h"
        paired = before in ("AT", "TO", "AND", "DASH", "UNTIL") and tag_at(words, first - 2) == "TIME"
        paired |= bool(search("^ (AT|TO|AND|DASH|UNTIL) (NUM HOURS|TIME)", words[end:])) and not search(
            "PER|WEEK", words
        )
        if clocked and hour <= 24 and (paired or (timetable and hour >= 7 and before != "FOR")):
            merged(words, (first, end), "TIME", round(hour * 60))
    for _first, end in runs("NUM (TO|AND|DASH|UNTIL) TIME|OF NUM AT TIME", words):  # 9 to 11am, de 9 à 11h
        place = end - 3
        if words[place].value <= 24 and tag_at(words, place - 1) not in ("THE", "MONTH"):
            merged(words, (place, place + 1), "TIME", _daytime(words[place].value))
    if timetable and language == "en":
        for _first, end in runs("(AT|BEFORE|AFTER|BY|TIME (TO|AND|DASH|UNTIL)) NUM", words):
            if words[end - 1].value <= 24 and tag_at(words, end) not in _COUNTED.split():
                merged(words, (end - 1, end), "TIME", _daytime(words[end - 1].value))
        for first, _end in runs("(FROM|BETWEEN) NUM (TO|AND|DASH|UNTIL) NUM (?!MONTH)", words):
            if (
                search("WEEKDAY|ORD|TODAY", words)
                and max(words[first + 1].value, words[first + 3].value) <= 24
            ):
                for place in (first + 1, first + 3):
                    merged(words, (place, place + 1), "TIME", _daytime(words[place].value))


def _hours_not_days(words: list[Word], problem: Problem) -> None:
    """Monday 8 till 10, where no Monday is the 8th; until 10, where the plan has no 10th."""
    for first, _end in runs("WEEKDAY NUM (TO|DASH|UNTIL) NUM (?!MONTH)", words):
        weekday, start, _link, stop = (word.value for word in words[first : first + 4])
        if max(start, stop) <= 24 and not any(
            (d.weekday(), d.day) == (weekday, start) for d in problem.dates
        ):
            for place in (first + 1, first + 3):
                merged(words, (place, place + 1), "TIME", _daytime(words[place].value))
    days = {day.day for day in problem.dates}
    for first, end in runs("(BETWEEN|FROM) NUM (TO|AND|DASH|UNTIL) NUM (?!MONTH)|UNTIL NUM (?!MONTH)", words):
        places = [place for place in range(first, end) if words[place].tag == "NUM"]
        hours = all(7 <= words[place].value <= 18 and words[place].value not in days for place in places)
        if hours and tag_at(words, end) not in _COUNTED.split():
            for place in places:
                merged(words, (place, place + 1), "TIME", _daytime(words[place].value))


def _clock(words: list[Word], span: tuple[int, int], text: str) -> None:
    try:
        merged(words, span, "TIME", parse_time(text))
    except NotationError as error:
        merged(words, span, "TIME", None, trouble=str(error)[:1].upper() + str(error)[1:])


def _periods(words: list[Word]) -> None:
    counted = "(NUM|A) _{0,4} "
    for first, end in runs(
        "(IN|ON|PER|OF)? ANY A? NUM? DASH? (DAY|WEEK|MONTHUNIT)|(IN|ON|PER)? NUM (DAY|WEEK) ANY", words
    ):
        merged(words, (first, end), "PERIOD", Per("rolling", _length(words[first:end])))
    for first, end in runs("(PER|EVERY|(IN|ON)? A|IN|ON|IN THE) NUM? DASH? (DAY|WEEK|MONTHUNIT)", words):
        run, lead = words[first:end], words[first].tag
        numbered = any(word.tag == "NUM" for word in run)
        if lead not in ("PER", "EVERY"):
            limited = search(f"{counted}$", words[:first]) and tag_at(words, first - 1) not in (
                "FOR",
                "MONTH",
            )
            if (
                not limited
                or search("^ (OF|FROM|SINCE|OFF|LEAVE)", words[end:])
                or (run[-1].tag == "DAY" and not numbered)
            ):
                continue
        if run[-1].tag == "DAY" and not numbered:
            merged(words, (first, end), "DAILY", None)
        elif run[-1].tag == "MONTHUNIT" and not numbered:
            merged(words, (first, end), "PERIOD", Per("month"))
        else:
            rolling = (numbered and lead in ("IN", "ON") and _length(run) != 14) or run[-1].tag == "DAY"
            merged(words, (first, end), "PERIOD", Per("rolling" if rolling else "block", _length(run)))
    for span in runs("PER PLAN", words):
        merged(words, span, "PERIOD", Per())


def _length(run: list[Word]) -> int:
    count = next((word.value for word in run if word.tag == "NUM"), 1)
    return max(int(count), 1) * next(_DAYS_IN[word.tag] for word in run if word.tag in _DAYS_IN)


def read_quantities(words: list[Word], problem: Problem, language: Language) -> None:
    """Merges runs of `words` into TIME (a minute of the day), LENGTH (minutes) and PERIOD (a Per)."""
    for first, end in runs("NUM (NUM|ORD)", words):  # twenty-first
        tens, unit = words[first], words[first + 1]
        if (
            tens.text.isalpha()
            and unit.text.isalpha()
            and tens.value in (20, 30, 40, 50, 60)
            and unit.value < 10
        ):
            merged(words, (first, end), unit.tag, tens.value + unit.value)
    for first, _end in runs("NUM DASH (HOURS|MINUTES|MIN|DAY|WEEK|NIGHT)", words):
        del words[first + 1]
    timetable = problem.kind in ("tasks", "appointments")
    _dotted_dates(words, problem)
    if isinstance(problem, RosterProblem) and problem.kind == "roster":
        _shift_hours(words, problem)
    _spoken_times(words)
    _times(words, timetable, language)
    if timetable:
        if language == "en":
            _hours_not_days(words, problem)
        for first, _end in runs("(NUM|A) ADD (HOURS|MINUTES)", words):  # an extra hour
            words[first], words[first + 1] = words[first + 1], words[first]
        for first, end in runs("(NUM|A) HOURS (NUM (MINUTES|MIN)?)?|NUM (MINUTES|MIN)", words):
            run = words[first:end]
            minutes = (run[0].value or 1) * (60 if run[1].tag == "HOURS" else 1) + (
                run[2].value if run[2:] else 0
            )
            merged(words, (first, end), "LENGTH", round(minutes))
    _periods(words)
