"""A result, as lines for the terminal."""

from collections.abc import Iterator, Sequence

from assistant.cli.terminal import table
from exporters import calls
from exporters.status import amounts, headline, period, title
from planning import wording
from planning.changes import count
from planning.findings import Finding
from planning.language import _, ngettext
from planning.objectives import label
from planning.relevance import shown_scores
from planning.result import Conflict, Result

MOST = 20  # lines of one list, after a solve; the workbook and `check` have them all


def cut(lines: Sequence[str], most: int | None) -> list[str]:
    if most is None or len(lines) <= most:
        return list(lines)
    more = len(lines) - most
    return [*lines[:most], "  " + ngettext("And {count} more.", "And {count} more.", more).format(count=more)]


def _finding(finding: Finding) -> str:
    rule = f"{_(finding.rule)}{f', {finding.origin}' if finding.origin else ''}"
    return f"  {' '.join(filter(None, (finding.text, finding.reason)))} [{rule}]"


def _conflict(conflict: Conflict) -> Iterator[str]:
    yield conflict.text
    for row in conflict.rows:
        yield f"  {row.origin}: {row.text}" if row.origin else f"  {row.text}"
    if conflict.cure:
        yield f"  → {conflict.cure}"


def _changes(result: Result, most: int | None) -> Iterator[str]:
    number = count(result.changes or ())
    heading = ngettext("{count} change:", "{count} changes:", number).format(count=number)
    yield heading if number else _("Nothing had to change.")
    yield from cut(list(calls.lines(calls.sections(result))), most)


def lines(result: Result, most: int | None = MOST) -> Iterator[str]:
    yield f"{title(result.problem)}, {period(result.problem)}"
    yield headline(result)
    if note := result.measures.get("note"):
        yield str(note)
    for conflict in result.conflicts:
        yield ""
        yield from _conflict(conflict)
    findings = result.audit.findings
    for heading, chosen in (
        (_("Must rules that are broken:"), [f for f in findings if f.must]),
        (_("Open shifts:"), [f for f in findings if f.kind == "open shift" and not f.must]),
        (_("Not placed:"), [f for f in findings if f.kind == "unplaced" and not f.must]),
    ):
        if chosen:
            yield from ("", heading, *cut([*map(_finding, chosen)], most))
    if result.changes is not None:
        yield from ("", *_changes(result, most and 3 * most))
    money = amounts(result.audit)
    scores = [
        [
            _("{objective} (an amount)").format(objective=label(score.name))
            if score.name in money
            else label(score.name),
            _("Must") if score.priority == "Must" else str(score.priority),
            wording.number(score.penalty),
        ]
        for score in shown_scores(result.problem, result.audit)
    ]
    if scores:
        yield from ("", *table([_("Objective"), _("Priority"), _("Penalty")], scores), "")
