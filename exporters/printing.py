"""Choosing the paper, and where pages end."""

from collections.abc import Sequence
from itertools import pairwise

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from exporters.canvas import Sheet

# Excel's number for the paper, then the points within the margins: across and down, in landscape.
A4, A3 = (9, 784, 512), (8, 1133, 759)
SMALLEST = 0.6  # of full size, below which A4 is hard to read
MOST_BREAKS = 1023  # Excel's limit
MOST_STRIPS = 200  # they are listed in one formula, whose length Excel limits
USUAL_HEIGHT = 15


def lay_out(sheet: Sheet, sections: Sequence[int], strips: Sequence[int] = (), apart: bool = False) -> None:
    """Set a finished sheet up for printing, one page wide.

    `sections` are the rows on which the parts start that a page should not cut, then the row after the
    last. With `apart`, each gets its own page. `strips` are the same for columns, on a sheet that is
    too wide to read on one page: each strip is printed after the other, beside the frozen columns.
    """
    rows, columns = sheet.frozen
    edges = strips or (columns, max(sheet.column_widths) + 1)
    width = _across(sheet, 0, columns) + max(_across(sheet, *ends) for ends in pairwise(edges))
    paper, across, down = A4 if width * SMALLEST <= A4[1] else A3
    sheet.raw.set_paper(paper)
    sheet.raw.center_horizontally()
    heights = [_down(sheet, *ends) for ends in pairwise(sections)]
    repeated = _down(sheet, 0, rows)
    room = down / min(across / width, 1) - repeated
    upright = (down + 26, across - 26)  # the margins differ by side
    if max(heights, default=0) > room and width * SMALLEST <= upright[0]:
        sheet.raw.set_portrait()
        room = upright[1] / min(upright[0] / width, 1) - repeated
    if 0 < len(strips) <= MOST_STRIPS:
        sheet.move_heading(strips[:-1])
        name = quote_sheetname(sheet.raw.name)
        areas = (
            f"{name}!{xl_range_abs(0, a, sections[-1] - 1, b - 1)}" for a, b in pairwise([0, *strips[1:]])
        )
        sheet.book.raw.define_name(f"{name}!_xlnm.Print_Area", "=" + ",".join(areas))
    elif room < sum(heights) <= room * 1.35 and not apart:
        sheet.raw.fit_to_pages(1, 1)  # a little smaller, and it is one sheet to pin up
        return
    breaks, used = [], 0.0
    for row, height in zip(sections, heights, strict=False):
        if used and (used + height > room or (apart and len(heights) <= MOST_BREAKS)):
            breaks.append(row)
            used = 0
        used = (used + height) % room if height > room else used + height
    sheet.raw.set_h_pagebreaks(breaks[:MOST_BREAKS])


def _across(sheet: Sheet, first: int, end: int) -> float:
    """A character is 7 pixels, a column has 5 more, and a pixel is three quarters of a point."""
    return sum(0.75 * (7 * sheet.column_widths.get(column, 8.43) + 5) for column in range(first, end))


def _down(sheet: Sheet, first: int, end: int) -> float:
    return sum(sheet.row_heights.get(row, USUAL_HEIGHT) for row in range(first, end))
