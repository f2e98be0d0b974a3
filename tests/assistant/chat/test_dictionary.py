import pytest
from spellchecker import SpellChecker

from assistant.chat.dictionary import is_common, uses


@pytest.mark.parametrize(
    ("language", "words"), [("en", ["card", "huge", "nigh", "zzqx"]), ("fr", ["carte", "été", "zzqx"])]
)
def test_counts_are_those_of_the_library(language, words):
    library = SpellChecker(language=language)
    assert [uses(word, language) for word in words] == [library[word] for word in words]


def test_a_rare_short_word_counts_as_a_slip():
    assert [is_common(word, "en") for word in ("card", "nigh", "zzqx")] == [True, False, False]
