"""Choosing people or shifts by name, and patterns of shifts."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Self

from planning.language import Language, _
from planning.selectors.names import Names
from planning.selectors.notation import Notation, NotationError, halves, joined, quote, split, unquote
from planning.text import fold

ALL, ANY, WORK, OFF, LEAVE, EACH = "All", "Any", "Work", "Off", "Leave", "Each"
# Each keyword with its French, then what else people type for it. No name may be an English keyword.
KEYWORDS = {
    ALL: ("Tous", "toutes", "tout", "everyone", "everybody", "tout le monde", "all staff", "all shifts"),
    ANY: ("Indifférent", "anything", "n'importe", "peu importe", "*"),
    WORK: ("Travail", "working", "travaillé"),
    OFF: ("Repos", "day off", "rest", "free", "libre"),
    LEAVE: ("Congé", "congés", "vacation", "vacances", "annual leave"),
    EACH: ("Chaque", "chacun", "every", "each shift"),
}
_SPELLINGS = {fold(word): keyword for keyword, words in KEYWORDS.items() for word in (keyword, *words)}


def keyword(text: str) -> str | None:
    """The keyword that this text spells, in either language."""
    return _SPELLINGS.get(fold(text))


@dataclass(frozen=True)
class Pick(Notation):
    """The union of `include`, less `exclude`. Items are names, groups or keywords. Empty is the default."""

    include: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()

    @classmethod
    def of(cls, *names: str) -> Self:
        return cls(names)

    @classmethod
    def parse(cls, text: str, known: Collection[str] | None = None) -> Self:
        """Read a list. With `known`, items take the spelling of the name or keyword that they fit.

        An item that fits nothing stays as typed, for validation to report.
        """
        if known is None:
            kept, dropped = halves(split(text, ",|"))
            return cls(tuple(map(unquote, kept)), tuple(map(unquote, dropped)))
        names = Names.of(known)
        if name := names.find(text.strip()):
            return cls((name,))

        def spelt(item: str) -> str:
            bare = unquote(item)
            return names.find(bare) or keyword(bare) or bare

        kept, dropped = halves(split(text, ",;|\n"), names)
        return cls(tuple(map(spelt, kept)), tuple(map(spelt, dropped)))

    def text(self, language: Language = "en", known: Collection[str] = (), separator: str = ", ") -> str:
        """A keyword stays English where its French is one of the `known` names."""

        def word(item: str) -> str:
            if language == "fr" and item in KEYWORDS and not Names.of(known).find(KEYWORDS[item][0]):
                return KEYWORDS[item][0]
            return quote(item)

        return joined([*map(word, self.include)], [*map(word, self.exclude)], language, separator)

    def __bool__(self) -> bool:
        return bool(self.include or self.exclude)

    @property
    def items(self) -> tuple[str, ...]:
        return self.include + self.exclude

    def bits(self, meaning: Callable[[str], int], default: int, everything: int) -> int:
        """The chosen set as a bit mask. `default` is for an empty cell; a bare `not` cuts `everything`."""
        chosen = 0 if self.include else everything if self.exclude else default
        for item in self.include:
            chosen |= meaning(item)
        for item in self.exclude:
            chosen &= ~meaning(item)
        return chosen


@dataclass(frozen=True)
class Patterns(Notation):
    """Sequences of shifts: `>` leads to the next period, `|` means either, `;` separates sequences."""

    sequences: tuple[tuple[Pick, ...], ...] = ()

    @classmethod
    def parse(cls, text: str, known: Collection[str] | None = None) -> Self:
        if known is not None and '"' not in text:
            text = text.replace("->", ">")
        sequences = []
        for sequence in split(text, ";\n"):
            steps = [Pick.parse(step, known) for step in split(sequence, ">→")]
            bare = re.sub(r'"[^"]*"', "x", sequence)
            if not all(steps) or re.search(r"(?:^|[>→])\s*(?:[>→]|$)", bare):
                raise NotationError(
                    _("'{text}' has an empty step. Write a shift on each side of '>', as in N > Off.").format(
                        text=sequence
                    )
                )
            sequences.append(tuple(steps))
        return cls(tuple(sequences))

    def text(self, language: Language = "en", known: Collection[str] = ()) -> str:
        return "; ".join(" > ".join(step.text(language, known, "|") for step in s) for s in self.sequences)

    def __bool__(self) -> bool:
        return bool(self.sequences)
