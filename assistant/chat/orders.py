"""Solving, undoing and exporting: they need no yes, because undo takes them back or they change nothing."""

from assistant.chat.reading import Reading
from assistant.chat.replies import Order, Reply
from assistant.chat.words import Clause
from planning import wording
from planning.language import _
from planning.problem import Plan


def _seconds(clause: Clause) -> float | None:
    if clause.has("LENGTH"):
        return clause.first("LENGTH") * 60
    said = clause.find("NUM (MINUTES|MIN|SECONDS)")
    return said[0].value * (1 if said[1].tag == "SECONDS" else 60) if said else None


def _solve(clause: Clause, plan: Plan | None) -> Reply:
    if clause.has("HALT"):
        return Reply(_("Stopping, and keeping the best plan so far."), orders=(Order("stop"),))
    gently = (clause.has("REPLAN PIN COVER CHANGE DATE") and not clause.has("AGAIN")) or clause.has("REPLAN")
    if plan is None or not gently:
        return Reply(_("Solving."), orders=(Order("solve", seconds=_seconds(clause)),))
    first = clause.dates[0] if clause.dates else None
    text = (
        _("Replanning from {day}, changing as little as possible.")
        if first
        else _("Replanning, changing as little as possible.")
    )
    return Reply(
        text.format(day=first and wording.day(first)),
        orders=(Order("replan", first_day=first, seconds=_seconds(clause)),),
    )


def ordered(reading: Reading, plan: Plan | None) -> Reply:
    clause = reading.clause
    if reading.intent == "solve":
        return _solve(clause, plan)
    if reading.intent == "undo":
        if clause.has("REDO"):
            return Reply(_("Redoing what was undone."), orders=(Order("redo"),))
        count = min(int(clause.first("NUM") or 1), 20)
        return Reply(
            _("Undoing the last change.")
            if count == 1
            else _("Undoing the last {count} changes.").format(count=count),
            orders=(Order("undo"),) * count,
        )
    suffix = clause.first("FORMAT") or "xlsx"
    if plan is None and suffix in ("csv", "ics"):
        return Reply(_("There is no plan yet. Shall I make one?"), choices=(_("Solve"),))
    whole = _("The file holds the whole plan.") if clause.has("PERSON DATE SHIFT") else ""
    return Reply(
        _("Preparing the .{suffix} file.").format(suffix=suffix), orders=(Order("export", format=suffix),)
    ) + Reply(whole)
