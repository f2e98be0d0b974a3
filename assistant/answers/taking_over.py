"""Who, or which room, can take over a booking."""

from datetime import timedelta

from assistant import clock
from assistant.actions import Move, diary
from assistant.actions.base import known, timetable_only
from assistant.actions.sentences import instant
from assistant.answers.answer import Answer, Trials
from assistant.answers.candidates import obstacle, offer, tried
from planning.language import _
from planning.problem import Plan, Problem
from planning.timetable.frame import frame_of


def who_can_take_over(problem: Problem, plan: Plan | None, activity: str, person: str = "") -> Answer:
    """Who, or which room, can stand in for this one at the same time. By default, for its first staff."""
    problem = timetable_only(problem)
    frame, activity = frame_of(problem), diary.activity_id(problem, activity)
    if (booking := diary.booking_of(plan, activity)) is None:
        return Answer(text=_("{id} has no time yet. Give it one.").format(id=activity))
    (a,) = frame.activity.all([activity])
    if (now := clock.now(problem)) and booking.start + timedelta(minutes=frame.activities[a].minutes) <= now:
        return Answer(text=_("{what} is over, so nobody can cover it now.").format(what=activity))
    staff = [frame.names[r] for r in frame.resource.all(booking.resources) if r in frame.staff]
    away = known(person or next(iter(staff or booking.resources), ""), booking.resources)
    (leaving,) = frame.resource.all([away])
    if away in frame.activities[a].row.named:
        return Answer(
            text=_("{id} asks for {name} by name, in its With column.").format(id=activity, name=away)
        )
    roles = [role for role in frame.activities[a].needs if leaving in role.candidates]
    skilled = dict.fromkeys(frame.names[r] for role in roles for r in role.candidates)
    staying = [name for name in booking.resources if name != away]
    moves = [(n, [Move(id=activity, named=(*staying, n))]) for n in skilled if n not in booking.resources]
    options, untried = tried(Trials(problem, plan), moves)
    obstacles = {option.label: text for option in options if (text := obstacle(option))}
    for option in options:
        if not any(change.person == away and not change.after for change in option.effect.changes):
            obstacles.setdefault(option.label, _("Lacks a skill that it needs."))
    return offer(f"{activity} ({instant(booking.start)})", options, obstacles, untried)
