"""What one browser tab knows: its language, its place in the app, and what went wrong last.

The place is kept in the address, so a reload comes back to it. Plans and solves are in the store.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any, Literal, ParamSpec, TypeVar
from uuid import uuid4

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from assistant import log
from assistant.store import Store
from assistant.ui import markup, signin
from assistant.ui.preferences import language
from planning.faults import Fault, InputError
from planning.language import _, current, speaking
from planning.selectors import NotationError

Given = ParamSpec("Given")
Made = TypeVar("Made")
LANGUAGES = {"en": "English", "fr": "Français"}


def store() -> Store:
    owner = signin.owner()
    if owner is None:
        raise InputError.saying(_("you are signed out. Reload the page to sign in."))
    return Store(owner=owner)


def go(**place: str) -> None:
    """Leave this page for another. With no place, the first page."""
    kept = {key: st.query_params[key] for key in ("language",) if key in st.query_params}
    st.query_params.from_dict(kept | place)


def switch(name: str, label: str, options: Mapping[str, str], default: str = "", pills: bool = False) -> str:
    """A row of choices, whose value is part of the address."""
    key, value = f"{name}-{current()}", st.query_params.get(name, "")
    st.session_state[key] = value = value if value in options else default or next(iter(options))
    widget: Any = st.pills if pills else st.segmented_control
    widget(
        label,
        list(options),
        format_func=options.get,
        required=True,
        key=key,
        label_visibility="collapsed",
        on_change=lambda: st.query_params.update({name: st.session_state[key]}),
    )
    return value


def language_switch() -> None:
    switch("language", _("Language"), LANGUAGES, language())


def _complaint(error: Exception) -> Sequence[Fault]:
    if isinstance(error, InputError):
        return error.faults
    if isinstance(error, NotationError):
        return [Fault(text=str(error))]
    log.record(error)
    text = _(
        "Something went wrong inside Wardplan. Your saved plans are safe: reload the page and try again."
    )
    return [Fault(text=text)]


def complain(faults: Sequence[Fault | str]) -> None:
    """What must be mended and, apart from it, the remarks."""
    lines = [str(fault) for fault in faults if isinstance(fault, str) or fault.blocking]
    remarks = [str(fault) for fault in faults if isinstance(fault, Fault) and not fault.blocking]
    with st.container(gap="xsmall"):
        if len(lines) == 1:
            markup.notice("bad", lines[0])
        elif lines:
            markup.notice("bad", _("{count} things need mending first").format(count=len(lines)), lines)
        if remarks:
            markup.notice("warn", _("Worth a look"), remarks)


def guarded(draw: Callable[Given, None]) -> Callable[Given, None]:
    """For what draws a page or a part of it: speak the tab's language, and show an error in its place."""

    @wraps(draw)
    def run(*arguments: Given.args, **options: Given.kwargs) -> None:
        with speaking(language()):
            try:
                draw(*arguments, **options)
            except Exception as error:
                complain(_complaint(error))

    return run


def handler(act: Callable[..., Any], *arguments: Any, **options: Any) -> Callable[[], None]:
    """For a click. Streamlit runs it before it draws the page, so an error waits for `show_trouble`."""

    def run() -> None:
        with speaking(language()):
            try:
                act(*arguments, **options)
            except Exception as error:
                st.session_state["trouble"] = _complaint(error)

    return run


def show_trouble() -> None:
    with st.empty():  # always there, so that what follows keeps its place on the page
        if faults := st.session_state.pop("trouble", None):
            complain(faults)


def on_demand(make: Callable[[], Made]) -> Callable[[], Made]:
    """For a download, which Streamlit makes at the click and on another thread."""
    spoken = current()

    def run() -> Made:
        with speaking(spoken):
            return make()

    return run


def pop_up(
    title: str,
    draw: Callable[..., None],
    *arguments: Any,
    width: Literal["small", "medium", "large"] = "medium",
) -> None:
    """Open a dialog when the page is next drawn. `st.rerun()` closes it.

    Its widgets, with a key or without, start from their defaults at each opening.
    """

    def body() -> None:
        guarded(draw)(*arguments)

    st.session_state["dialog"] = lambda: st.dialog(markup.inert(title), width=width)(body)()


def show_pop_up() -> None:
    if (dialog := st.session_state.pop("dialog", None)) and (context := get_script_run_ctx()):
        # A widget keeps its value for as long as it keeps its ID, and the X of a dialog clears nothing.
        # The hash of the page is part of every ID, so each opening is drawn as a page of its own.
        with context.run_with_active_hash(uuid4().hex):
            dialog()
