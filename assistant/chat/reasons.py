"""The reason given after a whole request. Its denials, shifts and ailments are no part of the request."""

from assistant.chat.words import ABSENCES, ASIDE, Clause, Word, merged, search, tag_at

_ASKING = "WHO WHY WHAT WHEN WHERE HOWMANY SHOW WHATIF IF FIND CHECK"
_DOING = f"{ABSENCES} WANT DISLIKE SOFT CAN MUST WORK DO PUT GIVE PIN REMOVE SWAP MOVE NEVER NOT"
_SUBJECTS = ("PRON", "NOBODY", "SOMEONE", "PERSON")
_ENDS = ("STOP", "QUERY", "COMMA", "BUT", "THEN", "DASH", "SOFT", "POLITE")


def _is_whole(request: Clause) -> bool:
    if request.has(_ASKING):
        return False
    if request.has("ID"):
        return request.has("CANCEL REMOVE") or (
            request.has("MOVE PUT PIN GIVE") and request.has("DATE TIME PERSON")
        )
    if request.has("PERSON"):
        return request.has(_DOING) and request.has("DATE DAYS SHIFT")
    return request.has("NUM") and (
        request.has("ROW PERIOD") or (request.has("SHIFT") and request.has("DATE DAYS"))
    )


def _places(request: Clause) -> bool:
    return request.has("PUT MUST PIN") and request.has("SHIFT") and not request.has(f"{ABSENCES} NOT NEVER")


def _opens_reason(words: list[Word], place: int, request: Clause, reason: Clause) -> bool:
    word, lead = words[place], words[place].lead.lower().split()
    if word.tag == "BECAUSE":
        return True
    if lead[:1] == ["as"]:
        comparing = request.has("SAME") or reason.only("PERSON PRON DO BE")  # the same days as Ana
        return not comparing and (word.tag in _SUBJECTS or lead[1:2] in (["we"], ["i"]))
    if word.tag == "SINCE":
        return tag_at(words, place + 1) in _SUBJECTS
    if tag_at(words, place - 1) not in ("COMMA", "DASH"):
        return False
    if reason.says("^ PRON (HAVE|AT|AUX|S)+ A SHIFT (UNKNOWN|EVENT|AWAY)"):  # he has a night class
        return True
    if request.has("NUM"):
        return bool(reason.says("^ THE SHIFT PEOPLE? BE (UNKNOWN|CLOSED)"))
    return _places(request) and reason.negated and bool(reason.find("^ (PRON|NOBODY|HAVE|BE)"))


def _is_own_absence(reason: Clause) -> bool:
    """Her being sick says what kind of absence it is; her son being sick does not."""
    if reason.negated or reason.has("SHIFT GROUP SOMEONE PEOPLE"):
        return False
    relative = any(word.lead for word in reason.says("PRON (BE|S|HAVE|AUX|AT)")[1:])
    return reason.has(ABSENCES) and not (relative and reason.has("SICK LEAVE"))


def _settle(words: list[Word], place: int, request: Clause, reason: Clause) -> None:
    if (joined := reason.cut("AND"))[1].has("PERSON DATE DAYS NUM ID SOLVE REPLAN EXPORT"):
        reason = joined[0]
    if set(reason.people) - set(request.people):
        handing_over = request.has("SWAP COVER INSTEADOF MOVE") and not request.has("ID")
        if handing_over or not reason.find("^ (BECAUSE|SINCE)? PERSON"):
            return
        absent = reason.has("SICK LEAVE AWAY OFF") or reason.find("NOT CAN|CAN NOT")
        if absent and not request.has("ID"):  # a request of its own
            words.insert(place, Word("COMMA"))
            return
    elif reason.has("PERSON") or (_is_own_absence(reason) and request.has("PERSON") and not _places(request)):
        return
    if reason.words and not reason.has("DATE DAYS TIME HALF ID"):
        merged(words, (place, place + len(reason.words)), ASIDE, None)


def without_reasons(words: list[Word]) -> list[Word]:
    """Each reason becomes one word, which the reply owns up to leaving out."""
    words, start, place = list(words), 0, 0
    if opening := search("^ BECAUSE _+? (?=COMMA)", words):
        request = Clause(tuple(words[opening[1] :]))
        if _is_whole(request) and not Clause(tuple(words[: opening[1]])).has("PERSON"):
            _settle(words, 0, request, Clause(tuple(words[: opening[1]])))
    while place < len(words):
        if tag_at(words, place - 1) in ("STOP", "QUERY"):
            start = place
        end = next((n for n in range(place + 1, len(words)) if words[n].tag in _ENDS), len(words))
        request, reason = Clause(tuple(words[start:place])), Clause(tuple(words[place:end]))
        if _is_whole(request) and _opens_reason(words, place, request, reason):
            _settle(words, place, request, reason)
            place += tag_at(words, place) == "COMMA"
        place += 1
    return words
