"""Choosing a day of the plan, or a run of days, in a form."""

from datetime import date

import streamlit as st

from planning import wording
from planning.language import _
from planning.problem import Problem


def day(label: str, problem: Problem, value: date | None = None, since: date | None = None) -> date:
    """A list and not a calendar: it is in the app's language, and holds only the plan's own dates."""
    dates = [when for when in problem.dates if when >= (since or problem.start)]
    long = len(dates) > 365
    return st.selectbox(
        label,
        dates,
        dates.index(value) if value in dates else 0,
        format_func=lambda when: wording.day(when) + (f" {when.year}" if long else ""),
    )


def days(problem: Problem, first: date | None = None, last: date | None = None) -> tuple[date, date]:
    left, right = st.columns(2)
    with left:
        first = day(_("First day"), problem, first)
    with right:
        return first, day(_("Last day"), problem, last, since=first)
