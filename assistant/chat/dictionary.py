"""The everyday words of each language, which are no typing errors even where the lexicon lacks them."""

import gzip
import re
from functools import cache
from importlib.resources import files

from planning.language import Language

# Uses in the library's corpus, about two in a million words. A rarer word is more often a slip: nigh, sift.
_COMMON: dict[Language, int] = {"en": 4000, "fr": 400}


@cache
def _counts(language: Language) -> bytes:
    """Left as JSON text: `SpellChecker` takes longer to load it than a sentence may take to read."""
    return gzip.decompress((files("spellchecker") / "resources" / f"{language}.json.gz").read_bytes())


def uses(word: str, language: Language) -> int:
    found = re.search(b'"' + re.escape(word.lower().encode()) + rb'": ?(\d+)', _counts(language))
    return int(found[1]) if found else 0


def is_common(word: str, language: Language) -> bool:
    """A slip seldom turns a long word into another, however rare."""
    return uses(word, language) >= (1 if len(word) > 7 else _COMMON[language])
