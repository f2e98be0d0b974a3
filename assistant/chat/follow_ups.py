"""Sentences that lean on the one before: "yes", "and Bruno too", "make it the 14th", "Novak"."""

from dataclasses import replace

from assistant.chat.doubts import needs_choice, stranger
from assistant.chat.words import ENTITIES, UNKNOWN, Clause, Word

_SLOTS = (
    "PERSON GROUP",
    "DATE DAYS",
    "SHIFT",
    "TIME",
    "HALF",
    "NUM",
    "LENGTH",
    "ID",
    "SKILL ACTIVITY",
    "OBJECTIVE",
    "PERIOD",
)
_FILLING = f"{ENTITIES} HALF NUM ORD LAST LENGTH OBJECTIVE PERIOD"
_AROUND = (
    "ALSO INSTEAD INSTEADOF WHATABOUT AND OR BUT NOT NO YES FOR WITH IT BE ONLY SAME PEOPLE RULE "
    "HASH HOURS DO THEN"
)


def is_yes(clause: Clause) -> bool:
    return clause.has("YES") and clause.only("YES IT BE SOUND DO AND THEN") and not clause.has(UNKNOWN)


def is_no(clause: Clause) -> bool:
    refusal = clause.has("NO NOT NE CANCEL HALT IGNORE UNDO WRONG") and not clause.has(UNKNOWN)
    return refusal and clause.only("NO NOT CANCEL HALT IGNORE UNDO WRONG IT AUX DO BE INSTEAD YES")


def is_fragment(clause: Clause) -> bool:
    """Names, dates or numbers, and nothing that makes a request of them."""
    whole = (
        clause.has("PERSON")
        and clause.has("DATE")
        and clause.has("SHIFT")
        and not clause.has("ALSO INSTEAD WHATABOUT")
    )
    amends = " PUT CHANGE ADD" if clause.has("INSTEAD ALSO IT") else ""
    return clause.has(_FILLING) and clause.only(f"{_FILLING} {_AROUND}{amends}") and not whole


def adds(fragment: Clause) -> bool:
    return not fragment.has("INSTEAD INSTEADOF NOT NO") and fragment.has("ALSO AND WHATABOUT SAME")


def _wanted(fragment: Clause) -> Clause:
    """Of "Bruno, not Amina" and "not the 12th, the 14th", what is now meant."""
    rejected = fragment.says("(NOT|INSTEADOF) (THE|ON)* (PERSON|DATE|SHIFT|NUM|TIME)")
    if rejected and len(fragment.all(rejected[-1].tag)) > 1:
        return Clause(tuple(word for word in fragment.words if word is not rejected[-1]))
    return fragment


def amended(clause: Clause, fragment: Clause) -> Clause:
    """The earlier request, with the fragment's names, dates and numbers in place of its own."""
    fragment, words = (
        _wanted(fragment),
        [replace(word, guessed=False) for word in clause.without(UNKNOWN).words],
    )
    for slot in _SLOTS:
        if new := fragment.all(slot):
            places = [n for n, word in enumerate(words) if word.tag in slot.split()]
            if (
                slot.startswith("PERSON")
                and len(places) == 2
                and len(new) == 1
                and clause.has("SWAP WITH COVER")
            ):
                rejected = set(fragment.people) ^ set(_wanted(fragment).people)
                places = [n for n in places if words[n].value in rejected] or places[1:]
            at = places[0] if places else len(words)
            words = [*words[:at], *new, *(word for n, word in enumerate(words) if n > at and n not in places)]
    return Clause((*words, *fragment.all(UNKNOWN)))


def joined(clause: Clause, fragment: Clause) -> Clause | None:
    """The earlier request with more people or more days, if the fragment brings only one of the two."""
    if fragment.has("PERSON") == fragment.has("DATE") or not fragment.only(f"PERSON DATE {_AROUND}"):
        return None
    return Clause((*amended(clause, Clause(())).words, *fragment.all(f"PERSON DATE {UNKNOWN}")))


