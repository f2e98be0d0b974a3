"""The name of a sheet, a column or a value, in both languages and as else people type it."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Generic, TypeVar

from planning.language import Language, current
from planning.text import fold

T = TypeVar("T")


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """What is left of a header without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", fold(text))


@lru_cache(maxsize=4096)
def loose_key(text: str) -> str:
    """The same, without plurals or a hint in brackets: `Shift(s)` and `Hours per week (h)` are found."""
    return key(re.sub(r"\([^)]*\)|\[[^]]*]|(?<=\w\w)s\b", "", fold(text)))


class Word:
    """These names are part of the file format, so they stand here and not in a message catalogue."""

    def __init__(self, en: str, fr: str, synonyms: str = "") -> None:
        self.en, self.fr = en, fr
        self.synonyms = tuple(filter(None, synonyms.split(", ")))

    def __call__(self, language: Language | None = None) -> str:
        return self.fr if (language or current()) == "fr" else self.en

    def __repr__(self) -> str:
        return f"Word({self.en!r})"

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.en, self.fr, *self.synonyms)

    def fits(self, text: object) -> bool:
        return isinstance(text, str) and key(text) in map(key, self.spellings)


class Lexicon(Generic[T]):
    """Finds what a text names. A proper name beats a synonym, and both beat a loose spelling."""

    def __init__(self, entries: Iterable[tuple[Word, T]]) -> None:
        self._exact: dict[str, tuple[int, T]] = {}
        self._loose: dict[str, tuple[int, T]] = {}
        listed = list(entries)
        for distance in (0, 1):
            for word, meaning in listed:
                for spelling in word.synonyms if distance else (word.en, word.fr):
                    self._exact.setdefault(key(spelling), (distance, meaning))
                    self._loose.setdefault(loose_key(spelling), (distance + 2, meaning))

    def match(self, text: object) -> tuple[int, T] | None:
        """How far the text is from a proper name, and what it names."""
        if not isinstance(text, str) or len(text) > 120 or not key(text):
            return None
        return self._exact.get(key(text)) or self._loose.get(loose_key(text))

    def find(self, text: object) -> T | None:
        found = self.match(text)
        return found[1] if found else None
