"""Cutting a sentence into its requests, and giving each what it leaves to its neighbour to say."""

from dataclasses import replace

from assistant.chat.words import ABSENCES, ENTITIES, UNKNOWN, Clause, Word, tag_at

COMMANDS = "SOLVE REPLAN UNDO REDO EXPORT"
QUESTIONS = "WHO WHY WHAT WHEN WHERE HOWMANY SHOW ASK WHATIF FIND CHECK"
_ACTS = (
    f"{ABSENCES} WANT DISLIKE CAN MUST WORK DO TAKE PUT GIVE PIN UNPIN REMOVE CANCEL SWAP MOVE BOOK ADD NEED UP DOWN "
    "COVER NEVER NOT MAX MIN ROW PRIORITY IGNORE SOFTEN HARDEN FAIR FREE PRESENT WRONG APART TOGETHER BACK CHANGE"
)
_CUTS = ("STOP", "QUERY", "COMMA", "AND", "BUT", "THEN", "DASH")
_LISTED = ("PERSON", "GROUP", "SHIFT", "DATE", "DAYS", "OBJECTIVE", "ID", "SKILL", "HALF", "TIME")


def _pieces(words: list[Word]) -> list[Clause]:
    """Cut at each stop, comma and conjunction that is not inside a list."""
    pieces: list[list[Word]] = [[]]
    for place, word in enumerate(words):
        pieces[-1].append(word)
        if word.tag in _CUTS and tag_at(words, place + 1) not in _CUTS:
            before = next((w.tag for w in reversed(words[:place]) if w.tag not in (*_CUTS, "S")), "")
            after = next(
                (w.tag for w in words[place + 1 :] if w.tag not in ("THE", "ON", "OF", "FOR", "IN")), ""
            )
            if word.tag in ("STOP", "QUERY", "BUT") or before != after or before not in _LISTED:
                pieces.append([])
    return [Clause(tuple(piece)) for piece in pieces if piece]


def _is_command(piece: Clause) -> bool:
    return piece.has(COMMANDS) or bool(piece.find("(CHANGE|PIN|DO) PLAN") and not piece.has("PERSON DATE"))


def _stands_apart(held: Clause, piece: Clause) -> bool:
    """Whether the piece opens a new request."""
    if not held.has(f"{_ACTS} {COMMANDS} {QUESTIONS} SHIFT") or not piece.without("AND BUT THEN ALSO").core:
        return False
    supposing = held.has("WHATIF") or bool(held.find("^ IF"))
    both = {
        tag
        for tag in ("PERSON", "DATE", "SHIFT", "NUM", "OBJECTIVE", "ID")
        if held.has(tag) and piece.has(tag)
    }
    if (held.has("DAYS") and piece.has("DAYS DATE")) or (held.has("DATE") and piece.has("DAYS")):
        both.add("DATE")
    if _is_command(piece) or _is_command(held):
        same = _is_command(piece) and any(
            held.has(tags) and piece.has(tags) for tags in ("SOLVE REPLAN", "UNDO", "EXPORT")
        )
        named = (held if _is_command(piece) else piece).has(
            f"PERSON NUM OBJECTIVE SHIFT ID {COMMANDS} {QUESTIONS}"
        )
        return named and not same and not supposing
    if piece.has(QUESTIONS) or piece.find("(NEED|IWANT) _? (COVER|SOMEONE)"):
        if held.has(QUESTIONS) and not supposing:
            return held.has(ENTITIES + " WRONG") and piece.has(ENTITIES + " WRONG COVER")
        return (
            not supposing
            and held.has("DATE NUM")
            and held.has("PERSON NEED MAX")
            and piece.has(f"{ENTITIES} COVER WHO WRONG GAP")
        )
    if piece.has(UNKNOWN) and not piece.has(f"{ENTITIES} {ABSENCES} PRON WANT NOT BECAUSE IF NUM"):
        # Something else altogether, which must not pass unremarked.
        return held.has("PERSON") and held.has("DATE") and held.words[-1].tag in ("AND", "THEN")
    if not piece.has(_ACTS):  # an ellipsis: "... and Bruno on the 14th"
        return (
            len(both) > 1 and held.has(_ACTS + " SHIFT") and not (held.has("SWAP") and len(held.people) < 2)
        )
    if (held.has("SWAP") and len(held.people) < 2) or (piece.has("SWAP") and len(piece.people) < 2):
        return False
    if held.has(QUESTIONS) and not supposing:
        return "DATE" in both and piece.has("PERSON")
    if piece.has("PERSON") and held.has("PERSON"):
        return not set(piece.people) <= set(held.people) or "DATE" in both
    if both == {"NUM"} and not piece.has("ROW PERIOD HOURS WEEKEND REST"):
        return False  # "at least 3 and at most 5"
    complete = held.has("NUM OBJECTIVE ID") or (held.has("PERSON") and held.has("DATE SHIFT"))
    return (bool(both - {"SHIFT"}) and complete) or (
        (
            complete
            and piece.has("NUM OBJECTIVE PERSON")
            and held.has(_ACTS)
            and piece.has(ENTITIES + " OBJECTIVE ROW")
            and not piece.has("SICK LEAVE")
        )
        or (complete and piece.has("PERSON") and piece.has("DATE") and held.has("NUM OBJECTIVE"))
    )


def _borrowed(clause: Clause, tags: str) -> list[Word]:
    return [replace(word, text="", lead="", guessed=False) for word in clause.all(tags)]


def _completed(clause: Clause, before: Clause) -> Clause:
    if _is_command(clause) or _is_command(before):
        return clause
    if not clause.has(f"{_ACTS} {QUESTIONS}"):
        own = " ".join(clause.tags | ({"DATE", "DAYS"} if clause.has("DATE DAYS") else set()))
        rest = before.without(f"{own} UNKNOWN AND COMMA STOP BUT")
        clause = Clause((*_borrowed(rest, " ".join(rest.tags)), *clause.words))
    personal = not clause.has("NUM OBJECTIVE NOBODY ALL GROUP WRONG") and (
        clause.has("PRON COVER") or not clause.has(QUESTIONS)
    )
    if personal and (
        not clause.has("PERSON ID")
        or (clause.has("PRON COVER") and len(clause.people) == 1 and clause.has("COVER SWAP"))
    ):
        clause = Clause((*_borrowed(before, "PERSON"), *clause.words))
    if not clause.has("DATE DAYS") and (
        clause.has("SAMEDAY COVER INSTEAD INSTEADOF ALSO") or (personal and not clause.has("NEVER WANT"))
    ):
        clause += _borrowed(before, "DATE")
    return clause


def clauses_of(words: list[Word]) -> list[Clause]:
    found: list[Clause] = []
    for piece in _pieces(words):
        if found and not _stands_apart(found[-1], piece):
            found[-1] += piece.words
        else:
            found.append(piece)
    for n in range(1, len(found)):
        found[n] = _completed(found[n], found[n - 1])
    for n in reversed(range(len(found) - 1)):  # "Amina is sick and Bruno is away on the 12th"
        if found[n].has(ABSENCES) and found[n].has("PERSON") and not found[n].has("DATE DAYS"):
            found[n] += _borrowed(found[n + 1], "DATE")
    return found
