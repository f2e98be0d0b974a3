"""OpenDocument spreadsheets. Repeated rows and cells are only expanded within the limits."""

import re
from datetime import date, datetime

from importers import limits
from importers.formats.archive import Archive, encrypted, too_many_files
from importers.pages import Book, Cells, Merge, Page, filled, formatted
from templates.dates import EPOCH_1900
from templates.values import Cell, Percent, Unreadable

_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_CELLS = ("table:table-cell", "table:covered-table-cell")
_ASIDES = ("office:annotation", "draw:frame", "draw:custom-shape")


class _Content:
    def __init__(self, name: str, allowance: limits.Allowance) -> None:
        self.name, self.allowance = name, allowance
        self.sheets: list[tuple[str, Cells, list[Merge]]] = []
        self.epoch = EPOCH_1900
        self.row = self.column = self.repeats = self.aside = 1
        self.current: dict[int, Cell] = {}
        self.attributes: dict[str, str] = {}
        self.lines: list[str] = []
        self.open = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self.attributes, self.lines, self.aside = attributes, [], 0
        elif tag in _ASIDES:
            self.aside += 1
        elif tag == "text:p" and not self.aside:
            self.lines.append("")
            self.open = True
        elif tag in ("text:s", "text:tab", "text:line-break"):
            self.characters("\n" if tag == "text:line-break" else " ")
        elif tag == "table:table-row":
            self.current, self.column = {}, 1
            self.repeats = int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            self.sheets.append((attributes.get("table:name", ""), {}, []))
            self.row = 1
            if len(self.sheets) > limits.FILES:
                raise too_many_files(self.name)
        elif tag == "table:null-date":
            self.epoch = datetime.fromisoformat(attributes.get("table:date-value", "1899-12-30"))

    def characters(self, text: str) -> None:
        if self.open and len(self.lines[-1]) < 40_000:
            self.lines[-1] += text

    def end(self, tag: str) -> None:
        if tag == "text:p":
            self.open = False
        elif tag in _ASIDES:
            self.aside -= 1
        elif tag in _CELLS:
            self._cell(hidden=tag != _CELLS[0])
        elif tag == "table:table-row":
            if self.current:
                cells = self.sheets[-1][1]
                self.allowance.take_cells(len(self.current) * max(self.repeats, 1))
                if len(cells) + self.repeats > limits.ROWS or self.row > 1 << 20:
                    raise limits.too_many_cells()
                cells.update({self.row + step: self.current for step in range(self.repeats)})
            self.row += max(self.repeats, 1)

    def _cell(self, hidden: bool) -> None:
        repeats = max(int(self.attributes.get("table:number-columns-repeated", 1)), 1)
        if not hidden and filled(value := self._value()):
            if self.column + repeats > 16_385:
                raise limits.too_many_cells()
            self.current.update(dict.fromkeys(range(self.column, self.column + repeats), value))
            down, across = (
                int(self.attributes.get(f"table:number-{n}-spanned", 1)) for n in ("rows", "columns")
            )
            if down * across > 1:
                self.sheets[-1][2].append(
                    Merge(self.row, self.column, self.row + down - 1, self.column + across - 1)
                )
        self.column += repeats
        self.aside = 1

    def _value(self) -> Cell:
        attributes, text = self.attributes, "\n".join(self.lines)
        if attributes.get("calcext:value-type") == "error":
            return Unreadable(text or "#N/A")
        match attributes.get("office:value-type"):
            case "float" | "currency":
                return formatted(float(attributes["office:value"]), "number", self.epoch)
            case "percentage":
                return Percent(attributes["office:value"])
            case "boolean":
                return attributes["office:boolean-value"] == "true"
            case "date":
                instant = datetime.fromisoformat(attributes["office:date-value"]).replace(tzinfo=None)
                if instant.year < 1908:
                    return formatted((instant - self.epoch).total_seconds() / 86400, "time", self.epoch)
                timed = ":" in text or instant.hour or instant.minute
                return instant if timed else date(instant.year, instant.month, instant.day)
            case "time" if length := _DURATION.fullmatch(attributes["office:time-value"]):
                parts = zip(length.groups()[1:], (1, 24, 1440, 86400), strict=True)
                days = sum(float(part or 0) / per_day for part, per_day in parts)
                return formatted(-days if length[1] else days, "time", self.epoch)
            case None if "table:formula" in attributes and not self.lines:
                return Unreadable("=")
        return text or attributes.get("office:string-value")


def read_ods(archive: Archive, allowance: limits.Allowance) -> Book:
    manifest = "META-INF/manifest.xml"
    if manifest in archive and archive.count(manifest, b"encryption-data"):
        raise encrypted(archive.name)
    if archive.count("content.xml", b"<table:table-cell") > limits.CELLS:
        raise limits.too_many_cells()
    content = _Content(archive.name, allowance)
    archive.parse(archive.chunks("content.xml"), content.start, content.end, content.characters)

    def page(name: str, cells: Cells, merges: list[Merge]) -> Page:
        return Page(name, lambda: (cells, merges), allowance)

    return Book(archive.name, [page(*sheet) for sheet in content.sheets], content.epoch)
