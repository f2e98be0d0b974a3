"""Which kind of absence a clause is about, and whether it takes only half of a shift roster's day."""

import re
from dataclasses import replace

from assistant.chat.lexicon import phrases
from assistant.chat.tokens import keys
from assistant.chat.words import Clause, Doubt, Hindrance, Word
from planning.language import LANGUAGES, _
from planning.roster.model import SICK, TRAINING
from planning.selectors.pick import LEAVE
from planning.text import fold

_HALVES = {"MORNING": 0, "AFTERNOON": 1}
_HALF_DAY = re.compile(r"\b(half( a)?|demi)[ -](day|journee)")


def kind(clause: Clause) -> str:
    """Sick, Leave, Training or one of the unit's own codes. Empty if the person is merely not there."""
    if clause.has("SICK"):
        return SICK
    named = clause.values("LEAVE")
    if len(codes := [value for value in named if value != TRAINING]) > 1:
        raise Hindrance(_("That names two kinds of absence. Say one at a time."))
    if clause.has("LEAVE"):
        return str(next(iter([*codes, *named]), LEAVE))
    return TRAINING if TRAINING in clause.values("AWAY") else ""


def _half(text: str) -> int | None:
    meanings = (phrases(language).get(keys(text), ()) for language in LANGUAGES)
    return next((_HALVES[tag] for meaning in meanings for tag, _value in meaning if tag in _HALVES), None)


def with_halves(clause: Clause) -> Clause:
    """In a shift roster "the afternoon" is a shift, but to be absent for it is half a day. Raises Doubt."""
    words: list[Word] = []
    for before, word in zip((Word(""), *clause.words), clause.words, strict=False):
        half = _half(word.text or before.text) if word.tag == "SHIFT" else None
        if half == 0 and not word.text and clause.has("SICK"):
            continue  # she rang in sick this morning
        if half is not None and (word.trouble or kind(clause)):
            word = replace(word, tag="HALF", value=half, trouble="", options=())
        words.append(word)
    found = Clause(tuple(words))
    halves = found.all("HALF")
    if not halves and _HALF_DAY.search(fold(clause.text)):
        raise Doubt(_("In the morning or in the afternoon?"), [_("morning"), _("afternoon")])
    running = any(len(days) > 1 for days in found.values("DATE")) or found.says("HALF (TO|UNTIL) THE? DATE")
    each = found.has("EVERY") or any(word.text.endswith("s") for word in halves)
    mixed = len(found.all("DATE")) > 1 and (
        len(found.values("HALF")) > 1 or len(halves) < len(found.all("DATE"))
    )
    if halves and (running or mixed) and not each:
        raise Hindrance(_("Say the half-day on its own, and then the whole days."))
    return found
