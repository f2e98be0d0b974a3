"""Words with two senses, settled by their neighbours: "plus", "ne ... que", "a theatre list"."""

from assistant.chat.words import UNKNOWN, Word, merged, runs, search, tag_at
from planning.language import Language
from planning.objectives import PLACE_EVERYTHING


def _retag(words: list[Word], pattern: str, old: str, new: str, *texts: str) -> None:
    """In each run that fits. Given `texts`, only where the word was typed as one of them."""
    for first, end in runs(pattern, words):
        for place in range(first, end):
            if words[place].tag == old and (not texts or words[place].text.lower() in texts):
                words[place] = words[place].tagged(new)


def _french(words: list[Word]) -> None:
    _retag(words, "BE PERSON WHO", "WHO", "QUE")
    posing = "pose", "posait", "poser", "posé", "posera"  # elle pose son lundi
    _retag(words, "UNKNOWN PRON (DATE|DAYS|DAY|WEEKEND)", UNKNOWN, "LEAVE", *posing)
    _retag(words, "^ ALONE THE? (GROUP|PERSON)", "ALONE", "ONLY")  # seuls les seniors
    _retag(words, "PRON NE? BE (?=NOT|WRONG|GAP|OF|A)", "PRON", "THE")  # il y a
    _retag(words, "NE (?!NOT|NEVER) _{1,2} QUE", "QUE", "ONLY")
    for first, _end in runs("WANT (DO|WORK|HAVE)? MORETHAN (?!NUM|A)", words):
        if "rai" in words[first].text and not search("NE|NOT", words):  # "aimerait plus de nuits" is more
            _retag(words, "MORETHAN (?!NUM|A)", "MORETHAN", "UP")
    _retag(words, "NE _{0,2} MORE|^ MORE|(CAN|WANT|DO|WORK|MUST) MORE (?!PRIORITY|THAN|QUE)", "MORE", "NOT")
    _retag(
        words,
        "MORETHAN (?!NUM|A)",
        "MORETHAN",
        "NOT" if not search("PRIORITY|NEED|WHO|WHY|WEIGHT", words) else "UP",
    )
    _retag(words, "MORE", "MORE", "UP")
    paired = any("pas" in word.text.lower().split() for word in words)  # ne serait pas contre
    if not paired and not search(
        "NOT|NEVER|ONLY|NOBODY|AWAY|WRONG|DISLIKE|IGNORE|GAP|SOFTEN|APART|MAX|MIN", words
    ):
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
    _retag(words, "(ANY (DAY|SHIFTS)|PERIOD) BUT (DATE|DAYS|SHIFT)", "BUT", "EXCEPT")  # any day but Monday
    _retag(words, "LEAVE (CHECK|EVENT|APPOINTMENT|AWAY|UNKNOWN)", "LEAVE", UNKNOWN, "annual")  # annual review
    _retag(words, "NOT MUST", "MUST", "NEED", "have to", "has to")  # it need not, which is no ban
    _retag(words, "(PERSON|PRON) (AUX|MUST|BE|S)* IN", "IN", "AWAY", "out of")
    _retag(words, "WANT TO HAVE IN", "IN", "REMOVE", "out of")  # wants to get out of the night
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


def _timetable(words: list[Word]) -> None:
    _retag(words, "PERSON (TO|MUST|CAN) SHOW PERSON", "SHOW", "BOOK")
    if search("LENGTH|SLOT", words):  # without them, it is a wish for a practitioner
        _retag(words, "PERSON WANT TO? SHOW PERSON", "SHOW", "BOOK")
    if not search("PERSON|TIME|HALF|WHY|QUERY|DATE _* DATE", words):  # we won't be doing T07
        at_all = "THE? ID (ON|THE|THIS|DATE|BACK|ANYMORE|POLITE)* ($|COMMA|STOP|DASH|BECAUSE|ASIDE)"
        _retag(words, f"(NOT (BE|TO)* (WORK|DO|AUX|NEED)|NE DO NOT) (?={at_all})", "NOT", "CANCEL")
    for first, end in runs("(PUT|BOOK|PLAN) (EVERY|ALL) (OF|THE)* APPOINTMENT", words):
        if search("PRIORITY", words):
            merged(words, (first, end), "OBJECTIVE", PLACE_EVERYTHING)
    _retag(words, "(ID|SKILL|ACTIVITY) SOLVE", "SOLVE", "APPOINTMENT")  # a compounding run
    _retag(words, "A (SKILL|ACTIVITY) CHECK", "CHECK", "APPOINTMENT")  # a cardiology review
    _retag(words, "(CANCEL|REMOVE|MOVE) THE CHECK", "CHECK", "APPOINTMENT")
    _retag(words, "GAP OBJECTIVE", "GAP", "THE")  # short waits
    _retag(words, "^ POLITE? DISLIKE ID", "DISLIKE", "CANCEL")  # skip A012


