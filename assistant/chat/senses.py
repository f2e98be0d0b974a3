"""Words with two senses, settled by their neighbours: a day or the Day shift, "plus", "ne ... que"."""

from dataclasses import replace

from assistant.chat.names import Names
from assistant.chat.quantities import runs
from assistant.chat.words import UNKNOWN, Word, merged, search, tag_at
from planning.language import Language, _
from planning.roster.model import RosterProblem

_HALVES = {"MORNING": 0, "EARLY": 0, "AFTERNOON": 1, "LATE": 1, "EVENING": 1}
# Under this share of the longest contract, a contract is part-time.
_FULL_TIME = 0.85


def _retag(words: list[Word], pattern: str, old: str, new: str) -> None:
    for first, end in runs(pattern, words):
        for place in range(first, end):
            if words[place].tag == old:
                words[place] = words[place].tagged(new)


def _french(words: list[Word]) -> None:
    _retag(words, "BE PERSON WHO", "WHO", "QUE")
    _retag(words, "PRON NE? BE (?=NOT|WRONG|GAP|OF|A)", "PRON", "THE")  # il y a
    _retag(words, "NE (?!NOT|NEVER) _{1,2} QUE", "QUE", "ONLY")
    _retag(words, "NE _{0,2} MORE|^ MORE|(CAN|WANT|DO|WORK|MUST) MORE (?!PRIORITY|THAN|QUE)", "MORE", "NOT")
    _retag(
        words,
        "MORETHAN (?!NUM|A)",
        "MORETHAN",
        "NOT" if not search("PRIORITY|NEED|WHO|WHY|WEIGHT", words) else "UP",
    )
    _retag(words, "MORE", "MORE", "UP")
    if not search("NOT|NEVER|ONLY|NOBODY|AWAY|WRONG|DISLIKE|IGNORE|GAP|SOFTEN|APART|MAX|MIN", words):
        _retag(words, "NE", "NE", "NOT")  # ni Ana ni Ben ne peuvent
    _retag(words, "(UP|DOWN|PRIORITY|WEIGHT) THE? QUE", "QUE", "THAN")
    _retag(words, "(^|STOP|COMMA|HELLO|SHOW) OR", "OR", "WHERE")
    if not words or not words[0].lead:
        _retag(words, "^ QUE OF", "QUE", "ONLY")
        _retag(words, "^ QUE", "QUE", "WHAT")
    _retag(words, "DAYS? PERSON AT (?!PERSON)", "AT", "AUX")
    _retag(words, "DATE? SHIFT? PUT (BEFORE|AFTER) THE? OBJECTIVE", "PUT", "PRIORITY")
    for first, _end in runs("(^|COMMA|STOP|BE) PEOPLE", words):
        place = first + (words[first].tag != "PEOPLE")
        if words[place].text.lower() == "personne":
            words[place] = words[place].tagged("NOBODY")
    for first, _end in runs("HALT|SICK", words):
        if words[first].text.lower().startswith("arr") and not search("PERSON|PRON|WHO|HOWMANY", words):
            words[first] = words[first].tagged("HALT")
    # "Un" is the number one, unless it is only an article before a word that counts nothing.
    for first, _end in runs("A (SHIFTS|PEOPLE|GROUP|WEEKEND|DAY|NIGHT|SHIFT|HOURS)", words):
        if search("^ A (PEOPLE|GROUP) _* NUM (SHIFT|SHIFTS|HOURS|DAY|WEEKEND)", words[first:]):
            continue
        if search("MAX|MIN|MORETHAN|PERIOD|NEED|ADD|ONLY|WEEKEND (ON|IN) NUM|REST|REMOVE|DOWN", words):
            words[first] = words[first].tagged("NUM", 1)


