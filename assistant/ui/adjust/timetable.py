"""Changing a timetable in its timeline, and asking about a booking."""

from datetime import date, datetime, time, timedelta
from functools import partial

import streamlit as st

from assistant import answers, clock
from assistant.actions import Cancel, Move, Pin, Unpin, Unplace, diary
from assistant.actions.base import timetable_only
from assistant.ui import markup, paging, session
from assistant.ui.adjust import answering, dates
from assistant.ui.desk import Desk
from assistant.ui.views import board, scores, timeline
from exporters.status import counts
from planning import wording
from planning.language import _, current
from planning.result import Result
from planning.timetable.frame import Frame, frame_of
from planning.timetable.openings import free_starts
from planning.timetable.words import called


def show(desk: Desk, result: Result, patients: bool) -> None:
    problem = timetable_only(desk.problem)
    frame = frame_of(problem)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        days = _days(desk, frame)
        lanes, titles = _filters(frame, patients)
        lanes = paging.page(lanes, timeline.MOST_LANES)
        st.button(
            _("Pins…"),
            icon=":material/keep:",
            on_click=session.handler(desk.pop_up, _("Pin or unpin many"), _pins),
        )
        if left_out := counts(result).unplaced:
            label = _("Not placed ({count})").format(count=left_out)
            st.button(
                label,
                icon=":material/inbox:",
                on_click=session.handler(desk.pop_up, label, _unplaced),
            )
    commands = [
        board.command("move", _("Move…")),
        board.command("pin", _("Pin"), "unpinned"),
        board.command("unpin", _("Unpin"), "pinned"),
        board.command("cover", _("Who can cover?")),
        board.command("why", _("Why?")),
        board.command("unplace", _("Take off the plan")),
        *([board.command("cancel", _("Cancel the appointment"))] if problem.appointments else []),
    ]
    data = timeline.drawn(
        frame,
        diary.fitted(problem, result.plan),
        lanes,
        days,
        result.audit.findings,
        only=titles,
        now=desk.now,
    )
    board.mount("timeline", data | {"commands": commands}, "timeline", partial(_obey, desk))
    scores.breach_or(
        result, _("Click a booking to move, pin or question it, or drag it to another time of its day.")
    )


def _days(desk: Desk, frame: Frame) -> list[date]:
    """One day, or one week."""
    problem = frame.problem
    spans: dict[str, list[date]] = {}
    for week in dict.fromkeys(map(problem.week_of, problem.dates)):
        days = [day for day in problem.dates if problem.week_of(day) == week]
        year = f" {days[0].year}" if frame.days > 365 else ""
        spans[_("Week of {day}").format(day=wording.day(days[0]) + year)] = days
        spans |= {wording.day(day) + year: [day] for day in days}
    key, today = f"days-{desk.saved.id}-{current()}", clock.first_open_day(problem)
    usual = next(n for n, days in enumerate(spans.values()) if today in days)
    return spans[
        st.selectbox(
            _("Days"),
            list(spans),
            usual,
            label_visibility="collapsed",
            width=215,
            key=key,
            persist_state="session",
        )
    ]


def _filters(frame: Frame, patients: bool) -> tuple[list[str], list[str]]:
    rows = [row for row in frame.resources if (row.type == "Patient") == patients]
    words = [*(skill for row in rows for skill in row.skills), *(row.name for row in rows)]
    label = _("All patients") if patients else _("All people, rooms and skills")
    chosen = set(
        st.multiselect(
            label,
            list(dict.fromkeys(words)),
            placeholder=label,
            label_visibility="collapsed",
            select_all=False,
            key=f"lanes-{patients}",
        )
    )
    titles = sorted({activity.title for activity in frame.activities if activity.title})
    label = _("All activities")
    only = st.multiselect(label, titles, placeholder=label, label_visibility="collapsed", select_all=False)
    return [row.name for row in rows if not chosen or chosen & {row.name, *row.skills}], only


