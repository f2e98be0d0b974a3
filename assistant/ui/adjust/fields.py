"""Fields that several forms share."""

from collections.abc import Mapping

import streamlit as st

from importers import editing
from planning.language import _
from planning.problem import Problem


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
