"""What the notations share: lists with quotes, and being stored as text."""

import re
from collections.abc import Iterable
from typing import Any, Self

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from planning.language import Language, _
from planning.selectors.names import Names


class NotationError(ValueError):
    """Text that cannot be read. The message gives the cause and the cure; the caller adds the cell."""


class Notation:
    @classmethod
    def parse(cls, text: str) -> Self:
        raise NotImplementedError

    def text(self, language: Language = "en") -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.text()

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        from_text = core_schema.no_info_after_validator_function(cls.parse, core_schema.str_schema())
        return core_schema.json_or_python_schema(
            from_text,
            core_schema.no_info_wrap_validator_function(
                lambda value, read: value if isinstance(value, cls) else read(value), from_text
            ),
            serialization=core_schema.to_string_ser_schema(),
        )


def split(text: str, separators: str = ",") -> list[str]:
    """The non-empty pieces between separators that stand outside double quotes. Quotes stay on."""
    pieces, quoted = [""], False
    for letter in text:
        quoted ^= letter == '"'
        if letter in separators and not quoted:
            pieces.append("")
        else:
            pieces[-1] += letter
    if quoted:
        raise NotationError(_("a double quote is never closed. Close it, or remove it."))
    return [piece.strip() for piece in pieces if piece.strip()]


def unquote(item: str) -> str:
    return item[1:-1].replace('""', '"') if len(item) > 1 and item[0] == item[-1] == '"' else item


NEGATION = re.compile(r'(?:^|\s+)(?:but not|not|except|sauf|pas|hors)\s+(?=[^"]*(?:"[^"]*"[^"]*)*$)', re.I)


def quote(item: str, always: bool = False) -> str:
    """The item, in double quotes if a list or a pattern would otherwise misread it."""
    plain = not re.search(r'[,;|>"\n→]|^[-–—]$', item) and not NEGATION.search(item) and item == item.strip()
    return item if plain and not always else '"' + item.replace('"', '""') + '"'


def parse_list(text: str) -> tuple[str, ...]:
    """A plain list of names."""
    return tuple(unquote(item) for item in split(text, ",;\n"))


def list_text(items: Iterable[str]) -> str:
    return ", ".join(map(quote, items))


def halves(items: list[str], whole: Names | None = None) -> tuple[list[str], list[str]]:
    """The items before the first `not`, and those after it. Names in `whole` are never cut."""
    kept: list[str] = []
    dropped: list[str] = []
    into = kept
    for item in items:
        first, *others = [item] if whole and whole.find(item) else NEGATION.split(item)
        if first:
            into.append(first)
        if others:
            into = dropped
            into.extend(filter(None, others))
    return kept, dropped


def joined(kept: list[str], dropped: list[str], language: Language, separator: str = ", ") -> str:
    """The inverse of `halves`."""
    if dropped:
        kept = [*kept, f"{'sauf' if language == 'fr' else 'not'} {dropped[0]}", *dropped[1:]]
    return separator.join(kept)
