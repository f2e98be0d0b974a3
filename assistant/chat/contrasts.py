"""Sentences that name one thing in order to choose another: "the 9th, not the 10th"."""

from assistant.chat.words import ABSENCES, ASIDE, Clause, Word, merged, runs

_SMALL = "(THE|ON|OF|FOR|IN)*"
_PLACING = "PUT GIVE PIN MUST"


def without_alternatives(words: list[Word]) -> list[Word]:
    """What is named only to be denied becomes one word, which the reply owns up to leaving out."""
    words = list(words)
    for tag in ("DATE", "PERSON", "SHIFT", "ID"):
        for first, end in runs(f"(COMMA|AND|DASH) NOT {_SMALL} {tag} (?=COMMA|STOP|POLITE|$)", words):
            request = Clause(tuple(words[:first]))
            # After "can't", "can" or "why", the denial adds to the request or is its whole point.
            chosen = request.has(tag) and not request.negated and not request.has("CAN FREE WHY")
            if chosen and words[first + 1].text.lower() in ("not", "pas", "non"):
                merged(words, (first + 1, end), ASIDE, None)
    other_day = f"INSTEADOF {_SMALL} DATE|BUT (PRON|AUX|BE|S)* (IN|PRESENT) {_SMALL} DATE"
    for first, end in runs(other_day, words):
        request = Clause(tuple(words[:first]))
        if request.has("DATE") and request.has(f"{ABSENCES} WANT") and not request.has("SWAP MOVE ID"):
            merged(words, (first, end), ASIDE, None)
    return words


def _sides(clause: Clause) -> tuple[list[Clause], list[Clause]]:
    """Its parts that name a shift: those that deny it, and those that do not. A bare list is one part."""
    parts: list[Clause] = []
    for part in clause.parts("COMMA BUT THEN STOP AND EXCEPT"):
        listed = part.words[0].tag in ("COMMA", "AND") and part.only("AND OR SHIFT SHIFTS DATE DAYS")
        if parts and listed:
            parts[-1] += part.words
        elif part.shifts:
            parts.append(part)
    denying = [p for p in parts if p.negated or p.has("EXCEPT") or p.find("(OFF|REMOVE) PERSON? SHIFT")]
    return denying, [part for part in parts if part not in denying]


def shifts_denied(clause: Clause) -> list[str]:
    """Of "can't do days, but can do nights", the days. None where it makes no such contrast."""
    denying, others = _sides(clause)
    return [code for part in denying for code in part.shifts] if others else []


def places_elsewhere(clause: Clause) -> bool:
    """It denies one shift and orders another, and does not merely allow it."""
    denying, others = _sides(clause)
    return bool(denying) and any(part.has(_PLACING) or not part.has("CAN ONLY FREE") for part in others)


def can_only(clause: Clause) -> bool:
    """Ben can only do the night on the 9th, which bars him from that day's other shifts."""
    return not clause.negated and bool(
        clause.find("(CAN ONLY|ONLY CAN) (DO|WORK)? SHIFT|CAN (DO|WORK) ONLY SHIFT|ONLY FREE FOR? SHIFT")
    )


def forbids_change(clause: Clause) -> bool:
    """Don't cancel A012; don't give Ben the 9th off. Doing it would be the opposite of what was asked."""
    undoing, giving = "(CANCEL|REMOVE|UNPIN|SWAP|IGNORE)", "(PUT|GIVE|BOOK|NOTED)"
    given = "((PERSON|DATE|AND)+ (OFF|LEAVE|SICK|AWAY)|OBJECTIVE)"
    return not clause.has("ROW PERIOD SOFT") and bool(
        clause.cut("COMMA DASH")[0].find(
            f"^ (NOT {undoing}|{undoing} NOT|(NOT {giving}|{giving} NOT) {given})"
        )
    )
