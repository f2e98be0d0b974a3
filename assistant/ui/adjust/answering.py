"""An answer, with a button for each thing that it offers to do."""

import streamlit as st

from assistant.actions import AnyAction
from assistant.answers import Answer
from assistant.answers.answer import Trials
from assistant.ui import markup
from assistant.ui.desk import Desk, also
from planning.language import _


def show(desk: Desk, answer: Answer, verb: str = "") -> None:
    """A button changes the plan and draws the whole page again, which closes a dialog."""
    markup.write(answer.text)
    in_table = len(answer.options) <= len(answer.rows) and len(answer.options) > 1
    if answer.rows and not in_table:
        markup.table(answer.columns, answer.rows)
    for number, option in enumerate(answer.options):
        cells = answer.rows[number][1:] if in_table else ()
        about = " · ".join(cell for cell in cells if cell != _("Yes")) or " ".join(option.effect.lines())
        warning = markup.chip(_("Breaks a Must rule"), "bad") if option.effect.broken else ""
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key=f"option-{number}"):
            title = markup.tag("div", markup.tag("strong", option.label), " ", warning)
            st.html(title + markup.tag("div", "\n".join([about, *option.beyond]), kind="wp-soft"))
            best = not number and not warning
            if st.button(
                verb or _("Choose"), key=f"choose-{option.label}", type="primary" if best else "secondary"
            ):
                seen = set(desk.beyond(*option.actions)) <= set(option.beyond)  # time may have passed
                (desk.apply if seen else desk.ask)(*option.actions)
                st.rerun()
    if in_table and (others := answer.rows[len(answer.options) :]):
        markup.table(answer.columns, others)


def propose(desk: Desk, change: AnyAction, verb: str) -> None:
    """Say what a change would do, and offer to make it."""
    option = Trials(desk.problem, desk.plan).option("", [change], late=True)
    effect = option.effect
    markup.notice(
        "bad" if effect.broken else "plain", change.sentence(desk.problem, desk.plan), effect.lines()
    )
    also(option.beyond)
    if st.button(verb, type="primary", key="confirm"):
        desk.apply(change)
        st.rerun()
