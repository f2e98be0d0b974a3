"""Step 2: what matters most, and how to solve."""

from typing import Any

import streamlit as st

from assistant.actions import OrderObjectives, SetPriority
from assistant.ui import markup, session
from assistant.ui.desk import Desk
from assistant.ui.steps import methods
from assistant.ui.views import scores
from planning import objectives
from planning.language import N_, _
from planning.objectives import Objective, Rank, label

MEANINGS = {
    objectives.MINIMUM_COVER: N_("No shift has fewer people than its minimum."),
    objectives.CONTRACT_HOURS: N_("Everyone works close to their contract."),
    objectives.WISHES: N_("People get what they asked for."),
    objectives.FAIRNESS: N_("Nights, weekends, holidays and refused wishes are shared evenly."),
    objectives.TARGET_COVER: N_("Each shift has its ideal number of people."),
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
        with st.container(gap="xsmall"):
            titles = ["", "", _("Priority"), _("Weight"), _("Avoid large misses")]
            for column, title in zip(st.columns(WIDTHS, vertical_alignment="bottom"), titles, strict=True):
                column.html(markup.tag("div", title, kind="wp-soft"))
            for place, objective in enumerate(desk.problem.objectives):
                with st.container(key=f"objective-{place}"):
                    _row(desk, objective, chips.get(objective.name, ""))
    with solving, st.container(border=True):
        methods.choose(desk)


def moved(ranks: list[tuple[str, ...]], name: str, up: bool) -> tuple[tuple[str, ...], ...] | None:
    """The order after one step: out of a shared rank, or else past the next one. None if there is no step."""
    order = ranks[::-1] if up else ranks[:]
    at = next((n for n, rank in enumerate(order) if name in rank), None)
    if at is None or order[at:] == [(name,)]:
        return None
    others = tuple(other for other in order[at] if other != name)
    order[at : at + (1 if others else 2)] = [others or order[at + 1], (name,)]
    return tuple(order[::-1] if up else order)


def _row(desk: Desk, objective: Objective, chip: str) -> None:
    name, everything = objective.name, desk.problem.objectives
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
    meaning = _(MEANINGS[name]) if name in MEANINGS else _("Your own objective: the rows that name it.")
    title = markup.tag("div", markup.tag("strong", label(name)), " ", chip)
    words.html(
        markup.tag(
            "div", title, markup.tag("div", meaning, kind="wp-soft"), kind="" if objective.on else "wp-soft"
        )
    )

    def setting(field: str, title: str, read: Any = lambda value: value) -> dict[str, Any]:
        key = desk.key(f"{field}-{name}")

        def change() -> None:
            desk.apply(SetPriority(objective=name, **{field: read(st.session_state[key])}))

        shown = markup.inert(f"{title}: {label(name)}")
        return {
            "label": shown,
            "key": key,
            "on_change": session.handler(change),
            "label_visibility": "collapsed",
        }

    choices: list[Rank] = ["Must", *sorted({*numbers, *range(1, len(numbers) + 2)}), "Off"]
    said = {"Must": _("Must"), "Off": _("Switched off")}
    priority.selectbox(
        options=choices,
        index=choices.index(objective.priority),
        format_func=lambda rank: said.get(rank, str(rank)),
        filter_mode=None,
        **setting("priority", _("Priority")),
    )
    idle = not objective.on
    weight.number_input(
        value=objective.weight,
        min_value=0.0,
        step=1.0,
        format="%g",
        disabled=idle,
        **setting("weight", _("Weight")),
    )
    squared = setting("growth", _("Avoid large misses"), lambda on: "Squared" if on else "Linear")
    growth.toggle(value=objective.squared, disabled=idle, **squared)
