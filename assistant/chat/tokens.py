"""Cutting a sentence into tokens. Names and the lexicon's phrases are cut the same way."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from planning.text import fold

_LETTER = r"[^\W\d_]"
_TOKEN = re.compile(
    r"\d{4}-\d\d-\d\d|\d\d?[.-]\d\d?[.-]\d{4}|\d\d?\.\d\d?\.\d\d\b|\d\d?/\d\d?(?:/\d{2,4})?(?!\d)"
    r"|\d\d?[:h.]\d\d(?!\d)|\d+[.,]\d(?= ?h)|\d+(?:st|nd|rd|th|ère|ere|er|re|i?[èe]me|e)\b|\d+"
    rf"|{_LETTER}+n't\b|(?:\b(?:[cdjlmnst]|\w*qu)'(?={_LETTER}))|'(?:s|d|ll|re|ve|m)\b|{_LETTER}+\d*"
    r"|<[-=]?>|↔|->|[-,.;:!?&+%/>@#\n→]",
    re.IGNORECASE,
)
_SHORTENED = {
    "'s": "s",
    "'d": "would",
    "'ll": "would",
    "'re": "are",
    "'ve": "have",
    "'m": "am",
    "<->": "swap",
    "<>": "swap",
    "<=>": "swap",
    "↔": "swap",
    "->": ">",
    "→": ">",
}
_PLAIN = str.maketrans("’‘`´–—‑", "''''---")


class Token(NamedTuple):
    key: str  # folded, and with French elisions undone
    text: str  # as typed
    hyphened: bool = False  # to the token before


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    word = (text.lower().strip() if text.isascii() else fold(text)) or ";"  # a line break
    if word in _SHORTENED:
        return _SHORTENED[word]
    if word.endswith("'"):
        return word[:-1] + "e"
    # Patient 007 is patient 7, and A0012 is A12.
    return re.sub(r"^([a-z]*)0+(?=\d+$)", r"\1", word.replace("'", ""))


def tokens(sentence: str) -> list[Token]:
    text = unicodedata.normalize("NFKC", sentence).translate(_PLAIN)
    found: list[Token] = []
    hyphened = False
    for match in _TOKEN.finditer(text):
        start, end = match.span()
        if match[0] == "-" and text[start - 1 : start].isalpha() and text[end : end + 1].isalpha():
            hyphened = True
            continue
        key = _key(match[0])
        if key == "se" and re.match(r"ils?\b", text[end:], re.IGNORECASE) and match[0].endswith("'"):
            key = "si"
        found.append(Token(key, match[0], hyphened))
        hyphened = False
    return found


@lru_cache(maxsize=1024)
def keys(phrase: str) -> tuple[str, ...]:
    if phrase.replace(" ", "").isalpha():  # most of the lexicon, which must load fast
        return tuple((phrase.lower() if phrase.isascii() else fold(phrase)).split())
    return tuple(token.key for token in tokens(phrase))
