"""Which language a sentence is in, and what its mistyped words were meant to be."""

from collections import Counter
from collections.abc import Collection
from functools import cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from assistant.chat.dictionary import is_common
from assistant.chat.lexicon import phrases, vocabulary
from assistant.chat.names import Names
from assistant.chat.tokens import Token
from planning.language import Language, current

_OTHER: dict[Language, Language] = {"en": "fr", "fr": "en"}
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
    most = 2 if len(word) > (7 if substituting else 9) else 1
    found = []
    for other, distance, _place in process.extract(
        word, known, scorer=OSA.distance, score_cutoff=most, limit=20
    ):
        shuffled = sorted(other) == sorted(word)
        if other[0] != word[0] and not shuffled:
            continue
        if distance > 1 and (Counter(word) - Counter(other) + (Counter(other) - Counter(word))).total() > 2:
            continue  # an inspection is no misspelt infection
        if len(word) == 3 and not shuffled and len(other) != 4:
            continue
        if len(other) == 3 < len(word) and set(word) != set(other):
            continue  # mony is money sooner than Mon
        if len(other) == len(word) < 6 and not shuffled and not substituting:
            continue
        found.append((2 * int(distance) - shuffled, other))
    return sorted(found)


def _known(word: str, names: Names, language: Language) -> bool:
    return word in names.words or (word,) in phrases(language)


def _unglued(word: str, names: Names, language: Language) -> list[str]:
    """jan12, and French typed without its apostrophes."""
    stem = word.rstrip("0123456789")
    if stem != word:
        return (
            [stem, word[len(stem) :].lstrip("0") or "0"]
            if len(stem) > 1 and _known(stem, names, language)
            else [word]
        )
    for start in _ELIDED if language == "fr" else ():
        rest = word.removeprefix(start)
        if rest != word and len(rest) > 1 and rest[0] in "aeiouyh" and _known(rest, names, language):
            return [start + "e", rest]
    return []


def _near_names(token: Token, names: Names) -> list[tuple[int, str]]:
    word, capital = token.key, token.text[0].isupper()
    found = _near(word, names.words, substituting=True) if len(word) > 3 or capital else []
    return found or [(2, name) for name in names.first_names if capital and name.startswith(word)]


def _near_words(word: str, language: Language, substituting: bool) -> list[tuple[int, str]]:
    """The best first: of two as close, one that means something. Or else a word that this one begins."""
    meanings, known = phrases(language), _by_first_letter(language, word[0])

    def idle(other: str) -> bool:
        return meanings.get((other,), (("-", None),))[0][0] == "-"

    found = _near(word, known + _by_first_letter(language, word[1]), substituting)
    begun = [other for other in known if len(word) > 4 and other.startswith(word) and not idle(other)]
    if not found and len({meanings[other,] for other in begun}) == 1:
        return [(4, begun[0])]
    return sorted(found, key=lambda pair: (pair[0], idle(pair[1]), -len(pair[1])))


def _same_word(word: str, other: str) -> bool:
    """But for a plural, a feminine, or two letters that changed places."""
    return word.rstrip("es") == other.rstrip("es") or sorted(word) == sorted(other)


def _meant(token: Token, names: Names, language: Language, bold: bool) -> list[str]:
    """A sentence that names someone of the plan, or has one word, is worth `bold` guesses."""
    word, capital = token.key, token.text[0].isupper()
    if len(word) < 3 or (
        language == "en" and word.endswith(("er", "ers")) and _known(word.rstrip("s")[:-2], names, language)
    ):
        return [word]  # a printer is no misspelt "printed"
    if parts := _unglued(word, names, language):
        return parts
    named, words = _near_names(token, names), _near_words(word, language, bold and not capital)
    if bold and not words and len(word) > 4 and not is_common(token.text, language):
        words = _near_words(word, _OTHER[language], substituting=False)
    if (named or words) and is_common(token.text, language):  # a card is no misspelt "care"
        named = named if capital or len(word) > 5 else []
        words = [pair for pair in words if _same_word(word, pair[1])]
    if named and (not words or named[0][0] <= words[0][0]):
        tied = {name for distance, name in named if distance == named[0][0]}
        people = [name for name in tied if names.known.get((name,), ("",))[0] == "PERSON"]
        return [word] if len(people) > 1 else [min(tied)]  # halfway between two names, it is neither
    if words:
        return [words[0][1]]
    glued = bold and len(word) > 5 and not capital and not is_common(token.text, language)
    cuts = range(2, len(word) - 1) if glued else ()  # a missing space
    halves = ([word[:cut], word[cut:]] for cut in cuts)
    return next((pair for pair in halves if all(_known(half, names, language) for half in pair)), [word])


def corrected(tokens: list[Token], names: Names, language: Language) -> list[Token]:
    """Each token keeps its text as typed, so that a guess can be told to the planner."""
    bold = len(tokens) == 1 or any(token.key in names.words for token in tokens)
    found = []
    for token in tokens:
        word = token.key
        plain = word in vocabulary(language) or (len(word) > 3 and (word,) in phrases(_OTHER[language]))
        if plain or not word[0].isalpha() or word in names.words or (word,) in names.known:
            found.append(token)
        else:
            first, *more = _meant(token, names, language, bold)
            found += [token._replace(key=first), *(Token(key, "") for key in more)]
    return found
