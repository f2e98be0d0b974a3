"""The app's one page, which shows whatever the address asks for."""

from pathlib import Path

import streamlit as st

from assistant.ui import desk_page, privacy, session, signin
from assistant.ui.start import home, many, own_grid

HERE = Path(__file__).parent


@session.guarded
def show() -> None:
    privacy.protect()
    st.set_page_config("Wardplan", str(HERE / "icon.svg"), layout="wide", menu_items={"About": "Wardplan"})
    st.html(HERE / "look.css")
    if signin.owner() is None:
        signin.door()
    elif "plan" in st.query_params:
        desk_page.show(st.query_params["plan"])
    elif "batch" in st.query_params:
        many.show(st.query_params["batch"])
    elif "grid" in st.query_params and "own grid" in st.session_state:
        own_grid.show(st.session_state["own grid"])
    else:
        home.show()
    session.show_pop_up()
