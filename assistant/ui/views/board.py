"""Putting a grid or a timeline on the page, and hearing what is clicked in it."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from pathlib import Path
from typing import Any, Literal

import streamlit as st
from streamlit.components import v2

from assistant.ui import session
from exporters.colours import text_on
from planning.findings import Finding
from planning.language import N_, _
from planning.objectives import WISHES

Data = dict[str, Any]
MARKS = {
    "pinned": N_("Pinned"),
    "broken": N_("Breaks a Must rule"),
    "missed": N_("Wish not granted"),
    "moved": N_("Changed"),
    "short": N_("Too few people"),
    "closed": N_("Away or closed"),
    "outside": N_("Not employed"),
    "today": N_("Today"),
    "now": N_("Now"),
    "begun": N_("Begun or over"),
}


@cache
def _component(shape: str) -> Any:
    style, shared, own = (
        (Path(__file__).parent / name).read_text(encoding="utf-8")
        for name in ("board.css", "board.js", f"{shape}.js")
    )
    return v2.component(f"wardplan_{shape}", css=style, js=f"{shared}\n{own}")


def colours(fill: str) -> tuple[str, str]:
    return f"#{fill}", f"#{text_on(fill)}"


def marks_of(findings: Sequence[Finding], pinned: bool, moved: bool) -> list[str]:
    """The style sheet's classes for a cell or a booking with these findings."""
    marks = {
        "broken": any(finding.must for finding in findings),
        "missed": any(finding.objective == WISHES and not finding.must for finding in findings),
        "pinned": pinned,
        "moved": moved,
    }
    return [mark for mark, holds in marks.items() if holds]


def marks_legend(used: Collection[str]) -> list[Data]:
    return [{"mark": mark, "label": _(label)} for mark, label in MARKS.items() if mark in used]


def command(name: str, label: str, needs: str = "") -> Data:
    """An entry of the menu. `needs` is a condition on the selection, which the script knows."""
    return {"name": name, "label": label, "needs": needs}


def mount(
    shape: Literal["grid", "timeline"], data: Data, key: str, obey: Callable[[Data], None] | None = None
) -> None:
    def heard() -> None:
        if obey and (order := st.session_state[key].get("command")):
            obey(order)

    _component(shape)(key=key, data={"commands": []} | data, on_command_change=session.handler(heard))
