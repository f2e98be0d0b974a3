"""What a planner chose for the app itself, and not for one plan: the language, and how to solve."""

from dataclasses import replace
from typing import Any

import streamlit as st

from planning.language import Language
from solvers import Options


def language() -> Language:
    """The one that was chosen, or else the browser's."""
    return "fr" if (st.query_params.get("language") or st.context.locale or "").startswith("fr") else "en"


def choose_language(chosen: str) -> None:
    st.query_params["language"] = chosen


def options() -> Options:
    chosen: Options = st.session_state.get("options", Options())
    return chosen


def choose_options(**changes: Any) -> None:
    st.session_state["options"] = replace(options(), **changes)
