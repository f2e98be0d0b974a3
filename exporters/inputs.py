"""The input sheets, as values, from their declarations in `templates`."""

from itertools import pairwise
from typing import Any

from exporters import colours, styles
from exporters.canvas import Book, Sheet
from exporters.drop_downs import DropDowns
from exporters.listing import Listing, Styled, bare, height, length
from exporters.sentences import in_words
from exporters.styles import Style
from planning.language import _, current
from planning.problem import Problem
from planning.rows import ExtraSheet
from templates import columns, layout
from templates.plan_sheet import FORMAT_HELP, PLAN, PLAN_HELP, SETTING, VALUE
from templates.sheets import TEMPLATES, setting_cells, table_cells

EMPTY_ROWS = 25  # ruled in a blank template
SPARE_ROWS = 1000  # below the last row, where drop-down lists still work
OWN_HEADER = styles.filled(styles.HEADER, colours.MUTED)
REQUIRED_HEADER = styles.filled(styles.HEADER, colours.REQUIRED)


def write_plan(book: Book, problem: Problem, lists: DropDowns, blank: bool) -> None:
    sheet = book.sheet(PLAN(), colours.INPUT_TAB)
    settings = TEMPLATES[problem.kind].settings
    helps = [*(_(setting.help) for setting in settings), _(FORMAT_HELP)]
    rows = []
    for number, (name, value) in enumerate(setting_cells(problem, current())):
        setting = settings[number] if number < len(settings) else None
        if setting and blank and setting.field in ("start", "end"):
            value = None
        style = _style(setting, value) if setting else styles.TEXT
        if setting:
            lists.guide(sheet, (number + 1, 1, number + 1, 1), setting)
        label = styles.filled(styles.BAND, colours.REQUIRED if setting and setting.required else "")
        said = helps[number] if number < len(helps) else ""
        rows.append(
            [Styled(name, label), Styled(value, style._replace(across="left")), Styled(said, styles.REMARK)]
        )
    widths = (26, 42, 80)
    sheet.widths(0, widths)
    Listing([SETTING(), VALUE(), layout.HELP()], rows).draw(sheet, 0, widths)
    notes = (
        PLAN_HELP,
        _("Type the value here. A setting left empty keeps its usual value."),
        _("For you to read."),
    )
    for column, note in enumerate(notes):
        sheet.note(0, column, _(note))
    sheet.freeze(1)


def write_table(book: Book, problem: Problem, declared: columns.Sheet, lists: DropDowns, blank: bool) -> None:
    sheet = book.sheet(declared.name(), colours.INPUT_TAB)
    listing = table_listing(problem, declared, words=not blank)
    widths = listing.widths(most=48)
    for number, column in enumerate(declared.columns):
        widths[number] = max(widths[number], column.width if blank or not listing.rows else 0)
        sheet.widths(number, [widths[number]], _style(column, None)._replace(boxed=False))
        lists.guide(sheet, (1, number, len(listing.rows) + SPARE_ROWS, number), column)
    known = len(declared.columns)
    if listing.headers[-1] == layout.IN_WORDS():
        widths[-1] = 70
        sheet.note(
            0, len(widths) - 1, _("The row as Wardplan understood it. Changing this text does nothing.")
        )
    sheet.widths(known, widths[known:])
    folded = _fold(sheet, declared, listing)
    below = listing.draw(sheet, 0, widths)
    for number, header in enumerate(listing.headers[known:], known):
        sheet.put(0, number, header, OWN_HEADER)
    for number, column in enumerate(declared.columns):
        across = _style(column, None).across
        sheet.put(
            0,
            number,
            column.name(),
            (REQUIRED_HEADER if column.required else styles.HEADER)._replace(across=across),
        )
        sheet.note(0, number, _help(declared, column, folded))
        for row in range(below, EMPTY_ROWS + 1 if blank else below):
            sheet.put(row, number, None, _style(column, None))
    for row in range(below, EMPTY_ROWS + 1 if blank else below):
        sheet.height(row, height([], []))
    sheet.freeze(1, 1)


def _fold(sheet: Sheet, declared: columns.Sheet, listing: Listing) -> list[str]:
    """Group the rare columns that are empty, and close the groups. Returns their headers."""
    shut = [
        column.rare and all(bare(row[number]) is None for row in listing.rows)
        for number, column in enumerate(declared.columns)
    ]
    for number, (before, hidden) in enumerate(pairwise([False, *shut, False])):
        if before or hidden:  # the column after a group bears its + button
            own = declared.columns[number : number + 1]
            look = sheet.book.format(_style(own[0], None)._replace(boxed=False)) if own else None
            options = {"level": 1, "hidden": True} if hidden else {"collapsed": True}
            sheet.raw.set_column(number, number, sheet.column_widths.get(number), look, options)
    return [column.name() for column, hidden in zip(declared.columns, shut, strict=True) if hidden]


def table_listing(problem: Problem, declared: columns.Sheet, words: bool) -> Listing:
    """The declared columns, the planner's own, and with `words` each row as a sentence."""
    header, *cells = table_cells(problem, declared, current())
    headers, known = [str(name) for name in header], len(declared.columns)
    rows: list[list[Any]] = []
    for record, values in zip(getattr(problem, declared.table), cells, strict=True):
        row = []
        for column, value in zip(declared.columns, values, strict=False):
            fill = record.colour if column.field == "colour" else ""
            row.append(Styled(value, styles.filled(_style(column, value), fill)))
        rows.append([*row, *values[known:]])
    if words and (said := in_words(problem, declared.table)):
        headers.append(layout.IN_WORDS())
        for row, sentence in zip(rows, said, strict=True):
            row.append(Styled(sentence, styles.REMARK))
    return Listing(headers, rows)


def _style(column: columns.Column, value: Any) -> Style:
    number = column.type.number_format
    style = (
        styles.TEXT
        if number == "@" or (column.width > 14 and not column.type.numeric)
        else styles.FIGURE._replace(wrap=True)
    )
    if value is not None and not isinstance(value, str):
        return style
    return style._replace(number="" if number == "General" else number)


def _help(sheet: columns.Sheet, column: columns.Column, folded: list[str]) -> str:
    parts = [_(column.help), _("Required.") if column.required else ""]
    if column is sheet.columns[0]:
        parts.append("\n" + _("This sheet: {help}").format(help=_(sheet.help)))
        more = _("Press + above the columns for more: {columns}.")
        parts.append(more.format(columns=", ".join(folded)) if folded else "")
    return "\n".join(filter(None, parts))


def write_own(book: Book, own: ExtraSheet) -> Sheet:
    """A sheet of the planner's, with each value where it was."""
    sheet = book.sheet(own.name)
    widths: dict[int, int] = {}
    for row, values in enumerate(own.rows):
        for column, value in enumerate(values):
            if value is not None:
                sheet.put(row, column, value, styles.BARE)
                widths[column] = max(widths.get(column, 0), length(value))
    for column, width in widths.items():
        sheet.widths(column, [min(width + 2, 50)])
    sheet.freeze(1)
    return sheet