def _title(desk: Desk, activity: str) -> str:
    frame = frame_of(timetable_only(desk.problem))
    return called(frame, frame.activities[frame.activity.all([activity])[0]])


def _obey(desk: Desk, order: board.Data) -> None:
    activity = order["id"]
    match order["command"]:
        case "shift" if booking := diary.booking_of(desk.plan, activity):
            desk.ask(Move(id=activity, start=booking.start + timedelta(minutes=order["minutes"])))
        case "pin":
            desk.apply(Pin(activities=(activity,)))
        case "unpin":
            desk.apply(Unpin(activities=(activity,)))
        case "unplace":
            desk.ask(Unplace(id=activity))
        case "cancel":
            desk.ask(Cancel(id=activity))
        case "move" | "cover" | "why" as asked:
            desk.pop_up(
                _title(desk, activity), {"move": _move, "cover": _cover, "why": _why}[asked], activity
            )


def _move(desk: Desk, activity: str) -> None:
    problem = timetable_only(desk.problem)
    frame, booking = frame_of(problem), diary.booking_of(desk.plan, activity)
    free = [] if booking else free_starts(frame, diary.fitted(problem, desk.plan), activity, 1, desk.now)
    usual = max(datetime.combine(problem.start, time(9)), clock.under_way(problem) or datetime.min)
    start = next((each.start for each in (booking, *free) if each), usual)
    left, right = st.columns(2)
    with left:
        day = dates.day(_("Day"), problem, start.date())
    now = start.hour * 60 + start.minute
    minutes = sorted({*range(0, 1440, frame.grid), now})
    minute = right.selectbox(_("Start"), minutes, minutes.index(now), format_func=wording.clock, key="start")
    others = [row.name for row in frame.resources if row.type != "Patient"]
    named = st.multiselect(_("With"), others, placeholder=_("Whoever is free"), select_all=False)
    pin = st.checkbox(_("Pin it there"))
    start = datetime.combine(day, time(*divmod(minute, 60)))
    answering.propose(desk, Move(id=activity, start=start, named=tuple(named), pin=pin), _("Move"))
    if st.toggle(_("Show the earliest free times")):
        answering.show(desk, answers.free_slots(problem, desk.plan, activity))


def _cover(desk: Desk, activity: str) -> None:
    frame, booking = frame_of(timetable_only(desk.problem)), diary.booking_of(desk.plan, activity)
    taking_part = dict.fromkeys(frame.resource.all(booking.resources if booking else ()))
    names = [frame.names[r] for r in taking_part if frame.resources[r].type != "Patient"]
    person = st.selectbox(_("In place of"), names) if names[1:] else "".join(names)
    answering.show(desk, answers.who_can_take_over(desk.problem, desk.plan, activity, person))


def _why(desk: Desk, activity: str) -> None:
    answering.show(desk, answers.why_booked(desk.problem, desk.plan, activity))


def _unplaced(desk: Desk) -> None:
    result = desk.saved.result()
    found = {
        name: f
        for f in (result.audit.findings if result else ())
        if f.kind == "unplaced"
        for name in f.activities
    }
    activity = st.selectbox(_("Activity"), list(found), format_func=partial(_title, desk))
    markup.write(found[activity].reason)
    _move(desk, activity)


def _pins(desk: Desk) -> None:
    problem = timetable_only(desk.problem)
    people = tuple(
        st.multiselect(
            _("Whose bookings?"), frame_of(problem).names, placeholder=_("Everyone's"), select_all=False
        )
    )
    first, last = dates.days(problem, last=problem.end)
    with st.container(horizontal=True):
        for label, kind in ((_("Pin"), Pin), (_("Unpin"), Unpin)):
            if st.button(label, type="primary" if kind is Pin else "secondary"):
                desk.apply(kind(people=people, first=first, last=last))
                st.rerun()
