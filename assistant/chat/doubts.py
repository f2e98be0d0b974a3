"""When to ask rather than guess: a name that fits two people or nobody, a date that fits two days."""

import re

from assistant.chat.contrasts import forbids_change
from assistant.chat.intents import CHANGES, COMMANDS
from assistant.chat.words import ASIDE, UNCLEAR, UNKNOWN, Clause, Doubt, Word, tag_at
from planning import wording
from planning.language import _
from planning.unit import Kind

_PREDICATES = [
    "BE",
    "S",
    "HAVE",
    "CAN",
    "NE",
    "NOT",
    "MUST",
    "WANT",
    "WORK",
    "SICK",
    "OFF",
    "LEAVE",
    "AWAY",
    "NEVER",
    "ONLY",
    "DISLIKE",
    "DO",
    "AUX",
    "AT",
]
_ABOUT_SOMEONE = (
    "absence",
    "wish",
    "pin",
    "swap",
    "rule",
    "why",
    "cover",
    "lookup",
    "what_if",
    "book",
    "move",
    "cancel",
)

# What each intent has no use for, and so must own up to leaving out.
_IDLE = {
    "absence": "NUM PERIOD ALTERNATE",
    "wish": "NUM PERIOD ALTERNATE",
    "pin": "NUM PERIOD ALTERNATE",
    "swap": "NUM GROUP",
    "demand": "ALTERNATE",
    "priority": "SHIFT DAYS GROUP",
    "move": "GROUP",
    "book": "NUM",
    "solve": "PERSON GROUP SHIFT OBJECTIVE",
    "undo": "PERSON",
}


_DENIAL = re.compile(r"(\w+ )?(not|pas|cannot|\w+n['’]?t)\b", re.IGNORECASE)  # won't be in, sera pas là


def option_text(word: Word, value: object) -> str:
    """One of the word's options, as a sentence that would choose it."""
    if word.tag not in ("DATE", "DAYS"):
        return value if isinstance(value, str) else ", ".join(value)  # type: ignore[arg-type]
    first, last = value[0], value[-1]  # type: ignore[index]
    return wording.day(first) if first == last else f"{wording.day(first)} - {wording.day(last)}"


def needs_choice(word: Word, clause: Clause, intent: str) -> bool:
    """A lone weekday means every such day in a rule, or in "Friday nights"; elsewhere it is one day."""
    if word.tag == "DAYS":
        after = clause.words[[other is word for other in clause.words].index(True) + 1 :][:1]
        plural = any(other.tag in ("SHIFT", "HALF", "SHIFTS") and other.text.endswith("s") for other in after)
        stretch = "-" in word.value or word.value == "Weekend"
        general = (
            intent in ("rule", "diagnose")
            or (stretch and intent == "demand")
            or clause.has("ALWAYS NEVER PERIOD HOWMANY")
        )
        return bool(word.options) and not (general or plural)
    return bool(word.options)


def stranger(clause: Clause) -> Word | None:
    """An unknown word that stands where a name would."""
    words = list(clause.words)
    for place, word in enumerate(words):
        if word.tag != UNKNOWN or word.value or not word.text[:1].isalpha():
            continue
        before, after = tag_at(words, place - 1), tag_at(words, place + 1)
        capital = word.text.istitle() and not word.lead.lower().endswith(("my", "our"))
        opening = before in ("", "STOP", "COMMA", "HELLO", "QUERY") and not word.lead
        listed = (before in ("AND", "OR") and tag_at(words, place - 2) == "PERSON") or (
            after in ("AND", "OR") and tag_at(words, place + 2) == "PERSON"
        )
        if (
            listed
            or before == "TITLE"
            or (capital and not opening and not word.lead and "PERSON" in (before, after))
        ):
            return word
        if capital and not opening and before in ("WITH", "COVER", "INSTEADOF", "SWAP"):
            return word
        if capital and before in ("TO", "AT") and clause.find("(GIVE|MOVE) ID") and not word.lead:
            return word
        if not clause.has("PERSON GROUP ID"):
            if (
                (capital and not opening)
                or after == "S"
                or (
                    after in _PREDICATES
                    and not word.lead
                    and before in ("", "BE", "AUX", "WHATIF", "WHY", "IF", "ASK")
                )
            ):
                return word
            if before in ("FOR", "COVER", "PUT", "GIVE") and not word.lead and after != UNKNOWN:
                return word
    return None


def _or_is_both(clause: Clause) -> bool:
    """After a denial, "the 12th or the 13th" is both. So is "only by Ana or Ben"."""
    if clause.find("ONLY (BE|DO|WORK)* (BY|FOR|PER)? PERSON OR PERSON"):
        return True
    return clause.negated or any(_DENIAL.match(word.text) for word in clause.all("AWAY"))


def check(clause: Clause, intent: str) -> None:
    """Raises Doubt."""
    if (intent in _ABOUT_SOMEONE or (intent == UNCLEAR and clause.has("DATE"))) and (
        word := stranger(clause)
    ):
        raise Doubt(_("Nobody in this plan is called '{text}'. Who do you mean?").format(text=word.text))
    if intent in _ABOUT_SOMEONE and (unknown := clause.says("PATIENT HASH? NUM")):
        text = " ".join(word.text for word in unknown)
        raise Doubt(_("Nobody in this plan is called '{text}'. Who do you mean?").format(text=text))
    if intent == UNCLEAR:
        raise Doubt(_("I did not understand '{text}'.").format(text=clause.text.rstrip(" .,;")))
    if intent in CHANGES and forbids_change(clause):
        raise Doubt(_("Then I will leave that as it is. What should change?"))
    for word in clause.words:
        if word.trouble and (intent in CHANGES or intent not in COMMANDS or word.tag == "DATE"):
            raise Doubt(word.trouble)
    for word in clause.words:
        if needs_choice(word, clause, intent):
            choices = [option_text(word, value) for value in word.options]
            question = _("By '{text}', do you mean {choices}?")
            raise Doubt(
                question.format(text=word.text, choices=wording.listing(choices, either=True)), choices[:8]
            )

    either = clause.says("PERSON OR PERSON|DATE OR (ON|THE)* DATE")
    if (
        intent in CHANGES
        and either
        and not _or_is_both(clause.cut("OR")[0] if clause.has("COMMA") else clause)
    ):
        choices = [option_text(word, word.value) for word in (either[0], either[-1])]
        raise Doubt(
            _("Which of the two: {choices}?").format(choices=wording.listing(choices, either=True)), choices
        )


def remarks(clause: Clause, intent: str, kind: Kind) -> list[str]:
    """What was guessed and what was left out."""
    said = [
        _("I read '{text}' as {name}.").format(text=word.text, name=word.value)
        for word in clause.all("PERSON")
        if word.guessed and word.value
    ]
    idle = _IDLE.get(intent, "") + " TIME" * (
        kind in ("roster", "posts") and intent != "demand" and intent != "rule"
    )
    if intent in ("absence", "wish") and clause.has("PERSON"):
        idle += " SKILL ACTIVITY"  # they hold for all that the person does
    if unused := [word.text for word in clause.all(f"{UNKNOWN} {ASIDE} {idle}") if word.text]:
        said.append(_("I made no use of: {words}.").format(words=", ".join(unused)))
    return said
