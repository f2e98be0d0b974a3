"""Reading facts off a timetable: who does what when, how busy each is, and the free times."""

from datetime import datetime, time, timedelta

from assistant import answers
from assistant.actions import diary, row_sentence
from assistant.answers import Answer
from assistant.chat.drafts import bookings, selections
from assistant.chat.drafts.activities import activities, chosen
from assistant.chat.replies import Reply, Table
from assistant.chat.roster_lookups import listed, priorities
from assistant.chat.words import Clause, Hindrance
from planning import wording
from planning.language import _, ngettext
from planning.objectives import WISHES
from planning.problem import Plan
from planning.timetable import tables
from planning.timetable.frame import frame_of
from planning.timetable.model import TimetableProblem
from planning.timetable.words import percent

MOST_ROWS = 40


def free_times(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> Answer:
    if clause.has("ID") or problem.kind == "tasks":
        since = datetime.combine(clause.dates[0], time()) if clause.dates else None
        activity = chosen(clause.without("DATE TIME HALF"), problem, plan)[0]
        return answers.free_slots(problem, plan, activity.id, since=since)
    return answers.free_slots(problem, plan, bookings.new_appointment(clause, problem))


def _load(clause: Clause, problem: TimetableProblem, plan: Plan) -> Reply:
    named = selections.people(clause, problem) if clause.has("PERSON SKILL") else ()
    loads = [
        each
        for each in tables.load(frame_of(problem), diary.fitted(problem, plan))
        if each.name in named or not named
    ]
    loads.sort(key=lambda each: each.share, reverse=not clause.has("DOWN LAST"))
    if not loads:
        return _entries(clause, problem, plan)
    text = _("{name} is booked for {booked} of {available}.")
    rows = ((each.name, each.activities, wording.hours(each.booked), percent(each.share)) for each in loads)
    return Reply(
        text.format(
            name=loads[0].name,
            booked=wording.hours(loads[0].booked),
            available=wording.hours(loads[0].available),
        ),
        Table.of((_("Name"), _("Activities"), _("Booked"), "%"), rows if len(loads) > 1 else ()),
    )


def _free(clause: Clause, problem: TimetableProblem, plan: Plan) -> Reply:
    """Each person's stretches with nothing booked."""
    frame, hours = frame_of(problem), selections.hours(clause)
    staff = [row.name for row in problem.resources if row.type == "Staff"]
    booked = tables.itineraries(frame, diary.fitted(problem, plan), None)
    rows = []
    for name in selections.people(clause, problem) if clause.has("PERSON SKILL") else staff:
        spans: list[list[datetime]] = []
        for slot in range(frame.slots):
            start = frame.instant(slot * frame.step)
            wanted = start.date() in (clause.dates or problem.dates) and (
                not hours or hours.start <= start.hour * 60 + start.minute < hours.end
            )
            if (
                wanted
                and frame.free[frame.names.index(name)] >> slot & 1
                and not any(e.start <= start < e.end for e in booked[name])
            ):
                spans += [] if spans and spans[-1][1] == start else [[start, start]]
                spans[-1][1] = start + timedelta(minutes=frame.step)
        if spans:
            rows.append(
                (name, ", ".join(f"{wording.day(a.date())} {a:%H:%M}-{b:%H:%M}" for a, b in spans[:8]))
            )
    return Reply(_("Here they are:") if rows else _("Nobody."), Table.of((_("Name"), _("Free")), rows))


def _entries(clause: Clause, problem: TimetableProblem, plan: Plan) -> Reply:
    wanted = {activity.id for activity in activities(clause, problem, plan)}
    found = [
        entry
        for entry in tables.entries(frame_of(problem), diary.fitted(problem, plan))
        if entry.id in wanted
    ]
    if not wanted:
        return Reply(_("I find no appointment or task that fits that."))
    lines = [ngettext("{count} booking fits.", "{count} bookings fit.", len(found)).format(count=len(found))]
    if left_out := sorted(wanted - {entry.id for entry in found}):
        lines.append(_("Without a time: {ids}.").format(ids=wording.listing(left_out)))
    if len(found) > MOST_ROWS:
        lines.append(_("These are the first {count}.").format(count=MOST_ROWS))
    rows = (
        (
            f"{wording.day(e.start.date())} {e.start:%H:%M}-{e.end:%H:%M}",
            e.id,
            e.title,
            ", ".join(filter(None, (e.patient, *e.resources))),
        )
        for e in found[:MOST_ROWS]
    )
    return Reply("\n".join(lines), Table.of((_("When"), "ID", _("Activity"), _("Who")), rows))


def look_up(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> Reply:
    if clause.has("PRIORITY RULE") and clause.only("PRIORITY RULE WHAT SHOW BE ORDER PLAN ASK HAVE ALL"):
        return priorities(problem)
    if WISHES in clause.values("OBJECTIVE") or clause.has("WANT"):
        return listed(
            [
                f"{row_sentence(row, problem)}."
                for row in problem.requests
                if row.name in (clause.people or [row.name])
            ]
        )
    if clause.has("AWAY SICK LEAVE OFF CLOSED"):
        rows = [row for row in problem.absences if row.name in (clause.people or [row.name])]
        dated = (
            row
            for row in rows
            if any(
                row.first.day <= day <= (row.last or row.first).day for day in clause.dates or problem.dates
            )
        )
        return listed([f"{row_sentence(row, problem)}." for row in dated])
    if plan is None:
        raise Hindrance(_("There is no plan yet. Shall I make one?"), [_("Solve")])
    if clause.has("FREE"):
        return _free(clause, problem, plan)
    if not clause.has("DATE ID") and (
        clause.has("HOURS OBJECTIVE PRIORITY UP DOWN") or "busy" in clause.text.lower()
    ):
        return _load(clause, problem, plan)
    return _entries(clause, problem, plan)
