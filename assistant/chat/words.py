"""A sentence as tagged words, and the questions that can be put to a run of them.

A tag is what a word means, in either language: SICK, SWAP, MAX. The lexicon lists the words of each. The
plan's own names are PERSON, GROUP, SHIFT, SKILL, ACTIVITY, ID and OBJECTIVE; DATE, DAYS, TIME, LENGTH and
PERIOD are built from several words. Runs of words are matched by regular expressions over tags.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property
from itertools import count, pairwise
from typing import Any

UNKNOWN = "UNKNOWN"
ASIDE = "ASIDE"  # an unknown word in a remark beside the request
UNCLEAR = "unclear"  # the intent of what is not understood
ABSENCES = "SICK LEAVE AWAY OFF CLOSED EVENT"
ENTITIES = "PERSON GROUP SHIFT DATE DAYS TIME ACTIVITY SKILL ID"
_SMALL = frozenset(
    [
        "THE",
        "ON",
        "IN",
        "AT",
        "OF",
        "FROM",
        "TO",
        "S",
        "A",
        "AUX",
        "NE",
        "QUE",
        "COMMA",
        "STOP",
        "QUERY",
        "DASH",
        "THIS",
        "POLITE",
        "HELLO",
        "THANKS",
        "UNKNOWN",
        "CALL",
        "ASIDE",
        "ANYMORE",
    ]
)


@dataclass(frozen=True)
class Word:
    tag: str
    text: str = ""  # as typed
    value: Any = None
    options: tuple[Any, ...] = ()  # the values that it may have, when it fits several
    trouble: str = ""  # why it cannot be used
    guessed: bool = False  # read through a typing error
    lead: str = ""  # the words before it that change nothing
    whole: tuple[date, ...] = ()  # the dates as they were said, with those beyond the plan

    def tagged(self, tag: str, value: Any = None) -> "Word":
        return replace(self, tag=tag, value=value)


class Doubt(Exception):
    """A question back. Each choice is a sentence that answers it."""

    def __init__(self, question: str, choices: Iterable[str] = ()) -> None:
        super().__init__(question)
        self.question, self.choices = question, tuple(choices)


class Hindrance(Doubt):
    """The sentence is clear, but the plan as it stands does not allow it."""


def typed(words: Iterable[Word]) -> str:
    pieces = [piece for word in words for piece in (word.lead, word.text)]
    return re.sub(r"(?<=') | (?=[,.']\B|'s\b)", "", " ".join(filter(None, pieces)))


def merged(words: list[Word], span: tuple[int, int], tag: str, value: Any, **more: Any) -> None:
    """Replace a run of words by one."""
    first, *others = words[span[0] : span[1]]
    words[span[0] : span[1]] = [
        Word(tag, typed([replace(first, lead=""), *others]), value, lead=first.lead, **more)
    ]


def tag_at(words: list[Word], place: int) -> str:
    return words[place].tag if 0 <= place < len(words) else ""


_LETTERS: dict[str, str] = {}
_UNUSED = count(ord("\n") + 1)  # "." and "$" treat a line break apart


def _letter(tag: str) -> str:
    """One character for each tag. A first sentence compiles many patterns, and short ones compile fast."""
    return _LETTERS.get(tag) or _LETTERS.setdefault(tag, chr(next(_UNUSED)))


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    spelt = re.sub(r"[A-Z]+", lambda tag: rf"\u{ord(_letter(tag[0])):04x}", pattern)
    return re.compile(spelt.replace("_", ".").replace(" ", ""))


def search(pattern: str, words: list[Word] | tuple[Word, ...], start: int = 0) -> tuple[int, int] | None:
    """The first run of words that fits a regular expression of tags, in which `_` is any one word."""
    found = _compiled(pattern).search("".join(_letter(word.tag) for word in words[start:]))
    return (start + found.start(), start + found.end()) if found else None


def runs(pattern: str, words: list[Word]) -> Iterator[tuple[int, int]]:
    """Each run that fits, from left to right. The caller may merge it into one word."""
    start = 0
    while span := search(pattern, words, start):
        yield span
        start = span[0] + 1


@dataclass(frozen=True)
class Clause:
    """The words of one request."""

    words: tuple[Word, ...]

    @cached_property
    def tags(self) -> frozenset[str]:
        return frozenset(word.tag for word in self.words)

    @cached_property
    def core(self) -> tuple[Word, ...]:
        """Without articles, most prepositions, courtesies and unknown words."""
        return tuple(word for word in self.words if word.tag not in _SMALL)

    def has(self, tags: str) -> bool:
        """Whether any of these space-separated tags is there."""
        return not self.tags.isdisjoint(tags.split())

    def only(self, tags: str) -> bool:
        return {word.tag for word in self.core} <= set(tags.split())

    def find(self, pattern: str) -> tuple[Word, ...]:
        """The first core words that fit, or none."""
        span = search(pattern, self.core)
        return self.core[span[0] : span[1]] if span else ()

    def says(self, pattern: str) -> tuple[Word, ...]:
        """Like `find`, with the small words in."""
        span = search(pattern, self.words)
        return self.words[span[0] : span[1]] if span else ()

    def all(self, tags: str) -> list[Word]:
        wanted = tags.split()
        return [word for word in self.words if word.tag in wanted]

    def values(self, tags: str) -> list[Any]:
        return list(dict.fromkeys(word.value for word in self.all(tags) if word.value is not None))

    def first(self, tags: str) -> Any:
        return next(iter(self.values(tags)), None)

    def without(self, tags: str) -> "Clause":
        return Clause(tuple(word for word in self.words if word.tag not in tags.split()))

    def cut(self, tags: str) -> tuple["Clause", "Clause"]:
        """The words before the first of these tags, and those after it."""
        place = next((n for n, word in enumerate(self.words) if word.tag in tags.split()), len(self.words))
        return Clause(self.words[:place]), Clause(self.words[place + 1 :])

    def parts(self, tags: str) -> list["Clause"]:
        """Cut before each of these tags."""
        starts = [n for n, word in enumerate(self.words) if not n or word.tag in tags.split()]
        return [Clause(self.words[a:b]) for a, b in pairwise([*starts, len(self.words)])]

    def __add__(self, more: Iterable[Word]) -> "Clause":
        return Clause((*self.words, *more))

    @property
    def text(self) -> str:
        return typed(self.words)

    @property
    def people(self) -> list[str]:
        return self.values("PERSON")

    @property
    def shifts(self) -> list[str]:
        return list(dict.fromkeys(code for codes in self.values("SHIFT") for code in codes))

    @property
    def dates(self) -> list[date]:
        return sorted({day for days in self.values("DATE") for day in days})

    @property
    def whole_dates(self) -> list[date]:
        """With the days that were said and lie after the plan."""
        words = (word for word in self.words if word.tag == "DATE" and word.value)
        return sorted({*self.dates, *(day for word in words for day in word.whole if day > max(word.value))})

    @property
    def negated(self) -> bool:
        return self.has("NOT NEVER NOBODY DISLIKE")
