"""Long lists, a page at a time."""

from typing import TypeVar

import streamlit as st

Item = TypeVar("Item")


def page(items: list[Item], size: int) -> list[Item]:
    """The items of the chosen page. Page numbers are shown only if there are several."""
    number = st.pagination(-(-len(items) // size)) if len(items) > size else 1
    return items[(number - 1) * size : number * size]
