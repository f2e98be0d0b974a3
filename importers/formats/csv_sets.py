"""A set of CSV files, one a sheet. The files share their code page and their separator where in doubt."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import PurePosixPath

from importers import limits
from importers.pages import Book, Page
from planning.faults import Fault, InputError
from planning.language import _
from templates.plan_sheet import SETTING, VALUE
from templates.sheets import TEMPLATES
from templates.values import Unreadable
from templates.words import Lexicon

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "àâäáãåæçéèêëíìîïñóòôöõøœúùûüÿß"
_PUNCTUATION = "’‘“”«»–—…€°·\N{NO-BREAK SPACE}"
# Each code page with the letters that its users write. The first wins a tie.
_CODE_PAGES = {
    "cp1252": _WESTERN + "šž",
    "cp1250": "ąćęłńóśźżáčďéěíňřšťúůýžőűöüăâîşţľôđ",
    "cp1251": "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє",
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_SEPARATORS = ",;\t|"
_GUARD = re.compile(r"'+[=+\-@\t\r]")  # the apostrophe that keeps a spreadsheet from running the text
_ERRORS = ("#REF!", "#N/A", "#VALUE!", "#VALEUR!", "#DIV/0!", "#NAME?", "#NOM?", "#NUM!", "#NULL!")
_COLUMNS = [column.name for t in TEMPLATES.values() for sheet in t.sheets for column in sheet.columns]
_HEADERS = Lexicon((word, word) for word in (SETTING, VALUE, *_COLUMNS))


def unicode_text(data: bytes) -> str | None:
    """The text, if it is in one of Unicode's encodings."""
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "utf-8-sig")
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if encoding == "utf-8-sig" and max(even, odd) > len(data[:2000]) / 5:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    with suppress(UnicodeError):
        return data.decode(encoding)
    return None


def _decoded(data: bytes, page: str) -> str:
    """A file that was edited in two programs can be UTF-8 but for a few letters."""
    text = data.decode("utf-8-sig", "surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    if len(re.findall("[\xa0-\u017f]", text[:200_000])) < len(stray.findall(text[:200_000])):
        return data.decode(page, "replace")
    return stray.sub(lambda match: bytes([ord(match[0]) - 0xDC00]).decode(page, "replace"), text)


def code_page(data: bytes) -> str:
    """The code page under which the accented words look most like words."""
    words = [
        word for word in set(data[:500_000].split()) if not word.isascii() and unicode_text(word) is None
    ]
    sample = b" ".join(words)

    def oddness(page: str) -> int:
        text, usual = sample.decode(page, "replace"), _CODE_PAGES[page] + _PUNCTUATION
        strange = sum(not letter.isascii() and letter.lower() not in usual for letter in text)
        mixed = re.findall("[a-z][À-ÞŁŚŠŹŻŽ«»“”…°·]+[a-z]|[a-zA-Z][а-я]|[а-я][a-z]|[à-ÿ]{3}", text)
        return strange + len(mixed)

    return min(_CODE_PAGES, key=oddness)


def is_text(data: bytes) -> bool:
    start = data[:4000]
    text = unicode_text(start) or unicode_text(start[:-2]) or start.decode("latin-1")
    return len(re.findall(r"[\x00-\x08\x0e-\x19]", text)) <= 1 + len(text) // 50


def _scores(text: str) -> dict[str, tuple[int, int]]:
    """For each separator, the most headers that it brings out in a line, and how often it occurs."""
    scores = {}
    for separator in _SEPARATORS:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows += islice(csv.reader(io.StringIO(text[:50_000], newline=None), delimiter=separator), 40)
        headers = max((sum(bool(_HEADERS.find(cell)) for cell in row[:60]) for row in rows), default=0)
        scores[separator] = (headers, sum(len(row) > 1 for row in rows))
    return scores


def _cell(text: str) -> str:
    if text[:1] not in "'=#":
        return text
    if text in _ERRORS:
        return Unreadable(text)
    if forced := re.fullmatch(r'="([^"]*)"', text):
        return forced[1]
    return text[1:] if _GUARD.match(text) else text


def _lines(text: str, separator: str) -> Iterator[str]:
    """One line at a time, without the spaces that people leave after a quoted cell."""
    padded = re.compile(f'(?<=[^"]") +(?=[{separator}]|$)')
    for match in re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text):
        line = match[0].rstrip("\r\n")
        if len(line) > limits.MEGABYTE:
            raise limits.too_many_cells()
        yield (padded.sub("", line) if '" ' in line else line) + "\n"


def _rows(text: str, separator: str, name: str) -> Iterator[list[str]]:
    # Strict reading finds a quote that is never closed, which would swallow the rest of the file.
    reader = csv.reader(_lines(text, separator), delimiter=separator, skipinitialspace=True, strict=True)
    line = 0
    try:
        for row in reader:
            line = reader.line_num
            yield [_cell(cell) if cell else cell for cell in row] if any(row) else []
    except csv.Error as error:
        message = _("a double quote is out of place in line {line}. Close it, or remove it.")
        raise InputError([Fault(text=message.format(line=line + 1), sheet=name)]) from error


def read_csv_set(files: Sequence[tuple[str, bytes]], name: str, allowance: limits.Allowance) -> Book:
    for _file, data in files:  # counted before anything is decoded
        lines = max(data.count(b"\n"), data.count(b"\r"))
        if lines > 1 << 21 or sum(map(data.count, _SEPARATORS.encode())) > 20 * limits.CELLS:
            raise limits.too_many_cells()
    book, texts = Book(name, []), [unicode_text(data) for _file, data in files]
    if legacy := [data for (_file, data), text in zip(files, texts, strict=True) if text is None]:
        page = code_page(b" ".join(data[:100_000] for data in legacy))
        texts = [
            t if t is not None else _decoded(data, page) for (_f, data), t in zip(files, texts, strict=True)
        ]
        message = _(
            "the text is not in UTF-8, and was read in the code page {page}. "
            "If accents look wrong, save it as CSV UTF-8."
        )
        book.remarks.append(Fault(text=message.format(page=page), blocking=False))
    scores = [_scores(text or "") for text in texts]
    votes = Counter(max(score, key=score.__getitem__) for score in scores if max(score.values())[0] > 1)
    for (file, _data), text, score in zip(files, texts, scores, strict=True):
        text, title = (text or "").rstrip("\x1a\x00"), PurePosixPath(file).stem
        merits = {s: (headers if headers > 1 else 0, votes[s], uses) for s, (headers, uses) in score.items()}
        separator = max(merits, key=merits.__getitem__)
        if declared := re.match(r'"?sep=([,;\t|])"?\r?\n', text):
            text, separator = text[declared.end() :], declared[1]
        book.pages.append(Page.of(title, _rows(text, separator, title), allowance))
    return book
