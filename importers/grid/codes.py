"""A guess at what each code of a grid means: from the workbook's own legend, the code itself, or custom."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

from planning.language import N_, _
from planning.selectors import Interval, NotationError
from planning.selectors.clock import DAY
from planning.text import fold
from templates.cells.times import time_of_day
from templates.values import Cell, is_number, number, shown, tidy

Kind = Literal["shift", "leave", "sick", "training", "unavailable", "off"]
KINDS: dict[Kind, str] = {
    "shift": N_("A shift"),
    "leave": N_("Paid leave"),
    "sick": N_("Sick"),
    "training": N_("Training"),
    "unavailable": N_("Not available"),
    "off": N_("A day off"),
}
_ABSENCES: dict[Kind, re.Pattern[str]] = {
    "off": re.compile(r"\b(?:off|rest|free|repos|libre|wolne|frei|descanso|riposo|vrij)\b"),
    "sick": re.compile(r"sick|malad|zwolnienie|krank"),
    "training": re.compile(r"training|study|\bformation"),
    "leave": re.compile(r"leave|holiday|vacation|conge|vacances|urlop|urlaub|ferie|^(?:away|absente?)$"),
    "unavailable": re.compile(r"unavail|indispo|absen|niezatrud|kwarantanna"),
}
_USUAL_ABSENCES: dict[Kind, str] = {
    "off": "o x - . / 0 r rh rd do rp",
    "leave": "al a/l v ca cp c rtt u sl ml",
    "sick": "l4 cm",
}
_USUAL_SHIFTS = (
    ("d j day jour", N_("Day"), 7, 15),
    ("m am early matin", N_("Morning"), 7, 15),
    ("e s l pm late evening soir", N_("Evening"), 15, 23),
    ("n night nuit", N_("Night"), 23, 7),
    ("ld", N_("Long day"), 7, 19),
)
_NOT_WORKED = ("no", "non", "nie", "nein", "false", "faux")
_CLOCK = r"\d{1,2}(?:[:h.]\d\d|\d\d|h)?(?: ?[ap]m)?"
_INTERVAL = re.compile(rf"(?<![\d-]){_CLOCK} ?(?:[-–—]|to|à) ?{_CLOCK}(?![\d-])", re.I)


@dataclass(frozen=True)
class Meaning:
    code: str
    kind: Kind = "shift"
    name: str = ""
    start: int | None = None  # minutes from midnight
    end: int | None = None
    sure: bool = False  # the workbook says so itself
    same_as: str = ""  # another code of the grid, or a shift of the plan, whose meaning it takes


def _interval(text: str) -> Interval | None:
    with suppress(NotationError):
        return Interval.parse(match[0]) if (match := _INTERVAL.search(text)) else None
    return None


def _absence(text: str) -> Kind | None:
    return next((kind for kind, words in _ABSENCES.items() if words.search(fold(text))), None)


def _explained(code: str, cells: Sequence[Cell]) -> Meaning | None:
    """What the other cells of a legend's row say of the code."""
    texts = [tidy(cell) for cell in cells if isinstance(cell, str)]
    times, words = [], []
    for cell in cells:
        try:
            times.append(time_of_day(tidy(cell) if isinstance(cell, str) else cell))
        except NotationError:
            words.append(_INTERVAL.sub("", tidy(shown(cell))).strip(" ,:").removesuffix("()").strip())
    interval = next(filter(None, map(_interval, texts)), Interval(*times[:2]) if len(times) > 1 else None)
    name = next((word for word in words if len(word) > 2 and not is_number(word)), "")
    idle = any(fold(word) in _NOT_WORKED for word in words) or interval == Interval(0, DAY)
    if interval and not idle:
        return Meaning(code, "shift", name, interval.start, interval.end, sure=True)
    if kind := _absence(name):
        return Meaning(code, kind, name, sure=True)
    if idle:
        return Meaning(code, "unavailable", name)
    return (
        replace(_usual(name if _usual(name).start is not None else code), code=code, name=name)
        if name
        else None
    )


def _usual(code: str) -> Meaning:
    word = fold(code)
    if _INTERVAL.fullmatch(code) and (interval := _interval(code)):
        return Meaning(code, start=interval.start, end=interval.end, sure=True)
    if kind := next((k for k, codes in _USUAL_ABSENCES.items() if word in codes.split()), _absence(word)):
        return Meaning(code, kind)
    if is_number(code) and 4 <= number(code) <= 24:  # hours worked
        return Meaning(code, start=8 * 60, end=round((8 + number(code)) * 60) % DAY)
    for codes, name, start, end in _USUAL_SHIFTS:
        if word in codes.split():
            return Meaning(code, name=_(name), start=start * 60, end=end * 60)
    return Meaning(code)


def guess_meanings(codes: Iterable[str], legend: Iterable[dict[int, Cell]]) -> list[Meaning]:
    """`legend` holds the rows of the workbook that are not people of the grid."""
    said: dict[str, list[Sequence[Cell]]] = {}
    for row in legend:
        cells = list(row.values())
        for place, cell in enumerate(cells):
            if not isinstance(cell, str):
                continue
            if len(cells) <= 8 and place < 3:
                said.setdefault(fold(cell), []).append(cells[:place] + cells[place + 1 :])
            for entry in re.split(r"[;|\n]|, (?=\S+ ?[=:] )|(?<=\D: )(?=\S+ ?=)", cell[:1000]):
                if match := re.fullmatch(r"\s*(\S{1,8}?) ?(?:=|: | - )\s*(.+)", entry):
                    said.setdefault(fold(match[1]), []).append([match[2]])
    meanings: list[Meaning] = []
    first: dict[str, str] = {}
    for code in codes:
        found = [meaning for cells in said.get(fold(code), ())[:50] if (meaning := _explained(code, cells))]
        lone = found[0] if len(found) == 1 else _usual(code)  # a code in many rows is data, not a legend
        meaning = next((meaning for meaning in found if meaning.sure), lone)
        twin = first.setdefault(fold(code), code)
        meanings.append(replace(meaning, same_as=twin) if twin != code else meaning)
    return meanings
