"""Cutting a sentence into its requests, and giving each what it leaves to its neighbour to say."""

from dataclasses import replace

from assistant.chat.contrasts import without_alternatives
from assistant.chat.reasons import without_reasons
from assistant.chat.words import ABSENCES, ASIDE, ENTITIES, UNKNOWN, Clause, Word, tag_at

COMMANDS = "SOLVE REPLAN UNDO REDO EXPORT"
QUESTIONS = "WHO WHY WHAT WHEN WHERE HOWMANY SHOW ASK WHATIF FIND CHECK"
_ACTS = (
    f"{ABSENCES} WANT DISLIKE CAN MUST WORK DO TAKE PUT GIVE PIN UNPIN REMOVE CANCEL SWAP MOVE BOOK ADD NEED "
    "UP DOWN COVER NEVER NOT MAX MIN ROW PRIORITY IGNORE SOFTEN HARDEN FAIR FREE PRESENT WRONG APART "
    "TOGETHER BACK CHANGE"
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


def _is_request(piece: Clause) -> bool:
    named = piece.has("PERSON NUM OBJECTIVE ID") and piece.has(f"{_ACTS} {QUESTIONS}")
    commanding = piece.has(COMMANDS) or (piece.has("CANCEL") and piece.only("CANCEL IT"))
    return named or commanding or (piece.has(QUESTIONS) and piece.has(f"{ENTITIES} WRONG GAP"))


def _is_scenery(piece: Clause) -> bool:
    """ "What a pain", "Before I print it", "There is a big list on the 12th"."""
    if (
        piece.has("PERSON GROUP SHIFT NUM ID OBJECTIVE SKILL ACTIVITY WHATIF IF WHO WHY RULE")
        or piece.words[-1].tag == "AND"
    ):
        return False
    unsure = any(word.tag == UNKNOWN or word.guessed for word in piece.words)
    unsure = unsure and not piece.says(f"^ POLITE? ({COMMANDS.replace(' ', '|')})")
    return unsure or bool(piece.says("^ (BEFORE|BECAUSE|NOT WANT|PRESENT S|THIS PLAN)"))


def _is_afterthought(piece: Clause, before: Clause) -> bool:
    """ "..., census is low", "..., no arguments". What opens with a verb may be one more request."""
    if before.words[-1].tag in ("AND", "THEN") or not piece.has(UNKNOWN):
        return False
    if piece.has(f"{ENTITIES} COVER SOMEONE QUERY IF WHATIF"):
        return False
    if piece.has(f"NUM WHO WHY WHAT {COMMANDS}"):
        return bool(piece.says("^ (PRON|IT) (BE|S)"))  # she is the only one who knows the pumps
    return bool(piece.says("^ (THE|A|PRON|IT|THIS|UNKNOWN|BE|S|BECAUSE|NOT UNKNOWN)"))


def _muted(piece: Clause, kept: str) -> Clause:
    tags = f"DATE DAYS TIME HALF SOFT SOFTEN SICK LEAVE POLITE {kept} {' '.join(_CUTS)}".split()
    words = (w if w.tag in tags else w.tagged(ASIDE if w.tag == UNKNOWN else "THE") for w in piece.words)
    return Clause(tuple(words))


def _set_aside(pieces: list[Clause]) -> list[Clause]:
    """A remark beside a request keeps its dates and its tone. Its other words must not steer the reading."""
    found: list[Clause] = []
    for n, piece in enumerate(pieces):
        if _is_scenery(piece) and any(map(_is_request, pieces[n + 1 :])):
            piece = _muted(piece, "")
        elif any(map(_is_request, found)) and _is_afterthought(piece, found[-1]):
            piece = _muted(piece, f"{ABSENCES} WANT DISLIKE")
        found.append(piece)
    return found


def _shared(held: Clause, piece: Clause) -> set[str]:
    """The kinds of thing that both name. One request seldom has two separate days or figures."""
    kinds = {"DATE": "DATE DAYS"} | {tag: tag for tag in ("PERSON", "SHIFT", "NUM", "OBJECTIVE", "ID")}
    return {kind for kind, tags in kinds.items() if held.has(tags) and piece.has(tags)}


def _command_apart(held: Clause, piece: Clause) -> bool:
    other = held if _is_command(piece) else piece
    repeated = any(held.has(tags) and piece.has(tags) for tags in ("SOLVE REPLAN", "UNDO", "EXPORT"))
    return other.has(f"PERSON NUM OBJECTIVE SHIFT ID {COMMANDS} {QUESTIONS}") and not repeated


def _question_apart(held: Clause, piece: Clause) -> bool:
    """What comes before a question and is no whole request only sets its scene."""
    if held.has(QUESTIONS):
        return held.has(f"{ENTITIES} WRONG") and piece.has(f"{ENTITIES} WRONG COVER")
    whole = held.has("DATE NUM") and held.has("PERSON NEED MAX")
    return whole and piece.has(f"{ENTITIES} COVER WHO WRONG GAP")


def _statement_apart(held: Clause, piece: Clause) -> bool:
    both = _shared(held, piece)
    if held.has("ID") and held.negated and piece.find("^ (MOVE|PUT) IT"):
        return False  # A012 can't be on Monday, move it to Tuesday
    if "PERSON" in both:
        return not set(piece.people) <= set(held.people) or "DATE" in both
    if both == {"NUM"} and not piece.has("ROW PERIOD HOURS WEEKEND REST"):
        return False  # at least 3 and at most 5
    if not (held.has("NUM OBJECTIVE ID") or (held.has("PERSON") and held.has("DATE SHIFT"))):
        return False  # what is held is not yet a whole request
    if both - {"SHIFT"} or (piece.has("PERSON") and piece.has("DATE")):
        return True
    own_subject = piece.has("NUM OBJECTIVE PERSON") and piece.has(f"{ENTITIES} OBJECTIVE ROW")
    return own_subject and held.has(_ACTS) and not piece.has("SICK LEAVE")


def _stands_apart(held: Clause, piece: Clause) -> bool:
    """Whether the piece opens a new request."""
    if not held.has(f"{_ACTS} {COMMANDS} {QUESTIONS} SHIFT"):
        return False
    supposing = held.has("WHATIF") or bool(held.find("^ IF"))
    if _is_command(piece) or _is_command(held):
        return not supposing and _command_apart(held, piece)
    if piece.has(QUESTIONS) or piece.find("(NEED|IWANT) _? (COVER|SOMEONE)"):
        return not supposing and _question_apart(held, piece)
    if piece.has(UNKNOWN) and not piece.has(f"{ENTITIES} {ABSENCES} PRON WANT NOT BECAUSE IF NUM"):
        # Something else altogether, which must not pass unremarked.
        return held.has("PERSON") and held.has("DATE") and held.words[-1].tag in ("AND", "THEN")
    if any(part.has("SWAP") and len(part.people) < 2 and not part.has("ID") for part in (held, piece)):
        return False
    if not piece.has(_ACTS):  # an ellipsis: "... and Ben on the 14th"
        return len(_shared(held, piece)) > 1 and not held.says("RULE (WHO|QUE|IT)")
    if held.has(QUESTIONS) and not supposing:
        return piece.has("PERSON") and "DATE" in _shared(held, piece)
    return _statement_apart(held, piece)


def _borrowed(clause: Clause, tags: str) -> list[Word]:
    return [replace(word, text="", lead="", guessed=False) for word in clause.all(tags)]


def _completed(clause: Clause, before: Clause) -> Clause:
    if (
        _is_command(clause)
        or _is_command(before)
        or (clause.has(UNKNOWN) and not clause.has(f"{ENTITIES} PRON COVER"))
    ):
        return clause
    if not clause.has(f"{_ACTS} {QUESTIONS}"):
        own = " ".join(clause.tags | ({"DATE", "DAYS"} if clause.has("DATE DAYS") else set()))
        rest = before.without(f"{own} UNKNOWN AND COMMA STOP BUT")
        clause = Clause((*_borrowed(rest, " ".join(rest.tags)), *clause.words))
    personal = not clause.has("NUM OBJECTIVE NOBODY ALL GROUP WRONG") and (
        clause.has("PRON COVER") or not clause.has(QUESTIONS)
    )
    standing_in = len(clause.people) == 1 and (
        clause.has("COVER SWAP INSTEADOF")
        or (clause.says("PRON (SHIFT|SHIFTS)") and clause.has("PUT TAKE GIVE DO"))
    )
    if personal and (standing_in or not clause.has("PERSON ID")):
        clause = Clause((*_borrowed(before, "PERSON"), *clause.words))
    if not clause.has("DATE DAYS") and (
        clause.has("SAMEDAY COVER INSTEAD INSTEADOF ALSO") or (personal and not clause.has("NEVER WANT"))
    ):
        clause += _borrowed(before, "DATE")
    return clause


def _counts_heads(clause: Clause) -> bool:
    return clause.has("NUM") and clause.has("SHIFT") and not clause.has("PERSON ROW PERIOD")


def clauses_of(words: list[Word]) -> list[Clause]:
    found: list[Clause] = []
    for piece in _set_aside(_pieces(without_alternatives(without_reasons(words)))):
        if found and not _stands_apart(found[-1], piece):
            found[-1] += piece.words
        else:
            found.append(piece)
    for n in range(1, len(found)):
        found[n] = _completed(found[n], found[n - 1])
    for n in reversed(range(len(found) - 1)):  # "Amina is sick and Bruno is away on the 12th"
        if found[n].has(ABSENCES) and found[n].has("PERSON") and not found[n].has("DATE DAYS"):
            found[n] += _borrowed(found[n + 1], "DATE")
        elif all(_counts_heads(each) for each in found[n : n + 2]) and not found[n].has("DATE DAYS"):
            found[n] += _borrowed(found[n + 1], "DATE DAYS")
    return found
