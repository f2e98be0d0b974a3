"""Excel's .xlsx and .xlsm, transitional or strict.

The sheets are streamed here because no library gives, in one bounded pass, all that a planner's file needs:
merged ranges, percentages, error values, and formulas that have no stored result.
"""

import posixpath
import re
from datetime import date, datetime, time
from functools import cache, partial

from importers import limits
from importers.formats.archive import Archive, damaged, reading, too_many_files
from importers.pages import Book, Cells, Look, Merge, Page, filled, formatted
from templates.dates import EPOCH_1900, EPOCH_1904
from templates.values import Cell, Unreadable

_BUILT_IN: dict[int, Look] = {
    **dict.fromkeys((9, 10), "percent"),
    **dict.fromkeys((14, 15, 16, 17, *range(27, 32), 36, *range(50, 59)), "date"),
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "time"),
    22: "datetime",
}
# Sheets claim up to a million styled, empty rows. Cutting them out is much quicker than parsing them.
_EMPTY_CELL = re.compile(rb'<c r="[^<>]*/>')
_EMPTY_ROW = re.compile(rb'<row r="[^<>]*(?:/>|></row>)')
_ESCAPE = re.compile(r"_x([0-9A-Ca-cEeFf][0-9A-Fa-f]{3})_")


def look_of(code: str) -> Look:
    """What a number format makes of a number."""
    bare = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*]|general|am/pm', "", code.lower())
    day, hour = re.search("[dy]|mmm", bare), re.search("[hs]", bare)
    if day:
        return "datetime" if hour else "date"
    return "time" if hour else "percent" if "%" in bare else "number"


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _place(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters)


def _iso(text: str) -> Cell:
    if "-" not in text:
        return time.fromisoformat(text).replace(tzinfo=None)
    return datetime.fromisoformat(text).replace(tzinfo=None) if "T" in text else date.fromisoformat(text)


class _Text:
    """Gathers the text of strings and values, without phonetic guides or formulas."""

    def __init__(self) -> None:
        self.text, self.open, self.muted = "", False, False

    def characters(self, text: str) -> None:
        if self.open and len(self.text) < 40_000:
            self.text += text


class _Strings(_Text):
    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []

    def start(self, tag: str, _attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.muted |= tag == "rPh"
        self.open = tag == "t" and not self.muted

    def end(self, tag: str) -> None:
        self.open = False
        if tag.rpartition(":")[2] == "si":
            self.strings.append(_unescaped(self.text))
            self.text, self.muted = "", False


class _Sheet(_Text):
    def __init__(self, strings: list[str], looks: dict[str, Look], epoch: datetime) -> None:
        super().__init__()
        self.strings, self.looks, self.epoch = strings, looks, epoch
        self.cells: Cells = {}
        self.merges: list[Merge] = []
        self.row = self.column = 0
        self.attributes: dict[str, str] = {}
        self.formula = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self.attributes, self.text, self.formula, self.muted = attributes, "", False, False
            reference = attributes.get("r")
            self.column = _column(reference.rstrip("0123456789")) if reference else self.column + 1
        elif tag in ("v", "t"):
            self.open = not self.muted
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            if len(self.cells) > limits.ROWS or not 0 < self.row <= 1 << 20:
                raise limits.too_many_cells()
        elif tag == "f":
            self.formula = True
        elif tag == "rPh":
            self.muted = True
        elif tag == "mergeCell" and ":" in attributes["ref"]:
            first, last = attributes["ref"].split(":")
            self.merges.append(Merge(*_place(first), *_place(last)))

    def end(self, tag: str) -> None:
        self.open = False
        if (tag == "c" or tag.endswith(":c")) and filled(value := self._value()):
            self.cells.setdefault(self.row, {})[self.column] = value

    def _value(self) -> Cell:
        kind, text = self.attributes.get("t", "n"), self.text
        if not text:
            return Unreadable("=") if self.formula and kind != "str" else None
        match kind:
            case "s":
                return self.strings[int(text)]
            case "n":
                return formatted(
                    float(text), self.looks.get(self.attributes.get("s", "0"), "number"), self.epoch
                )
            case "b":
                return text in ("1", "true")
            case "e":
                return Unreadable(text)
            case "d":
                return _iso(text)
        return _unescaped(text)


def _looks(archive: Archive, path: str) -> dict[str, Look]:
    """The look of each cell style, by its number."""
    formats, looks, inside = dict(_BUILT_IN), list[Look](), False
    for tag, attributes in archive.elements(path, "numFmt", "cellStyleXfs", "cellXfs", "xf"):
        if tag == "numFmt":
            formats[int(attributes["numFmtId"])] = look_of(attributes.get("formatCode", ""))
        elif tag != "xf":
            inside = tag == "cellXfs"
        elif inside:
            looks.append(formats.get(int(attributes.get("numFmtId", 0)), "number"))
    return {str(number): look for number, look in enumerate(looks)}


def _related(archive: Archive, part: str) -> list[tuple[str, str, str]]:
    """The id, the type and the path of each part that this one refers to."""
    folder, name = posixpath.split(part)
    links = archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
    paths = [posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/") for _tag, link in links]
    return [
        (a["Id"], a["Type"].rpartition("/")[2], path) for (_tag, a), path in zip(links, paths, strict=True)
    ]


def read_xlsx(archive: Archive, allowance: limits.Allowance) -> Book:
    with reading(archive.name):
        main = {kind: path for _id, kind, path in _related(archive, "")}["officeDocument"]
        related = _related(archive, main)
        parts = {kind: path for _id, kind, path in related}
        paths = {link: path for link, kind, path in related if kind == "worksheet"}
        listed = archive.elements(main, "workbookPr", "sheet")
        old_mac = any(attributes.get("date1904") in ("1", "true") for _tag, attributes in listed)
        epoch = EPOCH_1904 if old_mac else EPOCH_1900
        sheets = [(a["name"], paths[a["id"]]) for tag, a in listed if tag == "sheet" and a["id"] in paths]
        looks = _looks(archive, parts.get("styles", ""))
    if not sheets:
        raise damaged(archive.name)
    if len(sheets) > limits.FILES:
        raise too_many_files(archive.name)
    shared = _Strings()
    if (path := parts.get("sharedStrings", "")) in archive:
        if archive.count(path, b"<") > 4 * limits.CELLS:
            raise limits.too_many_cells()
        archive.parse(archive.chunks(path), shared.start, shared.end, shared.characters)

    def load(path: str) -> tuple[Cells, list[Merge]]:
        allowance.take_cells(archive.count(path, b"</v>", b"</is>", b":v>", b":is>", b"mergeCell "))
        sheet = _Sheet(shared.strings, looks, epoch)
        chunks = (_EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", chunk)) for chunk in archive.chunks(path))
        archive.parse(chunks, sheet.start, sheet.end, sheet.characters)
        return dict(sorted(sheet.cells.items())), sheet.merges

    return Book(archive.name, [Page(name, partial(load, path), allowance) for name, path in sheets], epoch)
