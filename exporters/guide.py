"""What a blank template explains: how to fill it, and a filled example on a sheet that is never read."""

from exporters import colours, printing, styles
from exporters.canvas import Book, Sheet
from exporters.inputs import table_listing
from exporters.listing import Listing, Styled, bare, height
from planning.language import N_, _, current
from planning.problem import Problem
from planning.unit import Kind
from templates import layout
from templates.plan_sheet import PLAN, PLAN_HELP, SETTING, VALUE
from templates.sheets import TEMPLATES, setting_cells, sheets_of

_PURPOSES: dict[Kind, str] = {
    "roster": N_("Who works which shift on each day."),
    "posts": N_("Who holds which post on each half-day."),
    "tasks": N_("Who does each recurring task, and when."),
    "appointments": N_("When each patient is seen, by whom and where."),
}
_FIRST = ("staff", "shifts", "demand", "resources", "tasks", "appointments")  # enough for a first plan
_STEPS = (
    N_("Fill the sheets marked “Start here”, in order. The others can wait, or stay empty."),
    N_("Only the yellow headers must be filled. Point at any header to read its help."),
    N_("Columns that few units need are folded away. Press + above the columns to open them."),
    N_("Separate the items of a list with commas. Add columns and sheets of your own: they are kept."),
    N_("Look at the Example sheet when in doubt. It is never read, so leave it as it is."),
    N_("Save, and upload this file to Wardplan. Any mistake is shown with its cell and its cure."),
)
_WIDTHS = (22, 26, 78)


def write_how_to(book: Book, kind: Kind) -> None:
    template = TEMPLATES[kind]
    sheet = book.sheet(layout.HOW_TO(), colours.HEADER)
    sheet.heading(template.title(), _(_PURPOSES[kind]))
    sheet.widths(0, _WIDTHS)
    row = _section(sheet, 2, _("How to fill this workbook"))
    for number, step in enumerate(_STEPS, 1):
        sheet.block(row, 0, 1, len(_WIDTHS), f"{number}.  {_(step)}", styles.PARAGRAPH._replace(size=11))
        sheet.height(row, 20)
        row += 1
    first = Styled(_("Start here"), styles.filled(styles.CELL, colours.REQUIRED))
    sheets: list[tuple[str, Styled | str, str]] = [(PLAN(), first, PLAN_HELP)]
    sheets += [(s.name(), first if s.table in _FIRST else _("If needed"), s.help) for s in template.sheets]
    sheets += [(layout.HISTORY(), _("If needed"), layout.HISTORY_HELP)] * template.has_history
    more = {
        s.name(): "\n" + _("More columns: {columns}.").format(columns=", ".join(rare))
        for s in template.sheets
        if s.table != "priorities" and (rare := [column.name() for column in s.columns if column.rare])
    }
    top = _section(sheet, row, _("The sheets"))
    listing = Listing(
        [_("Sheet"), "", _("What goes in it")],
        [[n, mark, _(help) + more.get(n, "")] for n, mark, help in sheets],
    )
    row = listing.draw(sheet, top, _WIDTHS)
    for number, (name, _mark, _help) in enumerate(sheets, top + 1):
        sheet.link(number, 0, name, name)
    sections = [2, row]
    if template.has_history:
        row = _rules(kind).draw(sheet, _section(sheet, row, _("The rules that you can set")), _WIDTHS)
        sections.append(row)
    sheet.freeze(2)
    printing.lay_out(sheet, sections)


def _rules(kind: Kind) -> Listing:
    from planning.roster.catalogue import CATALOGUE

    declared = TEMPLATES[kind].sheet("rules")
    rows = [
        [_(rule.name), ", ".join(c.name() for c in declared.columns if c.field in rule.uses), _(rule.meaning)]
        for rule in CATALOGUE.values()
    ]
    return Listing([_("Rule"), _("Its columns"), _("What it means")], rows)


def _section(sheet: Sheet, row: int, title: str) -> int:
    sheet.put(row, 0, title, styles.SECTION)
    sheet.height(row, 30)
    return row + 1


def write_example(book: Book, example: Problem) -> None:
    """Each filled sheet of the example, one below the other, without the columns that it leaves empty."""
    sheet = book.sheet(layout.EXAMPLE(), colours.MUTED)
    sheet.heading(layout.EXAMPLE(), _("Invented, and never read. It shows how to fill the other sheets."))
    settings = [
        [name, Styled(value, styles.CELL._replace(shrink=True))]
        for name, value in setting_cells(example, current())
        if value
    ]
    tables = [(PLAN(), Listing([SETTING(), VALUE()], settings[:-1]))]
    for declared in sheets_of(example):
        full = table_listing(example, declared, words=True)
        if full.rows:
            tables.append((declared.name(), full.without_empty_columns()))
    widths = [22, 22, *[16] * (max(len(listing.headers) for _name, listing in tables) - 1)]
    sheet.widths(0, widths)
    sections = [2]
    for name, listing in tables:
        top = _section(sheet, sections[-1], name)
        sections.append(listing.draw(sheet, top, widths))
        if listing.headers[-1] == layout.IN_WORDS():
            _spread_last(sheet, top, listing, widths)
    sheet.freeze(2)
    printing.lay_out(sheet, sections)


def _spread_last(sheet: Sheet, top: int, listing: Listing, widths: list[int]) -> None:
    """Give the sentences all the columns that are left."""
    last = len(listing.headers) - 1
    for number, values in enumerate([listing.headers, *listing.rows]):
        style = styles.REMARK if number else styles.filled(styles.HEADER, colours.MUTED)
        sheet.block(top + number, last, 1, len(widths) - last, bare(values[-1]), style)
        sheet.height(top + number, height(values, [*widths[:last], sum(widths[last:])]))
