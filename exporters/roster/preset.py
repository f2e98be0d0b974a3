"""What a working-time preset checks. It lists the rules, and never says that a plan complies."""

from exporters import colours, styles
from exporters.canvas import Book
from exporters.inputs import table_listing
from exporters.listing import height
from planning.language import current
from planning.roster.model import RosterProblem
from planning.roster.presets import preset_note, preset_rules
from templates import layout
from templates.context import Context
from templates.sheets import TEMPLATES


def write_preset(book: Book, problem: RosterProblem) -> None:
    if problem.preset is None:
        return
    template = TEMPLATES[problem.kind]
    setting = next(setting for setting in template.settings if setting.field == "preset")
    sheet = book.sheet(layout.PRESET(), colours.MUTED)
    sheet.heading(str(setting.write(problem, Context(current()))))
    expanded = problem.replace(rules=preset_rules(problem), preset=None)
    listing = table_listing(expanded, template.sheet("rules"), words=True).without_empty_columns()
    widths, note = listing.widths(), preset_note(problem.preset)
    sheet.widths(0, widths)
    sheet.block(1, 0, 1, len(widths), note, styles.PARAGRAPH)
    sheet.height(1, height([note], [sum(widths)]) + 8)
    listing.draw(sheet, 2, widths)
    sheet.freeze(3)
