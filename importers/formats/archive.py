"""Zip archives and the XML inside them, read within the limits."""

import io
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from xml.parsers import expat

from importers import limits
from planning.faults import InputError
from planning.language import _

_CHUNK = 1 << 20
_BROKEN = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError)
_MALFORMED = (LookupError, ValueError, OverflowError)


def damaged(name: str) -> InputError:
    message = _("'{file}' is damaged or incomplete. Download or save it again, then try once more.")
    return InputError.saying(message.format(file=name))


def encrypted(name: str) -> InputError:
    message = _("'{file}' is encrypted with a password. Save a copy without the password, and use that.")
    return InputError.saying(message.format(file=name))


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Whatever is wrong inside a file, the planner can only do one thing about it."""
    try:
        yield
    except _BROKEN + _MALFORMED as error:
        raise damaged(name) from error


class Archive:
    def __init__(self, data: bytes, name: str, allowance: limits.Allowance) -> None:
        self.name = name
        if data.count(b"PK\x01\x02") > 20 * limits.FILES:  # listing them would already take too long
            raise too_many_files(name)
        with reading(name):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        entries = self._zip.infolist()
        if any(entry.flag_bits & 1 for entry in entries):
            raise encrypted(name)
        if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
            raise damaged(name)
        allowance.take_bytes(sum(entry.file_size for entry in entries))  # zipfile gives no more than these
        self.entries = {entry.filename.replace("\\", "/"): entry for entry in entries if not entry.is_dir()}
        self._by_case = {path.lower(): entry for path, entry in self.entries.items()}

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._by_case

    def chunks(self, path: str) -> Iterator[bytes]:
        with reading(self.name), self._zip.open(self._by_case[path.lower()]) as file:
            while chunk := file.read(_CHUNK):
                yield chunk

    def read(self, path: str) -> bytes:
        return b"".join(self.chunks(path))

    def count(self, path: str, *marks: bytes) -> int:
        """About how often the marks occur: far quicker than parsing, so a limit is met early."""
        return sum(chunk.count(mark) for chunk in self.chunks(path) for mark in marks)

    def parse(
        self,
        chunks: Iterable[bytes],
        start: Callable[[str, dict[str, str]], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        def refuse(*_declaration: object) -> None:
            raise damaged(self.name)  # no spreadsheet declares entities, and they can expand without end

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        with reading(self.name):
            for chunk in chunks:
                parser.Parse(chunk, False)
            parser.Parse(b"", True)

    def elements(self, path: str, *wanted: str) -> list[tuple[str, dict[str, str]]]:
        """The wanted elements of a small part with their attributes, all without namespace prefixes."""
        found = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            if (bare := tag.rpartition(":")[2]) in wanted:
                found.append((bare, {name.rpartition(":")[2]: value for name, value in attributes.items()}))

        if path in self:
            if self.count(path, b"<") > limits.CELLS:
                raise limits.too_many_cells()
            self.parse(self.chunks(path), start)
        return found


def too_many_files(name: str) -> InputError:
    message = _("'{file}' is over the limit of {most} files or sheets. Keep only those of one plan.")
    return InputError.saying(message.format(file=name, most=limits.FILES))
