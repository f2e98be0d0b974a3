"""Comparing what people type."""

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_PLAIN = str.maketrans(
    {"’": "'", "‘": "'", "–": "-", "—": "-", "‑": "-", "−": "-", "œ": "oe", "æ": "ae", "ł": "l", "ø": "o"}
)


@lru_cache(maxsize=65536)
def fold(text: str) -> str:
    """The text without case, accents, invisible marks or stray spaces."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN))
    return " ".join("".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf")).split())


def find(text: str, known: Iterable[str]) -> str | None:
    """The known name that this text spells: exactly, or else up to `fold` if only one fits."""
    names = list(known)
    if text in names:
        return text
    folded = fold(text)
    fitting = {name for name in names if fold(name) == folded}
    return fitting.pop() if len(fitting) == 1 else None


def nearest(text: str, known: Iterable[str]) -> str | None:
    """The known name that was probably meant, for a "Did you mean"."""
    from rapidfuzz import fuzz, process

    match = process.extractOne(text, list(known), scorer=fuzz.WRatio, processor=fold, score_cutoff=72)
    return match[0] if match else None
