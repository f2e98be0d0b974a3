"""The app's one page, which shows whatever the address asks for."""

from pathlib import Path

import streamlit as st

from assistant.ui import preferences, privacy, session, signin

HERE = Path(__file__).parent


@session.guarded
def show() -> None:
    privacy.protect()
    st.set_page_config("Wardplan", str(HERE / "icon.svg"), layout="wide", menu_items={"About": "Wardplan"})
    st.html(HERE / "look.css")
    st.html(HERE / "forms.css")
    with st.container(key="scripts"):
        script = (HERE / "forms.js").read_text(encoding="utf-8")
        st.html(f"<script>{script}</script>", unsafe_allow_javascript=True)
    # Each page is imported when it is first shown, so that the first one does not wait for tables and charts.
    if signin.owner() is None:
        signin.door()
    elif "plan" in st.query_params:
        from assistant.ui import desk_page

        desk_page.show(st.query_params["plan"])
    elif "batch" in st.query_params:
        from assistant.ui.start import many

        many.show(st.query_params["batch"])
    elif "grid" in st.query_params and "own grid" in st.session_state:
        from assistant.ui.start import own_grid

        own_grid.show(st.session_state["own grid"])
    else:
        from assistant.ui.start import home

        home.show()
    session.show_pop_up()
    preferences.remember()
