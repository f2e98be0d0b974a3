"""Fields that several forms share."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from importers import editing
from planning.language import _
from planning.problem import Problem
from planning.selectors.notation import quote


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
        with columns[number % across]:
            typed[heading.field] = _field(heading, examples[heading.field], f"{key}-{heading.field}")
    return typed


def _field(heading: editing.Heading, example: str, key: str) -> str:
    about: dict[str, Any] = {"key": f"several-{key}" if heading.several else key, "help": heading.help}
    if not heading.choices:
        return st.text_input(heading.header, placeholder=example, live=True, **about) or ""
    about |= {"placeholder": example or _("Choose or type"), "accept_new_options": not heading.closed}
    if not heading.several:
        return st.selectbox(heading.header, heading.choices, None, **about) or ""
    items = st.multiselect(heading.header, heading.choices, select_all=False, **about)
    return ", ".join(quote(item) if item in heading.choices else item for item in items)
