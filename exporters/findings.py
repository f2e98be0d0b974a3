"""The Findings sheet."""

import re

from exporters import colours, status, styles
from exporters.canvas import Book, Sheet
from exporters.listing import Listing, Styled, height
from planning import wording
from planning.findings import Finding
from planning.language import _
from planning.objectives import label
from planning.problem import Problem
from planning.result import Conflict, Result
from planning.rows import Origin
from templates import layout
from templates.sheets import sheets_of


class _Places:
    """Where each row stands in this workbook, which has none of the input's title rows or empty rows."""

    def __init__(self, problem: Problem) -> None:
        self._now = {
            row.origin: Origin(sheet=sheet.name(), row=number)
            for sheet in sheets_of(problem)
            for number, row in enumerate(getattr(problem, sheet.table), 2)
            if row.origin
        }
        self._moved = {str(old): str(now) for old, now in self._now.items() if old != now}
        firsts = {re.escape(mention.rstrip("0123456789")) for mention in self._moved}
        self._mention = re.compile(rf"(?:{'|'.join(sorted(firsts))})\d+")
        self._links = 0

    def within(self, text: str) -> str:
        """The text, with each row that it mentions renumbered."""
        return (
            self._mention.sub(lambda found: self._moved.get(found[0], found[0]), text)
            if self._moved
            else text
        )

    def text(self, origin: Origin | None) -> str:
        return str(self._now.get(origin, origin)) if origin else ""

    def link(self, sheet: Sheet, row: int, column: int, origin: Origin | None) -> None:
        if origin in self._now and self._links < 2000:  # many more make Excel slow to open
            self._links += 1
            now = self._now[origin]
            sheet.link(row, column, str(now), now.sheet, now.row - 1)


def write_findings(book: Book, result: Result) -> None:
    sheet = book.sheet(layout.FINDINGS(), colours.HEADER if result.audit.legal else colours.BAD)
    sheet.heading(layout.FINDINGS(), status.headline(result))
    places, findings = _Places(result.problem), status.misses(result.audit)
    listing = _listing(result, places)
    widths = listing.widths(most=56 if any(finding.reason for finding in findings) else 80)
    widths[:3] = max(widths[0], 12), max(widths[1], 20), max(widths[2], 56)
    sheet.widths(0, widths)
    top = 2
    for conflict in result.conflicts:
        top = _conflict(sheet, top, conflict, places) + 1
    below = listing.draw(sheet, top, widths)
    for row, finding in enumerate(findings, top + 1):
        places.link(sheet, row, len(widths) - 1, finding.origin)
    if findings:
        sheet.raw.autofilter(top, 0, below - 1, len(widths) - 1)
    else:
        sheet.put(below, 0, _("Nothing to report: every rule and wish is met."), styles.BARE)
    sheet.freeze(2 if result.conflicts else 3)


def _listing(result: Result, places: _Places) -> Listing:
    headers = [_("Priority"), _("Rule"), _("Finding"), _("Reason"), _("Who"), _("Date"), _("Penalty")]
    ranks = {score.name: score.priority for score in result.audit.scores}
    rows = [
        [
            _badge(finding, ranks.get(finding.objective)),
            label(finding.rule) if finding.rule == finding.objective else _(finding.rule),
            places.within(finding.text),
            places.within(finding.reason),
            wording.listing(finding.people, most=2),
            min(finding.dates, default=""),
            round(finding.penalty, 2),
            places.text(finding.origin),
        ]
        for finding in status.misses(result.audit)
    ]
    return (
        Listing([*headers, _("Comes from")], rows).without_empty_columns()
        if rows
        else Listing(headers[:3], [])
    )


def _badge(finding: Finding, rank: object) -> Styled:
    if finding.must:
        return Styled(_("Must"), styles.ALERT)
    fill = "" if finding.kind == "breach" else colours.WARNING
    return Styled(f"{rank} · {label(finding.objective)}", styles.filled(styles.TEXT, fill))


def _conflict(sheet: Sheet, row: int, conflict: Conflict, places: _Places) -> int:
    """What collides, each row that takes part, and the cure. Returns the first row below."""
    widths = list(sheet.column_widths.values())
    proof = _("Confirmed: these rows alone cannot all hold.") if conflict.confirmed else ""
    parts: list[tuple[Styled, Origin | None, str]]
    parts = [(Styled(_("Conflict"), styles.ALERT), None, f"{conflict.text} {proof}".strip())]
    parts += [(Styled("", styles.CELL), party.origin, party.text) for party in conflict.rows]
    if conflict.cure:
        parts.append((Styled(_("Cure"), styles.filled(styles.CODE, colours.GOOD)), None, conflict.cure))
    for mark, origin, text in parts:
        sheet.put(row, 0, *mark)
        first = 1 if mark.value else 2
        if not mark.value:
            sheet.put(row, 1, places.text(origin), styles.TEXT)
            places.link(sheet, row, 1, origin)
        sheet.block(
            row,
            first,
            1,
            len(widths) - first,
            places.within(text),
            styles.TEXT._replace(bold=bool(mark.value)),
        )
        sheet.height(row, height([text], [sum(widths[first:])]))
        row += 1
    return row
