"""Charts: cover against demand, hours against contract, fairness, and a timetable's load."""

import json
from collections.abc import Sequence
from typing import Any

import altair as alt
import streamlit as st

from assistant.ui import markup
from planning import wording
from planning.language import _
from planning.result import Result
from planning.roster import frame as roster
from planning.roster.fairness import standings
from planning.roster.model import Roster, RosterProblem
from planning.roster.tables import cover, totals
from planning.timetable import frame as timetable
from planning.timetable.model import Timetable, TimetableProblem
from planning.timetable.tables import load

BAR, SHORT, MARK = "#5B9BD0", "#C2410C", "#E69F00"
ROW = 19  # pixels for each person


def show(result: Result) -> None:
    problem, plan = result.problem, result.plan
    if isinstance(problem, RosterProblem) and isinstance(plan, Roster):
        frame = roster.frame_of(problem)
        _cover(frame, plan)
        left, right = st.columns(2, gap="medium")
        with left:
            _hours(frame, plan)
        with right:
            _fairness(frame, plan)
    elif isinstance(problem, TimetableProblem) and isinstance(plan, Timetable):
        _load(timetable.frame_of(problem), plan)


def _titled(title: str, options: Sequence[str] = ()) -> str:
    """A heading, with a choice of what to plot."""
    with st.container(horizontal=True, vertical_alignment="center", height=44, border=False, wrap=False):
        markup.heading(title)
        return st.selectbox(title, options, label_visibility="collapsed", width=220) if options else ""


def _series(chart: alt.Chart, name: str, colours: dict[str, str]) -> alt.Chart:
    """One layer of a chart, with its entry in the legend."""
    scale = alt.Scale(domain=list(colours), range=list(colours.values()))
    colour = alt.Color("series:N", scale=scale, legend=alt.Legend(title=None, orient="top"))
    return chart.transform_calculate(series=json.dumps(name)).encode(color=colour)


def _cover(frame: roster.Frame, plan: Roster) -> None:
    lines = {line.title: line for line in cover(frame, plan) if any(line.cells)}
    if not (title := _titled(_("Cover against demand"), list(lines))):
        return
    halves = (f" {_('AM')}", f" {_('PM')}") if frame.per_day == 2 else ("",)
    rows = [
        {"day": wording.day(frame.date(t)) + halves[t % frame.per_day], **vars(cell)}
        for t, cell in enumerate(lines[title].cells)
        if cell
    ]
    names = {"staffed": _("Working"), "min": _("Minimum"), "target": _("Target")}
    colours = dict(zip(names.values(), (BAR, SHORT, MARK), strict=True))
    base = alt.Chart(alt.Data(values=rows), height=250).encode(
        x=alt.X("day:N", sort=None, title=None, axis=alt.Axis(labelAngle=-45, labelOverlap=True)),
        tooltip=[
            alt.Tooltip("day:N", title=_("Day")),
            *(alt.Tooltip(f"{f}:Q", title=t) for f, t in names.items()),
        ],
    )
    marks = (
        base.mark_bar(),
        base.mark_tick(thickness=3, opacity=1),
        base.mark_point(shape="diamond", filled=True, size=70, opacity=1),
    )
    layers = (
        _series(mark, name, colours).encode(
            y=alt.Y(f"{field}:Q", title=_("People"), axis=alt.Axis(tickMinStep=1))
        )
        for mark, (field, name) in zip(marks, names.items(), strict=True)
    )
    st.altair_chart(alt.layer(*layers), alt=_("Cover against demand"))


def _against(rows: list[dict[str, Any]], had: str, due: str, balance: str = "") -> None:
    """A bar for what each person has, a mark for what they should have, and one for any balance."""
    colours = {had: BAR, due: SHORT} | ({balance: MARK} if balance else {})
    base = alt.Chart(alt.Data(values=rows), height=ROW * len(rows) + 80).encode(
        y=alt.Y("name:N", sort=None, title=None, axis=alt.Axis(labelLimit=170, labelOverlap=False)),
        tooltip=[
            alt.Tooltip("name:N", title=_("Name")),
            alt.Tooltip("had:Q", title=had, format=".1f"),
            alt.Tooltip("due:Q", title=due, format=".1f"),
            *([alt.Tooltip("balance:Q", title=balance, format="+.1f")] if balance else []),
        ],
    )
    bars = _series(base.mark_bar(), had, colours).encode(x=alt.X("had:Q", title=None))
    ticks = _series(base.mark_tick(thickness=3, opacity=1), due, colours).encode(x=alt.X("due:Q", title=None))
    chart = bars + ticks
    if balance:
        points = base.mark_point(shape="diamond", filled=True, size=70, opacity=1)
        chart += _series(points, balance, colours).encode(x=alt.X("balance:Q", title=None))
    st.altair_chart(chart, alt=", ".join(colours))


def _hours(frame: roster.Frame, plan: Roster) -> None:
    _titled(_("Hours against contract"))
    rows = [{"name": row.name, "had": row.hours, "due": row.contract} for row in totals(frame, plan)]
    _against(rows, _("Hours"), _("Contract"))


def _fairness(frame: roster.Frame, plan: Roster) -> None:
    found = standings(frame, plan)
    titles = {row.title[:1].upper() + row.title[1:]: row.title for row in found}
    if title := _titled(_("Fairness"), list(titles)):
        rows = [
            {
                "name": row.name,
                "had": row.worked,
                "due": max(row.due - row.balance, 0),
                "balance": row.balance or None,
            }
            for row in found
            if row.title == titles[title]
        ]
        _against(rows, title, _("Fair share"), _("Balance") if any(row["balance"] for row in rows) else "")


def _load(frame: timetable.Frame, plan: Timetable) -> None:
    loads = load(frame, plan)
    groups = {
        _("Load of the staff"): [row for row in loads if row.type == "Staff"],
        _("Load of rooms and equipment"): [row for row in loads if row.type != "Staff"],
    }
    for column, (title, members) in zip(st.columns(2, gap="medium"), groups.items(), strict=True):
        if not members:
            continue
        rows = [
            {
                "name": row.name,
                "share": row.share,
                "text": f"{round(100 * row.share)} % · {wording.hours(round(row.booked, 1))}",
            }
            for row in members
        ]
        base = alt.Chart(alt.Data(values=rows), height=(ROW + 6) * len(rows) + 60).encode(
            y=alt.Y("name:N", sort=None, title=None, axis=alt.Axis(labelLimit=170, labelOverlap=False)),
            x=alt.X(
                "share:Q",
                title=_("Share of their hours that is booked"),
                axis=alt.Axis(format="%"),
                scale=alt.Scale(domainMax=max(1, *(row.share for row in members))),
            ),
            tooltip=[alt.Tooltip("name:N", title=_("Name")), alt.Tooltip("text:N", title=_("Booked"))],
        )
        with column:
            _titled(title)
            words = base.mark_text(align="left", dx=4, color="#7D8B99").encode(text="text:N")
            st.altair_chart(base.mark_bar(color=BAR) + words, alt=title)
