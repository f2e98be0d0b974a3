"""The earliest free times for an activity, with nothing else moved."""

from datetime import datetime, timedelta

from assistant.actions import Book, Move, diary, perform
from assistant.actions.base import timetable_only
from assistant.actions.bookings import new_id
from assistant.actions.sentences import instant
from assistant.answers.answer import Answer, Option, Trials
from planning import wording
from planning.language import _
from planning.problem import Plan, Problem, audit
from planning.timetable.frame import frame_of
from planning.timetable.model import Appointment, Booking
from planning.timetable.openings import free_starts

MOST_REFUSED = 20  # free times that the audit may turn down before the search gives up


def openings(
    trials: Trials, activity: str, count: int, since: datetime | None = None
) -> list[tuple[Booking, Option]]:
    """Audited free times in order. They do not overlap, so that each is a real choice."""
    problem = timetable_only(trials.problem)
    frame = frame_of(problem)
    length = timedelta(minutes=max(frame.activities[frame.activity.all([activity])[0]].minutes, 1))
    others = diary.rebooked(diary.fitted(problem, trials.plan), activity, None)
    found: list[tuple[Booking, Option]] = []
    refused = 0
    if trials.now:
        own = diary.booking_of(trials.plan, activity)
        if own and own.start < trials.now:
            return []
        since = max(since or trials.now, trials.now)
    while len(found) < count and refused < MOST_REFUSED:
        if not (free := free_starts(frame, others, activity, limit=1, since=since)):
            break
        booking = free[0]
        move = Move(id=activity, start=booking.start, named=booking.resources)
        option = trials.option(instant(booking.start), [move])
        if any(finding.kind == "breach" for finding in option.effect.broken):
            refused, since = refused + 1, booking.start + timedelta(minutes=1)
        else:
            found.append((booking, option))
            since = booking.start + length
    return found


def free_slots(
    problem: Problem,
    plan: Plan | None,
    wanted: Appointment | str,
    count: int = 5,
    since: datetime | None = None,
) -> Answer:
    """For a new appointment, whose ID may be empty, or for the ID of an activity that is in the plan."""
    problem = timetable_only(problem)
    if isinstance(wanted, str):
        activity, row = diary.activity_id(problem, wanted), None
    else:
        row = wanted.replace(id=wanted.id or new_id(problem))
        activity = row.id
        problem, plan = perform([Book(appointment=row)], problem, plan)
    trials = Trials(problem, plan)
    found = openings(trials, activity, count, since)
    if not found:
        if (own := diary.booking_of(plan, activity)) and trials.now and own.start < trials.now:
            return Answer(text=_("It has already begun, or is over."))
        reasons = (
            f.reason
            for f in audit(problem, trials.plan, now=trials.now).findings
            if activity in f.activities and f.reason
        )
        text = _("There is no free time for it without moving something else. A replan may find a way.")
        return Answer(text="\n".join([text, *reasons]))
    options = [
        option.replace(actions=(Book(appointment=row, start=booking.start, named=booking.resources),))
        if row
        else option
        for booking, option in found
    ]
    return Answer(
        text=_("The earliest free time is {when}.").format(when=instant(found[0][0].start)),
        columns=(_("When"), _("With"), _("Cost")),
        rows=tuple((o.label, wording.listing(dict.fromkeys(b.resources)), o.effect.cost()) for b, o in found),
        options=tuple(options),
    )
