"""Fields that several forms share."""

from collections.abc import Mapping
from datetime import date

import streamlit as st

from importers import editing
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


def cells(
    problem: Problem, table: str, examples: Mapping[str, str], key: str, across: int = 2
) -> dict[str, str]:
    """Fields for some columns of a new row, with the sheet's own names, help and lists."""
    headings = editing.table(problem, table).headings
    wanted = [heading for heading in headings if heading.field in examples]
    typed = {}
    for number, heading in enumerate(wanted):
        if number % across == 0:
            columns = st.columns(across)
        example, name = examples[heading.field], f"{key}-{heading.field}"
        with columns[number % across]:
            if heading.choices:
                text = st.selectbox(
                    heading.header,
                    heading.choices,
                    None,
                    key=name,
                    help=heading.help,
                    placeholder=example or _("Choose or type"),
                    accept_new_options=not heading.closed,
                )
            else:
                text = st.text_input(
                    heading.header, key=name, help=heading.help, placeholder=example, live=True
                )
        typed[heading.field] = text or ""
    return typed
