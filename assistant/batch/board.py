"""Where each file of a batch stands, and the overview workbook that is made from that."""

from dataclasses import dataclass
from typing import Any

from assistant.batch.job import Report
from exporters import colours, styles
from exporters.canvas import Book
from exporters.listing import Listing, Styled
from planning.language import N_, _, ngettext
from templates.plan_sheet import KINDS

OVERVIEW = "overview"
_STATES = {
    "optimal": N_("Best possible"),
    "feasible": N_("Must rules kept"),
    "conflict": N_("Must rules collide"),
    "unknown": N_("Must rule broken"),
    "broken": N_("Must rule broken"),
    "unusable": N_("File cannot be used"),
    "failed": N_("Failed"),
    "stopped": N_("Stopped"),
}


@dataclass
class Entry:
    file: str  # as the planner knows it
    stem: str  # of its result files
    running: bool = False
    skipped: bool = False
    report: Report | None = None

    @property
    def state(self) -> str:
        if self.report is None:
            return _("In progress") if self.running else _("Waiting")
        return _(_STATES[self.report.status])


def close(entries: list[Entry]) -> None:
    """Mark what never finished."""
    for entry in entries:
        entry.report = entry.report or Report(status="stopped")


def table(entries: list[Entry]) -> tuple[list[str], list[list[Any]]]:
    headers = [_("File"), _("Unit"), _("Kind"), _("Status"), _("Must breaches"), _("Open shifts")]
    headers += [
        _("Unplaced activities"),
        _("Findings"),
        _("Seconds"),
        _("Result"),
        _("First thing to look at"),
    ]
    return headers, [_row(entry) for entry in entries]


def _row(entry: Entry) -> list[Any]:
    report = entry.report
    note = report.notes[0] if report and report.notes else ""
    if report is None or not report.planned:
        return [entry.file, "", "", entry.state, None, None, None, None, None, "", note]
    kind = next((title() for kind, title in KINDS.items() if kind == report.kind), "")
    figures = [
        report.breaches,
        report.open_shifts,
        report.unplaced,
        report.findings,
        round(report.seconds, 1),
    ]
    return [entry.file, report.unit, kind, entry.state, *figures, f"{entry.stem}.xlsx", note]


def tally(entries: list[Entry]) -> str:
    ends = [entry.report.exit_status if entry.report else 2 for entry in entries]
    files = ngettext("{count} file", "{count} files", len(ends)).format(count=len(ends))
    text = _("{files}. Every Must rule kept: {good}. A Must rule broken: {broken}. Not planned: {bad}.")
    return text.format(files=files, good=ends.count(0), broken=ends.count(1), bad=ends.count(2))


def overview_bytes(entries: list[Entry]) -> bytes:
    book = Book(_("Overview"))
    headers, rows = table(entries)
    for entry, row in zip(entries, rows, strict=True):
        row[3] = Styled(row[3], styles.filled(styles.CELL._replace(bold=True), _fill(entry.report)))
        row[4:7] = [Styled(n, styles.filled(styles.FIGURE, colours.WARNING if n else "")) for n in row[4:7]]
    sheet = book.sheet(_("Overview"), colours.HEADER)
    sheet.heading(_("Overview"), tally(entries))
    Listing(headers, rows).fill(sheet, 2)

    notes = [[e.file, e.report.unit, note] for e in entries if e.report for note in e.report.notes]
    sheet = book.sheet(_("To look at"), colours.HEADER)
    sheet.heading(
        _("To look at"), _("Faults in files, broken Must rules, open shifts and unplaced activities.")
    )
    Listing([_("File"), _("Unit"), _("Finding")], notes).fill(sheet, 2)
    return book.data()


def _fill(report: Report | None) -> str:
    if report is None or report.exit_status:
        return colours.BAD
    return colours.WARNING if report.open_shifts or report.unplaced else colours.GOOD
