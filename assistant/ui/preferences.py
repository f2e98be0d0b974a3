"""What a planner chose for the app itself, and not for one plan: the language, and how to solve.

The language and the time allowed are kept in cookies, so each browser remembers its own, for each owner.
A method is chosen for one tab only, lest a trial of one be forgotten and stay in force.
"""

import json
from dataclasses import replace
from typing import Any

import streamlit as st

from assistant.ui import signin
from planning.language import LANGUAGES, Language
from solvers import Options

SECONDS = (2, 5, 10, 30, 60, 120, 300, 600, 1800)  # the times that may be allowed
KEPT_FOR = 400 * 24 * 3600  # seconds; the most that browsers grant


def _cookie(name: str) -> str:
    return "-".join(filter(None, ("wardplan", name, (signin.owner() or "")[:16])))


def _remembered(name: str) -> str:
    """As it was when this tab was loaded."""
    return str(st.context.cookies.get(_cookie(name), ""))


def language() -> Language:
    """The one that was chosen, or else the browser's."""
    chosen = st.query_params.get("language") or _remembered("language")
    return "fr" if (chosen if chosen[:2] in LANGUAGES else st.context.locale or "").startswith("fr") else "en"


def choose_language(chosen: str) -> None:
    st.query_params["language"] = chosen


def options() -> Options:
    seconds = next((n for n in SECONDS if str(n) == _remembered("seconds")), Options().time_limit)
    return replace(Options(time_limit=seconds), **st.session_state.get("options", {}))


def choose_options(**changes: Any) -> None:
    st.session_state["options"] = st.session_state.get("options", {}) | changes


def remember() -> None:
    """Have the browser keep what was chosen in this tab. Call it once, at the end of the page."""
    chosen = {}
    if "language" in st.query_params:
        chosen["language"] = str(language())
    if "time_limit" in st.session_state.get("options", {}):
        chosen["seconds"] = f"{options().time_limit:g}"
    cookies = [f"{_cookie(n)}={v}; Max-Age={KEPT_FOR}; Path=/; SameSite=Lax" for n, v in chosen.items()]
    with st.container(key="memory"):
        script = f"<script>for (const cookie of {json.dumps(cookies)}) document.cookie = cookie;</script>"
        st.html(script, unsafe_allow_javascript=True)
