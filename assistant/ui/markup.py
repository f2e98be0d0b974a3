"""Showing what users typed. Streamlit reads Markdown almost everywhere, so their text goes through here."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any, Literal

import streamlit as st

from planning import wording

Tone = Literal["good", "bad", "warn", "plain"]
_MARKS = {"good": "✓", "bad": "✕", "warn": "!", "plain": "i"}
# Links, e-mail addresses, emoji codes and arrows are found even in escaped text, unless a joiner splits them.
_STILL_FOUND = re.compile(r"(?<=:)(?=[^\s\d])|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-=>])", re.I)
# A joiner also undoes what opens a heading, a list, a quotation, a tag or an entity.
_OPENERS = re.compile(r"^(?=[\s#>+=|:-]|\d+[.)](?:\s|$))|(?<=[<&])(?=\S)|(?<=:)(?=\w+:)", re.M)
# Only these need a backslash, which Streamlit leaves in the label that a screen reader is given.
_ACTIVE = re.compile(r"[\\`*\[\]{}~$]|(?<![^\W_])_|_(?![^\W_])")


class Html(str):
    """Markup that is already safe."""


def inert(text: str) -> str:
    """For a label, a toast or an alert: Markdown that shows this text as it is."""
    text = _OPENERS.sub("\u2060", _STILL_FOUND.sub("\u2060", text))
    return _ACTIVE.sub(r"\\\g<0>", text).replace("\n", "  \n")


def spoken(text: str) -> str:
    """For a label that only a screen reader is given: it has no backslash, whatever the text."""
    return inert(" ".join(_ACTIVE.sub(" ", text).split()))


def tag(name: str, *content: Any, kind: str = "") -> Html:
    """An element of class `kind`. Its content is escaped, unless `tag` made it."""
    inside = "".join(part if isinstance(part, Html) else escape(_said(part)) for part in content)
    return Html(f'<{name} class="{escape(kind)}">{inside}</{name}>'.replace("\n", "<br>"))


def _said(value: Any) -> str:
    return "" if value is None else wording.number(value) if isinstance(value, float) else str(value)


def write(text: str, kind: str = "") -> None:
    st.html(tag("div", text, kind=f"wp-text {kind}"))


def hint(text: str) -> None:
    write(text, "wp-soft")


def heading(text: str, number: int | None = None) -> None:
    st.html(tag("div", tag("b", number) if number else "", text, kind="wp-heading"))


def chip(text: str, tone: Tone = "plain") -> Html:
    """A short status. Its mark says what its colour says."""
    mark = tag("b", _MARKS[tone]) if tone != "plain" else ""
    return tag("span", mark, text, kind=f"wp-chip wp-{tone}")


def notice(tone: Tone, title: str, lines: Iterable[str] = (), footer: str = "") -> None:
    items = [tag("li", line) for line in lines]
    body = tag("div", tag("strong", title), tag("ul", *items) if items else "", tag("div", footer))
    st.html(tag("div", tag("b", _MARKS[tone]), body, kind=f"wp-notice wp-{tone}"))


def table(columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """A table to read: its cells wrap, and it scrolls when it is long."""
    head = tag("thead", tag("tr", *(tag("th", column) for column in columns)))
    body = tag("tbody", *(tag("tr", *(tag("td", cell) for cell in row)) for row in rows))
    st.html(tag("div", tag("table", head, body), kind="wp-table"))