def _either_language(words: list[Word], timetable: bool) -> None:
    _retag(words, "(UNKNOWN|OBJECTIVE|APPOINTMENT|SKILL|ACTIVITY) SHOW", "SHOW", UNKNOWN, "list", "liste")
    _retag(words, "(SICK|LEAVE|AWAY) (OF? PERSON)? COVER", "COVER", "FOR", "covers", "couvre")  # a sick note
    if timetable:
        _retag(words, "SICK", "SICK", "CANCEL", "call off")
        _retag(words, "SICK PERSON", "SICK", "CANCEL", "called off")
    _retag(words, "(A|THE|ADD) SOFT", "SOFT", "APPOINTMENT", "tâche", "tache", "tâches", "taches")
    _retag(words, "^ POLITE? UNKNOWN (?=PERSON S)", UNKNOWN, "HOWMANY", "count")
    if search("^ POLITE? PIN", words):  # lock it, so that it does not move
        _retag(words, "(COMMA|THEN|AND) _{0,2} (NOT (MOVE|PIN)|MOVE NOT)", "NOT", "THE")
        _retag(words, "(COMMA|THEN|AND) _{0,2} (THE MOVE|MOVE THE (STOP)? $)", "MOVE", "PIN")
        _retag(words, "(COMMA|THEN|AND) _{0,2} NE PIN", "NE", "THE")
    _retag(words, "(MAX|MIN|RULE) (ON|OF|FROM|FOR) THE? HOWMANY", "HOWMANY", "THE")  # on the number of
    for first, _end in runs("IT", words):
        if words[first].text == "CA" and search("PERSON", words):  # congé annuel
            words[first] = words[first].tagged("LEAVE")
    for span in runs("(NOT|NEVER) GIVE THE SOLVE (MOVE|CHANGE)?", words):  # don't let the solver move it
        merged(words, span, "PIN", None)
    # Il démarre son congé.
    _retag(words, "PERSON SOLVE (PRON|THE|A) (LEAVE|SICK|AWAY|SHIFT|SHIFTS)", "SOLVE", "TAKE")
    for first, _end in runs("UNDO (APPOINTMENT|SHIFT|SHIFTS|RULE)", words):
        if words[first].text.lower().startswith(("delete", "remove", "cancel")):  # delete that task
            words[first] = words[first].tagged("REMOVE")
    if timetable:
        _timetable(words)
    else:
        _retag(words, "PATIENT SICK", "SICK", UNKNOWN)
        _retag(words, "SHIFTS CLOSED (?=_* PERSON)", "CLOSED", "MUST")  # une affectation ferme
    for _first, end in runs(
        "(MOVE|UP|PUT|TAKE|PEOPLE|NEED|MUST) _{0,3} MAX (?=NUM)", words
    ):  # bump it up to 7
        raised = any(
            word.tag in ("MOVE", "UP", "PUT", "TAKE") or word.text == "staff" for word in words[:end]
        )
        raised = raised or tag_at(words, end - 2) == "MUST"  # it has to go up to 3
        if words[end - 1].text.lower() == "up to" and raised and not search("PERSON|ROW|PERIOD", words):
            words[end - 1 : end] = [words[end - 1].tagged("UP"), Word("TO")]
    _retag(words, "FREE (PERSON|PRON|GROUP)", "FREE", "DISLIKE", "spare")
    _retag(words, "NUM REMOVE (DAY|OFF|HOURS)", "REMOVE", "FREE")  # three clear days
    _retag(words, "(^|COMMA|DASH|STOP) WHAT A UNKNOWN", "WHAT", "THE")  # what a pain
    _retag(words, "^ _{0,2} PERSON GAP (THE|ON)* DATE", "GAP", "AWAY")  # Ben manque le 6
    _retag(words, "PUT PERSON S (DAY|WEEK) IF", "PUT", "WANT")  # it would make Ana's day


def settle_homonyms(words: list[Word], language: Language, timetable: bool) -> None:
    _either_language(words, timetable)
    if not search("QUERY", words):
        _retag(words, "^ PERSON COMMA? WHO _+ COMMA", "WHO", "QUE")  # Ben, who was on nights, is sick
    _retag(words, "(NOT|NEVER) TO? SHOW", "SHOW", "THE")  # I don't want to see...
    _retag(words, "CHECK (IF|IT|QUE)? _{0,2} PERSON", "CHECK", "SHOW")
    if search("PERSON", words) and not search("RULE|NUM", words):  # a wish, and not a rule made a wish
        _retag(words, "SOFTEN", "SOFTEN", "WANT")
    (_french if language == "fr" else _english)(words)
