"""Step 2: what matters most, and how to solve."""

from typing import Any

import streamlit as st

from assistant.actions import CopyDefault, OrderObjectives, SetPriority, row_sentence
from assistant.actions.base import roster_only
from assistant.actions.defaults import rules_behind
from assistant.ui import markup, session
from assistant.ui.desk import Desk
from assistant.ui.steps import methods
from assistant.ui.views import scores
from planning import objectives
from planning.faults import InputError
from planning.language import N_, _
from planning.objectives import Objective, Rank, label
from planning.problem import Problem
from planning.relevance import idle
from planning.roster.model import RosterProblem

MEANINGS = {
    objectives.MINIMUM_COVER: N_("No shift has fewer people than its minimum."),
    objectives.CONTRACT_HOURS: N_("Everyone works close to their contract."),
    objectives.WISHES: N_("People get what they asked for."),
    objectives.FAIRNESS: N_("Nights, weekends, holidays and refused wishes are shared evenly."),
    objectives.TARGET_COVER: N_("Each shift has its ideal number of people."),
    objectives.SAFE_REST: N_("Enough rest, and no long runs, if no rule sees to it."),
    objectives.COVER_ONLY: N_("Bank and agency staff fill only what your own staff cannot."),
    objectives.COST: N_("The hours worked cost as little as possible."),
    objectives.RHYTHM: N_("Even weeks, and no lone nights or lone days off."),
    objectives.PLACE_EVERYTHING: N_("Nothing is left out of the plan."),
    objectives.URGENT_FIRST: N_("Urgent patients are seen early."),
    objectives.BREAKS: N_("Staff get their break every day."),
    objectives.EVEN_WORKLOAD: N_("Work is shared in proportion to each person's hours."),
    objectives.LESS_WAITING: N_("Patients wait little between appointments."),
    objectives.SAME_PRACTITIONER: N_("Patients keep the same practitioner."),
    objectives.FINISH_EARLY: N_("The last activity ends as soon as possible."),
}
WIDTHS = [13, 42, 17, 12, 16]


def show(desk: Desk) -> None:
    ranking, solving = st.columns([69, 31], gap="medium")
    with ranking:
        markup.hint(
            _(
                "What matters most comes first, and is never given up for anything below it. "
                "Objectives that share a priority are balanced by their weights."
            )
        )
        result = desk.saved.result(reasons=False)
        chips = scores.chips(result.audit, named=False) if result else {}
        with st.container(gap="xsmall", key="ranking"):
            titles = ["", "", _("Priority"), _("Weight"), _("Avoid large misses")]
            for column, title in zip(st.columns(WIDTHS, vertical_alignment="bottom"), titles, strict=True):
                column.html(markup.tag("div", title, kind="wp-soft"))
            for place, objective in enumerate(_shown(desk.problem)):
                with st.container(key=f"objective-{place}"):
                    _row(desk, objective, chips.get(objective.name, ""))
    with solving, st.container(border=True):
        methods.choose(desk)


def _shown(problem: Problem) -> list[Objective]:
    hidden = idle(problem)
    return [objective for objective in problem.objectives if objective.name not in hidden]


def _set(desk: Desk, name: str, field: str, value: Any) -> None:
    """Save a value, unless it is the one that was drawn or the one that the plan now has.

    Streamlit keeps the callback of a widget that has left the page, but drops its value. If the browser
    then sends that value once more, as it does until it has drawn the next page, that counts as a change.
    """
    for problem in (desk.problem, desk.store.open(desk.saved.id).problem):
        if value is None or any(o.name == name and getattr(o, field) == value for o in problem.objectives):
            return
    try:
        desk.apply(SetPriority(objective=name, **{field: value}))
    except InputError:
        # New keys, so that the page goes back to showing the values that the plan has.
        st.session_state["refused priorities"] = st.session_state.get("refused priorities", 0) + 1
        raise


