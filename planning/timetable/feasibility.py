"""Rows that can never be placed, found before solving."""

from collections.abc import Iterator

from planning import wording
from planning.faults import Fault
from planning.language import _, ngettext
from planning.text import nearest
from planning.timetable import words
from planning.timetable.absences import Absences
from planning.timetable.activities import Activity
from planning.timetable.expansion import starts_of
from planning.timetable.frame import Frame
from planning.timetable.model import Appointment, Task
from planning.timetable.reasons import never, unfillable
from planning.timetable.recurrence import most_that_fit
from planning.timetable.slots import DAY


def row_numbers(frame: Frame) -> dict[int, tuple[str, int]]:
    """The table and index of each appointment, task and pin, by the row's identity."""
    tables = ("appointments", "tasks", "pins")
    return {id(row): (table, n) for table in tables for n, row in enumerate(getattr(frame.problem, table))}


def _first_of_each_row(frame: Frame) -> list[Activity]:
    return list({id(a.row): a for a in reversed(frame.activities)}.values())[::-1]


def of_rows(frame: Frame) -> Iterator[Fault]:
    """Needs that nobody can fill, and cells of one row that contradict each other."""
    rows = row_numbers(frame)
    for activity in _first_of_each_row(frame):
        row = activity.row
        table, index = rows[id(row)]
        if obstacle := unfillable(frame, activity):
            yield Fault(text=f"{obstacle}. {_cure(frame, activity)}", table=table, index=index, field="needs")
        for field, text in _of_task(row) if isinstance(row, Task) else _of_appointment(frame, row):
            yield Fault(text=text, table=table, index=index, field=field)


def _cure(frame: Frame, activity: Activity) -> str:
    for role in activity.needs:
        if role.skill and not role.candidates:
            if frame.resource.get(role.skill) is not None:
                return _("That is a resource's name: move it to With.")
            if meant := nearest(role.skill, {skill for row in frame.resources for skill in row.skills}):
                return _("Did you mean '{name}'?").format(name=meant)
    return _("Add to Resources, or change Needs.")


def _of_appointment(frame: Frame, row: Appointment) -> Iterator[tuple[str, str]]:
    first = frame.minute(row.earliest.opens) if row.earliest else None
    last = starts_of(frame, row.latest)[1] if row.latest else None
    if first is not None and last is not None and last < first:
        yield "latest", _("Latest is before Earliest, which leaves no start. Correct one of them.")
    elif row.fixed_at:
        opens, closes = starts_of(frame, row.fixed_at)
        if (first is not None and closes < first) or (last is not None and opens > last):
            yield "fixed_at", _("Fixed at is not between Earliest and Latest. Correct it, or clear them.")
    if row.max_gap is not None and row.max_gap < row.min_gap:
        yield "max_gap", _("Max gap is less than Min gap. Correct one of them.")


def _of_task(task: Task) -> Iterator[tuple[str, str]]:
    first = max(task.not_before or 0, (task.at or 0) % DAY)
    if task.at is not None and task.at < (task.not_before or 0):
        yield "at", _("At is earlier than Not before. Clear one of them.")
    elif task.done_by is not None and first + task.minutes > (task.done_by or DAY):
        text = _("the task lasts {length}, which does not fit from {first} to {last}. Widen the window.")
        first_time, last_time = wording.clock(first), wording.clock(task.done_by)
        yield "done_by", text.format(length=words.length(task.minutes), first=first_time, last=last_time)


def of_plan(frame: Frame) -> Iterator[Fault]:
    """Remarks on what this plan's dates, hours and absences keep out."""
    rows, absences, said = row_numbers(frame), Absences(frame, {}), set()
    for activity in frame.activities:
        if not activity.frozen and id(activity.row) not in said and (obstacle := never(absences, activity)):
            said.add(id(activity.row))
            pinned = activity.pin and activity.pin.start and not unfillable(frame, activity)
            table, index = rows[id(activity.pin if pinned else activity.row)]
            text = _("{id} cannot be placed: {obstacle}.").format(id=activity.id, obstacle=obstacle)
            field = "start" if pinned else _narrowest(activity.row)
            yield Fault(text=text, blocking=False, table=table, index=index, field=field)
    for series in (series for series in frame.series if series.activities and id(series.task) not in said):
        to_come = (frame.activities[a] for a in series.activities if not frame.activities[a].frozen)
        if (first := next(to_come, None)) and (obstacle := absences.take_its_day(first)):
            text = _("{task} cannot be done as often as asked: {obstacle}.")
            text, (table, index) = (
                text.format(task=series.task.task, obstacle=obstacle),
                rows[id(series.task)],
            )
            yield Fault(text=text, blocking=False, table=table, index=index, field="times_per_week")
    for index, task in enumerate(frame.problem.tasks):
        for field, text in _of_weeks(frame, task):
            yield Fault(text=text, blocking=False, table="tasks", index=index, field=field)
    for index, row in enumerate(frame.problem.appointments):
        if (row.min_gap or row.max_gap is not None) and not row.after:
            text = _("a gap has no effect without After. Name the appointment that it follows.")
            yield Fault(text=text, blocking=False, table="appointments", index=index, field="after")
    if (asked := frame.problem.time_step) and asked != frame.grid:
        text = _(
            "steps of {asked} minutes from midnight miss the opening times, so steps of {used} are used."
        )
        yield Fault(text=text.format(asked=asked, used=frame.grid), blocking=False, field="time_step")


def _narrowest(row: Appointment | Task) -> str:
    """The cell that most likely keeps the row out."""
    fields = ("fixed_at", "at", "latest", "done_by", "earliest", "not_before", "days")
    return next((field for field in fields if getattr(row, field, None)), "minutes")


def _of_weeks(frame: Frame, task: Task) -> Iterator[tuple[str, str]]:
    weeks = frame.task_weeks.get(task.task, [])
    if not weeks:
        yield "days", _("none of these days is a working day of the plan, so the task does not occur.")
    if lost := sum(series.lost for series in weeks):
        text = ngettext(
            "a public holiday leaves no day for {count} occurrence of {task}, which is dropped.",
            "public holidays leave no day for {count} occurrences of {task}, which are dropped.",
            lost,
        )
        yield "times_per_week", text.format(count=lost, task=task.task)
    for series in (series for series in weeks if series.activities):
        days = [frame.date(day * DAY) for day in frame.activities[series.activities[0]].days]
        if (fit := most_that_fit(task, days, series.per_day)) < len(series.activities):
            text = _("so many days apart, only {fit} of {count} occurrences fit in a week. Shorten the gaps.")
            yield "days_apart", text.format(fit=fit, count=len(series.activities))
            return