def _english(words: list[Word]) -> None:
    _retag(words, "(^|POLITE) AUX (A|THE|IT) (?!_* QUERY $)", "AUX", "DO")
    _retag(words, "AWAY FROM PERSON", "AWAY", "APART")
    for _first, end in runs("(PERSON|PRON) (AUX|MUST|BE|S)* IN", words):
        if words[end - 1].text.lower() == "out of":
            words[end - 1] = words[end - 1].tagged("AWAY")
    _retag(
        words,
        "NOT AUX|(PERSON|PRON|NOBODY|CAN|MUST|WANT|TO|NEVER|ONLY|SOMEONE|DIFFERENT) NOT? AUX "
        "(?!NOT|WANT|BE|HAVE)",
        "AUX",
        "DO",
    )
    _retag(words, "(DISLIKE|NOT|NEVER|SOFT) IN NUM", "IN", "MORETHAN")
    _retag(words, "OBJECTIVE IN THE? (OBJECTIVE|COVER|HOURS)|(COVER|HOURS) IN OBJECTIVE", "IN", "OVER")
    for first, _end in runs("A ADD? (SHIFTS|PEOPLE|GROUP|WEEKEND|DAY|OFF)", words):
        anyone = words[first + 1].tag in ("PEOPLE", "GROUP") and search("NUM", words)  # a nurse does 6 nights
        counted = search("MAX|MIN|MORETHAN|PERIOD|NEED|ADD|AFTER", words) and not search("NUM", words[:first])
        if counted and not anyone:
            words[first] = words[first].tagged("NUM", 1)


def _homonyms(words: list[Word], timetable: bool) -> None:
    def among(place: int, *texts: str) -> bool:
        return words[place].text.lower() in texts

    for _first, end in runs("(UNKNOWN|OBJECTIVE|APPOINTMENT|SKILL|ACTIVITY) SHOW", words):
        if among(end - 1, "list", "liste"):  # a theatre list
            words[end - 1] = words[end - 1].tagged(UNKNOWN)
    for _first, end in runs("(SICK|LEAVE|AWAY) (OF? PERSON)? COVER", words):
        if among(end - 1, "covers", "couvre"):  # her sick note covers the 6th
            words[end - 1] = words[end - 1].tagged("FOR")
    for first, _end in runs("SICK PERSON", words):
        if timetable and among(first, "call off", "called off"):
            words[first] = words[first].tagged("CANCEL")
    for first, _end in runs("IT", words):
        if words[first].text == "CA" and search("PERSON", words):  # congé annuel
            words[first] = words[first].tagged("LEAVE")
    if timetable:
        _retag(words, "PERSON (TO|MUST|CAN) SHOW PERSON", "SHOW", "BOOK")
        _retag(words, "(ID|SKILL|ACTIVITY) SOLVE", "SOLVE", "APPOINTMENT")  # a compounding run
        _retag(words, "(NOT|NEVER) GIVE THE SOLVE", "SOLVE", "PIN")  # don't let the solver...
        _retag(words, "^ POLITE? DISLIKE ID", "DISLIKE", "CANCEL")  # skip A012
    else:
        _retag(words, "PATIENT SICK", "SICK", UNKNOWN)
        _retag(words, "SHIFTS CLOSED (?=_* PERSON)", "CLOSED", "MUST")  # une affectation ferme
    for _first, end in runs("(MOVE|UP|PUT|TAKE|PEOPLE|NEED) _{0,3} MAX (?=NUM)", words):
        raised = any(
            word.tag in ("MOVE", "UP", "PUT", "TAKE") or word.text == "staff" for word in words[:end]
        )
        if among(end - 1, "up to") and raised and not search("PERSON|ROW|PERIOD", words):  # bump it up to 7
            words[end - 1 : end] = [words[end - 1].tagged("UP"), Word("TO")]
    for first, _end in runs("FREE (PERSON|PRON|GROUP)", words):
        if among(first, "spare"):
            words[first] = words[first].tagged("DISLIKE")
    _retag(words, "NUM REMOVE (DAY|OFF|HOURS)", "REMOVE", "THE")  # three clear days
    _retag(words, "^ _{0,2} PERSON GAP (THE|ON)* DATE", "GAP", "AWAY")  # Ben manque le 6
    _retag(words, "PUT PERSON S (DAY|WEEK) IF", "PUT", "WANT")  # it would make Ana's day