def moved(ranks: list[tuple[str, ...]], name: str, up: bool) -> tuple[tuple[str, ...], ...] | None:
    """The order after one step: out of a shared rank, or else past the next one. None if there is no step."""
    order = ranks[::-1] if up else ranks[:]
    at = next((n for n, rank in enumerate(order) if name in rank), None)
    if at is None or order[at:] == [(name,)]:
        return None
    others = tuple(other for other in order[at] if other != name)
    order[at : at + (1 if others else 2)] = [others or order[at + 1], (name,)]
    return tuple(order[::-1] if up else order)


def _rules(desk: Desk, name: str) -> None:
    problem = roster_only(desk.problem)
    markup.notice(
        "plain", _(MEANINGS[name]), (f"{row_sentence(row, problem)}." for row in rules_behind(problem, name))
    )
    markup.hint(
        _(
            "To change these rules, copy them into Rules. They are then your own, "
            "and no longer follow changes to your staff and shifts."
        )
    )
    if st.button(_("Copy into Rules"), key="copy-default"):
        desk.apply(CopyDefault(objective=name))
        st.rerun()


def _row(desk: Desk, objective: Objective, chip: str) -> None:
    name, everything = objective.name, _shown(desk.problem)
    numbers = sorted({o.priority for o in everything if isinstance(o.priority, int)})
    ranks = [tuple(o.name for o in everything if o.priority == number) for number in numbers]
    arrows, words, priority, weight, growth = st.columns(WIDTHS, vertical_alignment="center")
    with arrows, st.container(horizontal=True, gap=None, wrap=False):
        for icon, text in (("upward", _("Move {objective} up")), ("downward", _("Move {objective} down"))):
            order = moved(ranks, name, icon == "upward")
            st.button(
                markup.inert(text.format(objective=label(name))),
                icon=f":material/arrow_{icon}:",
                key=f"icon-{icon}-{name}",
                disabled=order is None,
                on_click=desk.doing(OrderObjectives(ranks=order or ())),
            )
    problem = desk.problem
    built_in = name not in objectives.DEFAULT_NAMES or (
        isinstance(problem, RosterProblem) and any(default.name == name for default in problem.defaults)
    )
    meaning = (
        _(MEANINGS[name])
        if built_in and name in MEANINGS
        else _("Your own objective: the rows that name it.")
    )
    title = markup.tag("div", markup.tag("strong", label(name)), " ", chip)
    words = words.container(gap=None)
    words.html(
        markup.tag(
            "div", title, markup.tag("div", meaning, kind="wp-soft"), kind="" if objective.on else "wp-soft"
        )
    )
    if isinstance(problem, RosterProblem) and rules_behind(problem, name):
        reading = session.handler(desk.pop_up, label(name), _rules, name)
        words.button(_("Read its rules"), key=f"read-rules-{name}", type="tertiary", on_click=reading)

    def setting(field: str, title: str, read: Any = lambda value: value) -> dict[str, Any]:
        key = desk.key(f"{field}-{name}-{st.session_state.get('refused priorities', 0)}")

        def change() -> None:
            if key in st.session_state:
                _set(desk, name, field, read(st.session_state[key]))

        shown = markup.spoken(f"{title}: {label(name)}")
        return {
            "label": shown,
            "key": key,
            "on_change": session.handler(change),
            "label_visibility": "collapsed",
        }

    choices: list[Rank] = [
        "Must",
        *sorted({*numbers, *range(1, len(numbers) + 2), max(numbers, default=0) + 1}),
        "Off",
    ]
    said = {"Must": _("Must"), "Off": _("Switched off")}
    priority.selectbox(
        options=choices,
        index=choices.index(objective.priority),
        format_func=lambda rank: said.get(rank, str(rank)),
        filter_mode=None,
        **setting("priority", _("Priority")),
    )
    off = not objective.on
    weight.number_input(
        value=objective.weight,
        min_value=0.0,
        step=1.0,
        format="%g",
        disabled=off,
        **setting("weight", _("Weight")),
    )
    squared = setting("growth", _("Avoid large misses"), lambda on: "Squared" if on else "Linear")
    growth.toggle(value=objective.squared, disabled=off, **squared)
