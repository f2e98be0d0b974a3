"""Which language the command line speaks."""

import os
from collections.abc import Sequence
from itertools import pairwise

from planning.language import LANGUAGES, Language


def asked_language(arguments: Sequence[str]) -> Language | None:
    """--language, or else WARDPLAN_LANGUAGE. Read before the arguments are parsed, so --help obeys it."""
    asked = [value for flag, value in pairwise(arguments) if flag == "--language"]
    asked += [argument.partition("=")[2] for argument in arguments if argument.startswith("--language=")]
    wanted = (asked[-1] if asked else os.environ.get("WARDPLAN_LANGUAGE", "")).lower()
    return next((language for language in LANGUAGES if language == wanted), None)