def _picked(word: Word, fragment: Clause) -> Word | None:
    """The option that the fragment chooses, by name or by place."""
    kind = "DATE DAYS" if word.tag in ("DATE", "DAYS") else word.tag
    for answer in fragment.all(kind):
        fitting = [value for value in word.options if value == answer.value or value in answer.options]
        if len(fitting) == 1:
            return Word("DATE" if word.tag == "DAYS" else word.tag, answer.text, fitting[0])
        if answer.value is not None:
            return answer
    spelt = {"first": 1, "second": 2, "1": 1, "2": 2, "3": 3}
    place = fragment.first("ORD") or next(
        (spelt[w.text.lower()] for w in fragment.words if w.text.lower() in spelt), 0
    )
    if fragment.has("LAST") or 0 < place <= len(word.options):
        return Word("DATE" if word.tag == "DAYS" else word.tag, word.text, word.options[int(place) - 1])
    return None


def answered(clause: Clause, intent: str, fragment: Clause) -> Clause:
    """The request that raised a question, with the answer worked in."""
    for word in clause.words:
        if needs_choice(word, clause, intent) and (picked := _picked(word, fragment)):
            return Clause(
                tuple(replace(picked, lead=word.lead) if other is word else other for other in clause.words)
            )
    if (unknown := stranger(clause)) and fragment.has("PERSON"):
        return Clause(tuple(fragment.all("PERSON")[0] if word is unknown else word for word in clause.words))
    if clause.has("OR") and (clause.says("PERSON OR PERSON|DATE OR THE? DATE")):
        return amended(clause.without("OR"), fragment)
    if any(word.trouble for word in clause.words):
        return amended(Clause(tuple(word for word in clause.words if not word.trouble)), fragment)
    if fragment.has("ID"):
        return Clause((*fragment.all("ID HASH NUM"), *clause.without("ID").words))
    figure = fragment.core[0].text if len(fragment.core) == 1 else ""
    if intent in ("rule", "demand") and figure.isdigit():  # how many, and not which day
        return Clause(
            (*clause.words, Word("MAX" if clause.has("DOWN") else "THE"), Word("NUM", figure, int(figure)))
        )
    if fragment.has("RULE"):
        return clause.without("RULE") + fragment.words
    return clause + fragment.without("YES NO NOT STOP QUERY").words


def with_antecedents(clause: Clause, earlier: Clause) -> Clause:
    """Who can cover her? Why? Move it to Friday."""
    bare = clause.has("WHY COVER") and not clause.has(f"{ENTITIES} PLAN GAP WRONG RULE OBJECTIVE {UNKNOWN}")
    # The "il" of "il faut" and "y a-t-il" is nobody.
    pronoun = clause.has("PRON") and not clause.find("PRON (NEED|GAP|WRONG|MUST)|ASK PRON BE")
    tags = []
    if (bare or pronoun) and not clause.has("PERSON GROUP ID NUM PLAN"):
        tags.append("PERSON")
    if (
        bare or (clause.has("IT") and clause.has("MOVE CANCEL PIN") and clause.has("DATE TIME HALF PIN"))
    ) and not clause.has("ID PERSON"):
        tags.append("ID ACTIVITY SKILL PERSON" if earlier.has("ID ACTIVITY SKILL") else "PERSON")
    same_case = clause.has("COVER WHY") and (
        clause.has("PRON IT") or set(clause.people) & set(earlier.people)
    )
    if (bare or same_case or clause.has("SAMEDAY")) and not clause.has("DATE DAYS"):
        tags.append("DATE")
    more = [replace(word, guessed=False) for word in earlier.all(" ".join(tags))]
    at = next(
        (n for n, word in enumerate(clause.words) if word.tag in ("PRON", "IT", "SAMEDAY")), len(clause.words)
    )
    return Clause((*clause.words[:at], *more, *clause.words[at:]))
