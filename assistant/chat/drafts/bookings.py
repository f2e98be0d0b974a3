"""Booking, moving, cancelling, pinning and swapping in a timetable."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, time, timedelta

from assistant.actions import Action, AddRow, Book, Cancel, Move, Pin, RemoveRow, Unpin, Unplace, diary
from assistant.chat.drafts import selections
from assistant.chat.drafts.activities import WHEN, activities, chosen, patients, providers, titles_of
from assistant.chat.words import Clause, Doubt, Hindrance, Word, typed
from planning.language import _
from planning.problem import Plan
from planning.selectors import Moment
from planning.timetable import model
from planning.timetable.frame import frame_of
from planning.timetable.model import Appointment, Need, Task, TimetableProblem
from planning.timetable.openings import free_starts


def _source_and_goal(clause: Clause) -> tuple[Clause, Clause]:
    """What is moved, and where to: the words before and after the last "to"."""
    onward = "(TO|UNTIL) THE? (DATE|DAYS|TIME|HALF|PERSON)"
    once = all(len(clause.all(tag)) < 2 for tag in ("DATE", "TIME"))
    if clause.has("ID") and once and not clause.says(f"{onward}|(FROM|INSTEADOF) THE? (DATE|TIME|PERSON)"):
        return clause.without(f"{WHEN} PERSON"), clause  # pin A012 at 8 on Tuesday with Ana
    for pattern in (
        onward,
        "(AT|FOR|PER|BY|WITH) THE? (DATE|DAYS|PERSON)",
        "(AT|ON|FOR)? THE? (DATE|DAYS|TIME|HALF)",
    ):
        start, rest = None, clause
        while run := rest.says(pattern):
            start = next(n for n, word in enumerate(clause.words) if word is run[0])
            if pattern.startswith("(AT|ON"):
                break
            rest = Clause(clause.words[start + 1 :])
        if start is not None:
            source, goal = Clause(clause.words[:start]), Clause(clause.words[start:])
            if source.has("ID ACTIVITY SKILL PERSON"):
                return source, goal
    return clause.without(WHEN), Clause(tuple(clause.all(WHEN)))


def _start(goal: Clause, problem: TimetableProblem, plan: Plan | None, activity: str) -> datetime | None:
    """The time given; or else, on the day given, the same time if it is free, or the first free one.

    On a full day it takes a time that a replan can clear.
    """
    old = diary.booking_of(plan, activity)
    if not goal.has(WHEN):
        return None
    if not goal.dates and not old:
        raise Hindrance(_("On which day?"))
    days = goal.dates or ([old.start.date()] if old else [])
    if goal.has("TIME") and not goal.has("AFTER BEFORE"):
        return datetime.combine(days[0], time()) + timedelta(minutes=goal.first("TIME"))
    hours = selections.hours(goal)
    others = diary.rebooked(diary.fitted(problem, plan), activity, None)

    def starts(beside: model.Timetable) -> list[datetime]:
        return [
            booking.start
            for booking in free_starts(frame_of(problem), beside, activity)
            if booking.start.date() in days
            and (not hours or hours.start <= booking.start.hour * 60 + booking.start.minute < hours.end)
        ]

    free = starts(others) or starts(others.replace(bookings=()))
    if not free:
        raise Hindrance(
            _("{id} has no free time then. Give me a time, and I will show what it clashes with.").format(
                id=activity
            )
        )
    return next((start for start in free if old and start.time() == old.start.time()), free[0])


def move(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    if denied := clause.find("(NOT|NEVER) (CAN|MUST|BE|DO|WORK|PUT|ID)* (DATE|DAYS|TIME|HALF)"):
        tag = denied[-1].tag  # not on the 7th but on the 8th is from one to the other
        if len(others := [word for word in clause.all(tag) if word is not denied[-1]]) == 1:
            rest = clause.without(f"{tag} NOT NEVER TO")
            clause = Clause((*rest.words, Word("FROM"), denied[-1], Word("TO"), *others))
        elif not clause.says("(TO|UNTIL) THE? (DATE|DAYS|TIME|HALF|PERSON)"):
            raise Doubt(_("To when, or to whom?"))
    source, goal = _source_and_goal(clause)
    named = providers(goal, problem)
    if not named and not goal.has(WHEN) and clause.has("ID"):
        source, named = clause.without("PERSON"), providers(clause, problem)[:1]
    barred = clause.find("(NOT|NEVER|EXCEPT|DAY BUT) (CAN|MUST|BE|PUT|ID)* (DATE|DAYS|TIME|HALF) $")
    if (barred and len(clause.all(WHEN)) == 1) or not (named or goal.has(WHEN) or clause.has("LENGTH")):
        raise Doubt(_("To when, or to whom?"))
    actions: list[Action] = []
    that_day = source + goal.all("DATE")  # of a task's occurrences, the one that is on that day already
    if plan and source.has("ID") and not source.has("DATE") and len(activities(that_day, problem, plan)) == 1:
        source = that_day
    for activity in chosen(source, problem, plan, several=not goal.has("TIME")):
        start, old = _start(goal, problem, plan, activity.id), diary.booking_of(plan, activity.id)
        if start is None and clause.has("LENGTH") and old:
            earlier = clause.has("PREVIOUS") or any(
                cue in clause.text.lower() for cue in ("forward", "avanc")
            )
            start = old.start + timedelta(minutes=clause.first("LENGTH") * (-1 if earlier else 1))
        if start is None and not named:  # by half an hour, but it has no time yet
            raise Hindrance(_("To when, or to whom?"))
        if plan is None:
            actions.append(
                AddRow(
                    row=model.Pin(
                        id=activity.id, start=Moment.at(start) if start else None, named=tuple(named)
                    )
                )
            )
        else:
            actions.append(Move(id=activity.id, start=start, named=tuple(named), pin=True))
    return actions


def new_appointment(clause: Clause, problem: TimetableProblem) -> Appointment:
    """What the clause leaves unsaid is taken from the appointments most like it."""
    titles = titles_of(clause)
    named, skills = providers(clause, problem), clause.values("SKILL")
    skills = (
        skills
        or [row.skills[0] for row in problem.resources if row.name in named and row.skills and not titles][:1]
    )
    if not titles and not skills:
        known = dict.fromkeys(skill for row in problem.resources for skill in row.skills)
        raise Hindrance(_("For which kind of appointment?"), list(known)[:8])
    like = [
        row
        for row in problem.appointments
        if row.activity in titles or (not titles and {n.skill for n in row.needs} == set(skills))
    ]
    usual = Counter((row.activity, row.needs) for row in like).most_common(1)
    title, needs = usual[0][0] if usual else (", ".join(skills), tuple(Need(skill=skill) for skill in skills))
    lengths = Counter(row.minutes for row in like if row.activity == title).most_common(1)
    if not clause.has("LENGTH") and not lengths:
        raise Hindrance(_("For how long?"))
    minutes = clause.first("LENGTH") or lengths[0][0]
    earliest = latest = None
    if clause.dates:
        hours = selections.hours(clause, length=0)
        earliest = (
            None
            if clause.says("(BEFORE|BY) THE? DATE")
            else Moment(clause.dates[0], hours.start if hours else None)
        )
        latest = (
            None
            if clause.says("AFTER THE? DATE")
            else Moment(clause.dates[-1], max(hours.end - minutes, hours.start) if hours else None)
        )
    return Appointment(
        id="",
        patient=next(iter(patients(clause, problem)), ""),
        activity=title,
        minutes=minutes,
        needs=needs,
        named=tuple(named),
        earliest=earliest,
        latest=latest,
        urgency=float(clause.has("URGENT")),
    )


def _new_task(clause: Clause, problem: TimetableProblem) -> Task:
    if not clause.has("LENGTH"):
        raise Hindrance(_("For how long?"))
    skills = clause.values("SKILL")
    title = clause.says(
        "(SKILL|ACTIVITY)? (UNKNOWN|CHECK|WRONG) ((OF|FROM)? THE? (UNKNOWN|CHECK|WRONG|SKILL|ACTIVITY))*"
    )  # narcotics count
    stem = typed(replace(word, lead="") for word in title) or ", ".join(skills) or _("New task")
    taken = {task.task for task in problem.tasks}
    times = clause.find("NUM TIMES")
    fixed = len(clause.values("TIME")) == 1 and not clause.says("(BEFORE|AFTER|BY|UNTIL) TIME")
    window = None if fixed else selections.hours(clause.without("LENGTH"))
    return Task(
        task=next(
            name for n in range(1, len(taken) + 2) if (name := f"{stem} {n}" if n > 1 else stem) not in taken
        ),
        minutes=clause.first("LENGTH"),
        times_per_week=int(times[0].value) if times else 5 if clause.has("DAILY") else len(clause.dates) or 1,
        days=selections.days(clause, halves=False),
        at=None if window else clause.first("TIME"),
        not_before=(window and window.start) or None,
        done_by=window.end if window and window.end < 1440 else None,
        needs=tuple(Need(skill=skill) for skill in skills),
        named=tuple(clause.people),
    )


def book(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    if problem.kind == "tasks":
        return [AddRow(row=_new_task(clause, problem))]
    row = new_appointment(clause, problem)
    if not row.patient and any(other.patient for other in problem.appointments):
        raise Doubt(_("For which patient?"))
    actions: list[Action] = []
    state = (problem, plan)
    for name in patients(clause, problem) or [""]:
        action = Book(appointment=row.replace(patient=name))
        if row.earliest and row.earliest.minute is not None and row.earliest == row.latest:
            action = action.replace(
                appointment=action.appointment.replace(earliest=None, latest=None, fixed_at=row.earliest)
            )
        elif plan:
            booked, held = action.apply(*state)
            assert isinstance(booked, TimetableProblem)
            if free := free_starts(
                frame_of(booked), diary.fitted(booked, held), booked.appointments[-1].id, limit=1
            ):
                action = action.replace(start=free[0].start, named=free[0].resources)
        actions.append(action)
        state = action.apply(*state)  # type: ignore[assignment]
    return actions


def cancel(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    tasks = [task for task in problem.tasks if task.task in clause.values("ID")]
    if tasks and not clause.has(f"{WHEN} HASH"):
        return [RemoveRow(row=task) for task in tasks]
    # What is named in unknown words is one appointment, not all the patient's.
    particular = clause.has("APPOINTMENT ID SKILL ACTIVITY") or clause.says(
        "(CANCEL|REMOVE) THE UNKNOWN|PERSON S UNKNOWN"
    )
    found = chosen(
        clause if particular else Clause((*clause.words, Word("ALL"))),
        problem,
        plan,
        several=True,
    )
    if plan is None and clause.has(WHEN) and not clause.has("ID"):
        raise Hindrance(_("There is no plan yet. Shall I make one?"), [_("Solve")])
    return [Cancel(id=a.id) if isinstance(a.row, Appointment) else Unplace(id=a.id) for a in found]


def pin(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    if not clause.has("UNPIN") and clause.has("ID") and clause.has(f"{WHEN} PERSON"):
        return move(clause, problem, plan)
    ids = tuple(activity.id for activity in activities(clause, problem, plan))
    if not ids:
        raise Hindrance(_("I find no appointment or task that fits that."))
    return [(Unpin if clause.has("UNPIN") else Pin)(activities=ids)]


def swap(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    if plan is None:
        raise Hindrance(_("There is no plan yet. Shall I make one?"), [_("Solve")])
    tag = "ID" if len(clause.all("ID")) > 1 else "PERSON"
    pair = clause.all(tag)[:2]
    sides = [Clause((*clause.without(tag).words, word)) for word in pair]
    if tag == "PERSON" and not patients(clause, problem):
        return [
            Move(id=activity.id, named=(other.value,))
            for side, other in zip(sides, reversed(pair), strict=True)
            for activity in activities(side, problem, plan)
        ]
    one, other = (diary.booking_of(plan, chosen(side, problem, plan)[0].id) for side in sides)
    if one is None or other is None:
        raise Hindrance(_("Only two that both have a time can be swapped."))
    return [Unplace(id=other.id), Move(id=one.id, start=other.start), Move(id=other.id, start=one.start)]


DRAFTS: dict[str, Callable[[Clause, TimetableProblem, Plan | None], list[Action]]] = {
    "book": book,
    "move": move,
    "cancel": cancel,
    "pin": pin,
    "swap": swap,
}
