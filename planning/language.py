"""The language that messages are written in.

Messages are English in the source. Every `.po` file in `locale/<language>/` translates some of them.
Fill placeholders after translating: `_("{name} is away").format(name=name)`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "fr"]
LANGUAGES: tuple[Language, ...] = ("en", "fr")
LOCALE = Path(__file__).parent / "locale"

_current: ContextVar[Language] = ContextVar("language", default="en")


def current() -> Language:
    return _current.get()


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Write messages in this language, in this thread, until the block ends."""
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


@cache
def catalogue(language: Language) -> dict[str, tuple[str, ...]]:
    """Each English message with its translated forms: one, or a singular and a plural."""
    if language == "en":
        return {}
    from babel.messages.pofile import read_po

    forms: dict[str, tuple[str, ...]] = {}
    for path in sorted((LOCALE / language).glob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file):
                key = message.id if isinstance(message.id, str) else message.id[0]
                texts = (message.string,) if isinstance(message.string, str) else tuple(message.string or ())
                if key and all(texts) and len(texts) > len(forms.get(key, ())):
                    forms[key] = texts
    return forms


def _(message: str) -> str:
    return catalogue(current()).get(message, (message,))[0]


def ngettext(singular: str, plural: str, count: float) -> str:
    forms = catalogue(current()).get(singular)
    if forms is None:
        return singular if count == 1 else plural
    return forms[0] if abs(count) < 2 else forms[-1]


def N_(message: str) -> str:
    """Mark a message that is translated later, where it is shown."""
    return message
