"""Choosing a day of the plan, or a run of days, in a form."""

from datetime import date, timedelta

import streamlit as st

from assistant import clock
from planning import wording
from planning.language import _
from planning.problem import Problem

BEYOND = 366  # days past the plan's end that an absence may reach


def day(
    label: str, problem: Problem, value: date | None = None, since: date | None = None, beyond: int = 0
) -> date:
    """A list and not a calendar: it is in the app's language, and holds only the dates that can be chosen."""
    first = since or problem.start
    dates = [first + timedelta(days) for days in range((problem.end - first).days + 1 + beyond)]

    def said(when: date) -> str:
        text = wording.day(when)
        dated = len(problem.dates) > 365 or when.year > problem.end.year
        return f"{text} {when.year}" if dated and str(when.year) not in text else text

    value = value or clock.first_open_day(problem)
    return st.selectbox(label, dates, dates.index(value) if value in dates else 0, format_func=said)


def days(
    problem: Problem, first: date | None = None, last: date | None = None, beyond: int = 0
) -> tuple[date, date]:
    left, right = st.columns(2)
    with left:
        first = day(_("First day"), problem, first)
    with right:
        return first, day(_("Last day"), problem, last or first, since=first, beyond=beyond)
