"""Which appointments or tasks a clause speaks of."""

from datetime import datetime

from assistant.actions import diary
from assistant.actions.sentences import instant
from assistant.chat.drafts import selections
from assistant.chat.words import UNKNOWN, Clause, Doubt, Hindrance
from planning.language import _
from planning.problem import Plan
from planning.timetable.activities import Activity
from planning.timetable.frame import frame_of
from planning.timetable.model import TimetableProblem

WHEN = "DATE DAYS TIME HALF"


def patients(clause: Clause, problem: TimetableProblem) -> list[str]:
    others = {row.name for row in problem.resources if row.type != "Patient"}
    return [name for name in clause.people if name not in others]


def providers(clause: Clause, problem: TimetableProblem) -> list[str]:
    return [name for name in clause.people if name not in patients(clause, problem)]


def titles_of(clause: Clause) -> set[str]:
    """The titles that hold all the words said, or else any of them."""
    each = [set(titles) for titles in clause.values("ACTIVITY")] or [set()]
    return set.intersection(*each) or set.union(*each)


def activities(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Activity]:
    """Those that fit all that the clause says of them, in order of time."""
    frame = frame_of(problem)
    booked = {booking.id: booking for booking in diary.fitted(problem, plan).bookings}
    ids, titles = clause.values("ID"), titles_of(clause)
    occurrence = clause.says("ID HASH NUM")
    hours = selections.hours(clause, length=1)

    def fits(activity: Activity) -> bool:
        booking = booked.get(activity.id)
        if activity.id in ids or (
            occurrence and activity.id == f"{occurrence[0].value}#{occurrence[2].value}"
        ):
            return True
        if occurrence or (ids and activity.title not in ids) or (titles and activity.title not in titles):
            return False
        skills = {need.skill for need in activity.needs}
        if (
            clause.has("SKILL")
            and not ids
            and not skills & set(clause.values("SKILL"))
            and not any(s in activity.title for s in clause.values("SKILL"))
        ):
            return False
        present = {frame.names[r] for r in activity.named} | set(booking.resources if booking else ())
        if not set(clause.people if plan else patients(clause, problem)) <= present:
            return False
        if not plan or not clause.has(WHEN):
            return True
        if booking is None or (clause.dates and booking.start.date() not in clause.dates):
            return False
        return hours is None or hours.start <= booking.start.hour * 60 + booking.start.minute < hours.end

    return sorted(
        filter(fits, frame.activities), key=lambda a: booked[a.id].start if a.id in booked else datetime.max
    )


def chosen(
    clause: Clause, problem: TimetableProblem, plan: Plan | None, several: bool = False
) -> list[Activity]:
    if not clause.has(f"ID ACTIVITY SKILL PERSON {WHEN}"):
        raise Doubt(_("Which appointment or task?"))
    found = activities(clause, problem, plan)
    if not found:
        raise Hindrance(_("I find no appointment or task that fits that."))
    plural = clause.has("ALL") or any(
        word.text.lower().endswith("s") and word.text.lower() != "rendez-vous"
        for word in clause.all("APPOINTMENT")
    )
    by_code = all(word.text[:1].isdigit() for word in clause.all("ACTIVITY SKILL ID"))  # 1B has many tasks
    kind = clause.says("THE _ (OF THE? UNKNOWN)? (OF|FROM|FOR) ACTIVITY")
    vague = by_code and any(word.tag == UNKNOWN or word.guessed for word in kind)
    if not vague and (len(found) == 1 or (several and (plural or len(found) == len(clause.values("ID"))))):
        return found
    lines = []
    for activity in found[:8]:
        booking = diary.booking_of(plan, activity.id)
        lines.append(", ".join([activity.id, activity.title, *([instant(booking.start)] if booking else [])]))
    raise Hindrance(
        "\n".join([_("Which appointment or task?"), *lines]), [activity.id for activity in found[:8]]
    )
