"""Which language a sentence is in, and what its mistyped words were meant to be."""

from collections.abc import Collection
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from assistant.chat.lexicon import phrases, vocabulary
from assistant.chat.names import Names
from assistant.chat.tokens import Token
from planning.language import Language, current

_ELIDED = ("qu", "l", "d", "n", "j", "c", "s", "m")


def language_of(tokens: list[Token], names: Names) -> Language:
    """The one that knows more of the words. The language of the replies settles a tie."""
    words = [token.key for token in tokens if token.key not in names.words]
    english, french = phrases("en"), phrases("fr")
    lead = sum(((word,) in french) - ((word,) in english) for word in words)
    lead += sum((word in vocabulary("fr")) - (word in vocabulary("en")) for word in words)
    return current() if not lead else "fr" if lead > 0 else "en"


@cache
def _by_first_letter(language: Language, letter: str) -> list[str]:
    return sorted(word for word in vocabulary(language) if word[0] == letter and len(word) > 2)


def _near(word: str, known: Collection[str], substituting: bool) -> list[tuple[int, str]]:
    """Short words lie close together, so they are allowed less."""
    most = 2 if len(word) > 7 else 1
    found = []
    for other, distance, _place in process.extract(
        word, known, scorer=OSA.distance, score_cutoff=most, limit=20
    ):
        shuffled = sorted(other) == sorted(word)
        if other[0] != word[0] and not shuffled:
            continue
        if len(word) == 3 and not shuffled and len(other) != 4:
            continue
        if len(other) == len(word) < 6 and not shuffled and not substituting:
            continue
        found.append((2 * int(distance) - shuffled, other))
    return sorted(found)


def _meant(token: Token, names: Names, language: Language, about_someone: bool) -> list[str]:
    word, capital = token.key, token.text[0].isupper()

    def known(part: str) -> bool:
        return part in names.words or (part,) in phrases(language)

    if stem := word.rstrip("0123456789") if word[-1].isdigit() else "":
        return [stem, word[len(stem) :].lstrip("0") or "0"] if known(stem) and len(stem) > 1 else [word]
    if len(word) < 3:
        return [word]
    if language == "fr":
        for start in _ELIDED:
            rest = word.removeprefix(start)
            if rest != word and len(rest) > 1 and rest[0] in "aeiouyh" and known(rest):
                return [start + "e", rest]
    named = _near(word, names.words, substituting=True) if len(word) > 3 or capital else []
    named = named or [(2, name) for name in names.first_names if capital and name.startswith(word)][:1]
    words = _near(
        word,
        _by_first_letter(language, word[0]) + _by_first_letter(language, word[1]),
        about_someone and not capital,
    )
    if named and (not words or named[0][0] <= words[0][0]):
        # Halfway between two people's names, it is no one's.
        tied = {name for distance, name in named if distance == named[0][0]}
        people = [name for name in tied if names.known.get((name,), ("",))[0] == "PERSON"]
        return [word] if len(people) > 1 else [min(tied)]
    if words:
        meaning = phrases(language)
        return [
            min(
                words,
                key=lambda pair: (pair[0], meaning.get((pair[1],), (("-",),))[0][0] == "-", -len(pair[1])),
            )[1]
        ]
    for cut in range(2, len(word) - 1):  # a missing space
        if known(word[:cut]) and known(word[cut:]) and len(word) > 5 and not capital and about_someone:
            return [word[:cut], word[cut:]]
    return [word]


def corrected(tokens: list[Token], names: Names, language: Language) -> list[Token]:
    """Each token keeps its text as typed, so that a guess can be told to the planner."""
    about_someone = any(token.key in names.words for token in tokens)
    other: Language = "en" if language == "fr" else "fr"
    found = []
    for token in tokens:
        word = token.key
        if (
            not word[0].isalpha()
            or word in names.words
            or word in vocabulary(language)
            or (word,) in names.known
        ):
            found.append(token)
            continue
        first, *more = (
            [word]
            if (word,) in phrases(other) and len(word) > 3
            else _meant(token, names, language, about_someone)
        )
        found += [token._replace(key=first), *(Token(key, "") for key in more)]
    return found
