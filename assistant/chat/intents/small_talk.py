"""Sentences that name someone and a day, and yet ask nothing of the plan."""

from assistant.chat.words import UNKNOWN, Clause

_PLANNING = (
    "SICK LEAVE AWAY OFF CLOSED FREE WORK PUT PIN UNPIN SWAP MOVE COVER REMOVE CANCEL WANT DISLIKE SOFT "
    "PRESENT NEVER BOOK ID SKILL ACTIVITY WHY WHATIF RULE MAX MIN ROW PRIORITY FAIR PLAN FORMAT SOLVE UNDO"
)
_TELLING = ("tell", "text", "message", "inform", "notify", "dis", "dites")


def _is_errand(clause: Clause) -> bool:
    """Thank Ana for covering the night; tell Ben that the meeting has moved."""
    opening = clause.says("^ (HELLO|COMMA|POLITE|NEED|MUST|TO)* _")
    if not opening or clause.has("PLAN FORMAT"):
        return False
    first = opening[-1]
    tells = first.lead.lower() in _TELLING and first.tag in ("PERSON", "AT")
    return tells or (first.tag, first.value) == (UNKNOWN, "errand")


def is_small_talk(clause: Clause) -> bool:
    """A shift or an event counts for little among words about something else."""
    if _is_errand(clause):
        return True
    if clause.has(_PLANNING) or not clause.has("PERSON") or clause.find("NOT CAN|CAN NOT"):
        return False
    if clause.says("PERSON (BE|S|AUX|DO|TAKE|HAVE|MUST|NOT|NE|DATE|THE|ON|OF|IN|TO|FOR)* SHIFT (?!UNKNOWN)"):
        return False
    if clause.values(UNKNOWN) or clause.says("PERSON EVENT PRON|PERSON S EVENT|THE EVENT OF PERSON"):
        return not clause.says("PERSON (HAVE|(BE|S) (AT|IN)) _{0,3} EVENT")
    return (
        len(clause.all(UNKNOWN)) > 1 and clause.has("SHIFT") and not clause.has("NUM WHO WHAT WHEN HOWMANY")
    )
