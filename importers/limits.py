"""How much is read. Each limit is well above real use, and keeps a refusal quick and small."""

from planning.faults import InputError
from planning.language import _

MEGABYTE = 1_000_000
FILE_SIZE = 50 * MEGABYTE
UNPACKED_SIZE = 150 * MEGABYTE
FILES = 1000  # in a folder or an archive, and sheets in a workbook
CELLS = 1_000_000  # filled, in the sheets that are read
ROWS = 100_000  # filled, in one sheet
FAULTS = 200  # shown; the rest are counted


def figure(count: int) -> str:
    return f"{count:,}".replace(",", "\N{NO-BREAK SPACE}")


def check_size(name: str, size: int) -> None:
    if size > FILE_SIZE:
        message = _(
            "'{file}' is over the limit of {most} MB. Remove pictures and sheets that are not needed."
        )
        raise InputError.saying(message.format(file=name, most=FILE_SIZE // MEGABYTE))


def too_many_cells() -> InputError:
    message = _(
        "the file is over the limit of {cells} cells in all, or {rows} rows in a sheet. "
        "Remove the sheets and rows that are not needed, or split the plan."
    )
    return InputError.saying(message.format(cells=figure(CELLS), rows=figure(ROWS)))


class Allowance:
    """The cells and unpacked bytes that one reading may still take."""

    def __init__(self) -> None:
        self.cells, self.bytes = CELLS, UNPACKED_SIZE

    def take_cells(self, count: int) -> None:
        self.cells -= count
        if self.cells < 0:
            raise too_many_cells()

    def take_bytes(self, count: int) -> None:
        self.bytes -= count
        if self.bytes < 0:
            message = _(
                "once unpacked, the file is over the limit of {most} MB. "
                "Copy the filled cells into a new workbook."
            )
            raise InputError.saying(message.format(most=UNPACKED_SIZE // MEGABYTE))
