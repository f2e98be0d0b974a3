"""Download buttons. A file is made at the click, and by default the page does not run again."""

from collections.abc import Callable
from typing import Any

import streamlit as st

import exporters
from assistant.store import Saved
from assistant.ui import session
from exporters.files import safe_name
from exporters.workbook import workbook_bytes
from planning.language import current
from templates.plan_sheet import KINDS

TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".csv": "text/csv",
    ".ics": "text/calendar",
    ".json": "application/json",
    ".zip": "application/zip",
}


def button(label: str, name: str, suffix: str, make: Callable[[], bytes], **options: Any) -> None:
    options.setdefault("on_click", "ignore")
    st.download_button(
        label,
        session.on_demand(make),
        safe_name(name) + suffix,
        TYPES[suffix],
        icon=":material/download:",
        **options,
    )


def of_plan(label: str, saved: Saved, suffix: str, **options: Any) -> None:
    def make() -> bytes:
        if suffix == ".xlsx":
            return workbook_bytes(saved.problem, saved.result(), current())
        return exporters.render(suffix, saved.problem, saved.result())

    name = f"{saved.problem.name or KINDS[saved.problem.kind]()} {saved.problem.start}"
    button(
        label, name, suffix, make, disabled=saved.plan is None and suffix not in (".xlsx", ".json"), **options
    )
