"""Excel's old .xls, through xlrd, which also gives number formats, errors and merged ranges."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import xlrd

from importers import limits
from importers.formats.archive import damaged, encrypted
from importers.formats.xlsx import look_of
from importers.pages import Book, Cells, Merge, Page, filled, formatted
from planning.faults import InputError
from templates.dates import EPOCH_1900, EPOCH_1904
from templates.values import Cell, Unreadable


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # xlrd meets a damaged file with errors of every type
        raise (encrypted if "encrypted" in str(error) else damaged)(name) from error


def read_xls(data: bytes, name: str, allowance: limits.Allowance) -> Book:
    if "EncryptedPackage".encode("utf-16-le") in data:  # an .xlsx with a password lies in such a container
        raise encrypted(name)
    allowance.take_bytes(len(data) * 8)  # about what it would unpack to as .xlsx, and as slow to read
    with _reading(name):
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
        codes = [getattr(book.format_map.get(style.format_key), "format_str", "") for style in book.xf_list]
    looks = [look_of(code or "") for code in codes]
    epoch = EPOCH_1904 if book.datemode else EPOCH_1900

    def value(cell: xlrd.sheet.Cell) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
                look = looks[cell.xf_index]
                dated = cell.ctype == xlrd.XL_CELL_DATE and look == "number"
                return formatted(float(cell.value), "date" if dated else look, epoch)
            case xlrd.XL_CELL_BOOLEAN:
                return bool(cell.value)
            case xlrd.XL_CELL_ERROR:
                return Unreadable(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        return cell.value

    def load(index: int) -> tuple[Cells, list[Merge]]:
        with _reading(name):
            sheet, cells = book.sheet_by_index(index), {}
            for row in range(sheet.nrows):
                columns = [column for column, cell in enumerate(sheet.row_values(row)) if cell != ""]
                allowance.take_cells(len(columns))
                values = {column + 1: value(sheet.cell(row, column)) for column in columns}
                if kept := {column: cell for column, cell in values.items() if filled(cell)}:
                    cells[row + 1] = kept
            merges = [
                Merge(top + 1, left + 1, bottom, right) for top, bottom, left, right in sheet.merged_cells
            ]
            book.unload_sheet(index)
        return cells, merges

    pages = [Page(title, partial(load, n), allowance) for n, title in enumerate(book.sheet_names())]
    return Book(name, pages, epoch)