def _day_or_shift(words: list[Word], names: Names) -> None:
    """On days is a shift; five days is a length."""
    for first, _end in runs("DAY", words):
        before = tag_at(words, first - 1)
        counted = before in (
            "NUM",
            "A",
            "HOWMANY",
            "WHAT",
            "ROW",
            "REST",
            "SINGLE",
            "WORK",
            "LAST",
            "ORD",
            "OF",
            "UP",
        )
        shift: object = before in ("ON", "TO", "ONLY", "FOR", "FROM", "DATE", "DAYS") or search(
            "NIGHT|EVENING|SHIFT|DAY (NEED|COVER|PEOPLE)", words
        )
        shift = shift or (
            words[first].text.lower() == "days" and not search("NUM|HOWMANY|WHAT|ROW|SINGLE|FAIR", words)
        )
        shift = shift or (before in ("WORK", "DO", "THE") and tag_at(words, first + 1) in ("ON", "SHIFTS"))
        lengthy = counted and before != "WORK" and not search("(FOLLOWED|AFTER|THEN) A $", words[:first])
        if (
            shift
            and not lengthy
            and tag_at(words, first + 1) not in ("OFF", "FREE", "FROM")
            and names.parts_of_day
        ):
            words[first] = words[first].tagged("DAYTIME")


def _parts_of_day(words: list[Word], names: Names) -> None:
    for place, word in enumerate(words):
        if word.tag == "MORNING" and word.text.lower() == "am" and word.lead.lower().endswith("i"):
            words[place] = word.tagged("BE")
        elif names.parts_of_day.get(word.tag):
            words[place] = word.tagged("SHIFT", names.parts_of_day[word.tag])
        elif word.tag in _HALVES and not names.parts_of_day:
            words[place] = word.tagged("HALF", _HALVES[word.tag])
        elif word.tag in ("ONCALL", "DAYTIME"):
            words[place] = word.tagged("WORK" if word.tag == "ONCALL" else "ALLDAY")
        elif word.tag in ("NIGHT", *_HALVES):
            trouble = _("This plan has no shift called '{text}'.").format(text=word.text)
            words[place] = replace(word, tag="SHIFT", trouble=trouble)


def _contracts(words: list[Word], problem: RosterProblem) -> None:
    """Where no group is called so, part-timers are found by their hours."""
    hours = {person.name: person.hours_per_week for person in problem.staff if person.hours_per_week}
    for place, word in enumerate(words):
        if word.tag in ("PARTTIME", "FULLTIME"):
            limit = _FULL_TIME * max(hours.values(), default=0)
            chosen = tuple(name for name, own in hours.items() if (own < limit) == (word.tag == "PARTTIME"))
            trouble = "" if chosen else _("This plan has no group called '{text}'.").format(text=word.text)
            words[place] = replace(word, tag="GROUP", value=chosen, trouble=trouble)


def settle_senses(words: list[Word], names: Names, language: Language) -> list[Word]:
    if isinstance(names.problem, RosterProblem):
        _day_or_shift(words, names)
        _contracts(words, names.problem)
    _parts_of_day(words, names)
    _homonyms(words, not isinstance(names.problem, RosterProblem))
    if not search("QUERY", words):
        _retag(words, "^ PERSON COMMA? WHO _+ COMMA", "WHO", "QUE")  # Ben, who was on nights, is sick
    _retag(words, "(NOT|NEVER) TO? SHOW", "SHOW", "THE")  # I don't want to see...
    _retag(words, "CHECK (IF|IT|QUE)? _{0,2} PERSON", "CHECK", "SHOW")
    if search("PERSON", words) and not search("RULE|NUM", words):  # a wish, and not a rule made a wish
        _retag(words, "SOFTEN", "SOFTEN", "WANT")
    (_french if language == "fr" else _english)(words)
    for first, end in runs(
        "GROUP PEOPLE|PEOPLE GROUP|SHIFT SHIFTS|SHIFTS OF? SHIFT|(TITLE|SKILL|PATIENT) STOP? PERSON", words
    ):
        kept = next(word for word in reversed(words[first:end]) if word.tag in ("GROUP", "SHIFT", "PERSON"))
        if words[first].tag != "SKILL" or words[first].text.lower() in ("doctor", "nurse"):
            merged(
                words,
                (first, end),
                kept.tag,
                kept.value,
                options=kept.options,
                trouble=kept.trouble,
                guessed=kept.guessed,
            )
    # "Petit" or "Arnaud" right after the same person's first name adds nothing.
    for first, _end in runs("PERSON PERSON", words):
        fitting = [{word.value} if word.value else set(word.options) for word in words[first : first + 2]]
        if len(both := fitting[0] & fitting[1]) == 1:
            merged(words, (first, first + 2), "PERSON", both.pop())
    return words
