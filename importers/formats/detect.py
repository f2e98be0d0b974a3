"""Which format a file is in, and a clear refusal if it is none that can be read."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from importers import limits
from importers.formats.archive import Archive, damaged, encrypted, too_many_files
from importers.formats.csv_sets import is_text, read_csv_set
from importers.formats.ods import read_ods
from importers.formats.xlsx import read_xlsx
from importers.pages import Book
from planning.faults import Fault, InputError
from planning.language import _

WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xls", ".ods")
TEXTS = (".csv", ".tsv", ".txt")
_ZIP, _COMPOUND = b"PK", b"\xd0\xcf\x11\xe0"
_OTHER_FORMATS = {
    b"%PDF": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"{\\rtf": "RTF",
    b"\x1f\x8b": "gzip",
}
_OTHER_ARCHIVES = {
    "xl/workbook.bin": "Excel .xlsb",
    "Index/Document.iwa": "Numbers",
    "word/document.xml": "Word",
    "ppt/presentation.xml": "PowerPoint",
}


def suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def belongs(path: str) -> bool:
    """Whether a file in a folder or an archive may be part of a plan, and is no system's litter."""
    parts = PurePosixPath(path).parts
    return suffix(path) in WORKBOOKS + TEXTS and not any(p.startswith((".", "~$", "__MACOSX")) for p in parts)


def _other_format(name: str, kind: str) -> InputError:
    message = _(
        "'{file}' is in the {kind} format, which is not read. Save or export the plan as an .xlsx workbook."
    )
    return InputError.saying(message.format(file=name, kind=kind))


def _open_archive(data: bytes, name: str, allowance: limits.Allowance, nested: bool) -> Book:
    archive = Archive(data, name, allowance)
    if kind := next((kind for part, kind in _OTHER_ARCHIVES.items() if part in archive), None):
        raise _other_format(name, kind)
    if "encrypted-package" in archive:
        raise encrypted(name)
    if "[Content_Types].xml" in archive:
        return read_xlsx(archive, allowance)
    if "content.xml" in archive:
        if "mimetype" in archive and not archive.count("mimetype", b"spreadsheet"):
            raise _other_format(name, "OpenDocument")
        return read_ods(archive, allowance)
    if nested:
        raise damaged(name)
    paths = sorted(filter(belongs, archive.entries))
    if len(paths) > limits.FILES:
        raise too_many_files(name)
    limits.check_size(name, sum(archive.entries[path].file_size for path in paths))
    return open_book([(path, archive.read(path)) for path in paths], name, allowance)


def _check_text(data: bytes, name: str) -> None:
    if kind := next((kind for mark, kind in _OTHER_FORMATS.items() if data.startswith(mark)), None):
        raise _other_format(name, kind)
    start = data[:400].lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    if start.startswith((b"<?xml", b"<!doctype", b"<html", b"<table")):
        raise _other_format(name, "XML" if start.startswith(b"<?xml") else "HTML")
    if not is_text(data):
        message = _(
            "'{file}' is not a spreadsheet. Use an .xlsx, .xlsm, .xls or .ods workbook, or CSV files."
        )
        raise InputError.saying(message.format(file=name))


def open_book(
    files: Sequence[tuple[str, bytes]], name: str, allowance: limits.Allowance | None = None
) -> Book:
    """One workbook, an archive, or the CSV files of a set."""
    nested, allowance = allowance is not None, allowance or limits.Allowance()
    limits.check_size(name, sum(len(data) for _file, data in files))
    if len(files) > limits.FILES:
        raise too_many_files(name)
    if not files:
        raise InputError.saying(_("'{file}' holds no workbook and no CSV file.").format(file=name))
    if not any(data for _file, data in files):
        raise InputError.saying(_("'{file}' is empty. Save it again, then try once more.").format(file=name))
    packed = [file for file, data in files if data.startswith((_ZIP + b"\x03", _ZIP + b"\x05", _COMPOUND))]
    if packed and len(files) > 1:
        message = _("'{file}' is a workbook among other files. Give one workbook, or only CSV files.")
        raise InputError.saying(message.format(file=packed[0]))
    file, data = files[0]
    if packed and data.startswith(_ZIP):
        return _open_archive(data, file, allowance, nested)
    if packed:
        from importers.formats.xls import read_xls

        return read_xls(data, file, allowance)
    for file, data in files:
        _check_text(data, file)
    book = read_csv_set(files, name, allowance)
    for file in (file for file, _data in files if suffix(file) in WORKBOOKS):
        message = _("'{file}' is named like a workbook, but holds plain text. It was read as CSV.")
        book.remarks.append(Fault(text=message.format(file=file), blocking=False))
    return book
