"""Writing a rule from lists, with its sentence shown as it is built; and the working-time presets."""

from typing import cast, get_args

import streamlit as st

from assistant.actions import AddRow, ChangeSettings, CopyPreset, perform, row_sentence
from assistant.actions.base import roster_only
from assistant.answers.answer import Trials
from assistant.ui import markup, session
from assistant.ui.adjust import fields
from assistant.ui.desk import Desk
from importers import editing
from planning.faults import InputError
from planning.language import _, current
from planning.roster.catalogue import CATALOGUE
from planning.roster.model import Preset, Rule
from planning.roster.presets import preset_note, preset_rules
from planning.selectors.notation import Notation
from templates.context import Context
from templates.plan_sheet import ROSTER_SETTINGS


def buttons(desk: Desk) -> None:
    building = session.handler(desk.pop_up, _("Add a rule"), _build)
    st.button(_("Add a rule"), icon=":material/add:", on_click=building, key="add-rule")
    presets = session.handler(desk.pop_up, _("Working-time preset"), _presets)
    st.button(_("Working-time preset"), icon=":material/gavel:", on_click=presets, key="presets")


def show_preset(desk: Desk) -> None:
    """The rules that the working-time preset adds to those of the table."""
    problem = roster_only(desk.problem)
    if problem.preset:
        title = _("The preset {name} also checks that:").format(name=_preset_name(problem.preset))
        markup.notice("plain", title, (row_sentence(row, problem) for row in preset_rules(problem)))


def _preset_name(preset: Preset | None) -> str:
    column = next(column for column in ROSTER_SETTINGS if column.field == "preset")
    return str(column.type.write(preset, Context(current()))) if preset else _("No preset")


def _build(desk: Desk) -> None:
    name = st.selectbox(_("Rule"), list(CATALOGUE), format_func=_, key="rule")
    kind = CATALOGUE[name]
    markup.hint(_(kind.meaning))
    sample = Rule(rule=name, **kind.example)
    examples = dict.fromkeys(("who", *kind.uses, "objective", "weight"), "") | {
        "objective": _("Must"),
        "weight": "1",
    }
    for field in examples.keys() & kind.example.keys():
        value = getattr(sample, field)
        text = (
            value.text(current())
            if isinstance(value, Notation)
            else f"{value:g}"
            if isinstance(value, float)
            else value
        )
        examples[field] = _("such as {example}").format(example=text)
    typed = fields.cells(desk.problem, "rules", examples, f"rule-{name}", across=3)
    try:
        row = editing.new_row(desk.problem, "rules", typed | {"rule": name})
        change = AddRow(row=cast(Rule, row))
        perform([change], desk.problem, desk.plan)
    except InputError as error:
        markup.notice(
            "warn",
            _("This rule is not complete yet"),
            map(str, error.faults),
        )
        return
    effect = Trials(desk.problem, desk.plan).option("", [change]).effect.lines() if desk.plan else ()
    markup.notice("good", row_sentence(change.row, change.apply(desk.problem, None)[0]) + ".", effect)
    if st.button(_("Add this rule"), type="primary"):
        desk.apply(change)
        st.rerun()


def _presets(desk: Desk) -> None:
    problem = roster_only(desk.problem)
    offered: list[Preset | None] = [None, *get_args(Preset)]
    preset = st.radio(
        _("Working-time preset"),
        offered,
        offered.index(problem.preset),
        format_func=_preset_name,
        label_visibility="collapsed",
    )
    choosing = ChangeSettings(values={"preset": preset})
    if preset:
        chosen = problem.replace(preset=preset)
        markup.notice(
            "plain", _("It checks that:"), (row_sentence(row, chosen) for row in preset_rules(chosen))
        )
        markup.hint(preset_note(preset))
    with st.container(horizontal=True):
        if st.button(_("Save"), type="primary", disabled=preset == problem.preset):
            desk.apply(choosing)
            st.rerun()
        if st.button(_("Copy into Rules, to edit"), disabled=preset is None):
            desk.apply(choosing, CopyPreset())
            st.rerun()
