"""What each objective gained and lost since an earlier version, and who is affected."""

from collections.abc import Sequence

import streamlit as st

from assistant import changes
from assistant.changes import Movement
from assistant.ui import markup
from assistant.ui.desk import Desk
from assistant.ui.views import marked
from planning import wording
from planning.language import _, ngettext
from planning.objectives import label
from planning.result import Result


def show(desk: Desk, result: Result) -> None:
    saved = desk.saved
    versions = {v.number: v for v in desk.store.versions(saved.id) if v.number != saved.version}
    number = st.selectbox(
        _("Compared with"),
        list(versions),
        list(versions).index(_usual(desk, result)) if saved.parent else None,
        format_func=lambda n: _("Compared with version {number}: {change}").format(
            number=n, change=versions[n].label
        ),
        label_visibility="collapsed",
        placeholder=_("Compared with"),
        key=desk.key("compared"),
    )
    earlier = desk.store.open(saved.id, number) if number else None
    if earlier is None or earlier.plan is None:
        markup.notice(
            "plain", _("There is no earlier plan to compare with. Change something, or solve again.")
        )
        return
    effect = changes.effect(earlier.problem, earlier.plan, result.problem, result.plan)
    objectives, people = st.columns([2, 3], gap="medium")
    with objectives:
        movements(effect.scores)
    with people:
        count = changes.count(effect.changes)
        markup.write(ngettext("{count} change", "{count} changes", count).format(count=count), "wp-strong")
        if count:
            with st.container(key="changes"):
                told = changes.by_person(effect.changes)
                markup.table(
                    [_("Name"), _("Changes")], ([name, " · ".join(lines)] for name, lines in told.items())
                )
    marked.show(result.problem, result.plan, effect.changes, "after")


def _usual(desk: Desk, result: Result) -> int:
    """The version before this one. After a replan, the one before the absences that called for it."""
    earlier = desk.store.open(desk.saved.id, desk.saved.parent)
    published = desk.store.last_chosen(earlier) if result.changes is not None else earlier.plan
    while earlier.plan != published and earlier.parent:
        earlier = desk.store.open(earlier.id, earlier.parent)
    return earlier.version


def movements(scores: Sequence[Movement]) -> None:
    def row(score: Movement) -> list[object]:
        size = wording.number(abs(score.loss))
        verdict = ""
        if abs(score.loss) >= 0.005:
            text = _("{points} better") if score.loss < 0 else _("{points} worse")
            verdict = markup.chip(text.format(points=size), "good" if score.loss < 0 else "warn")
        return [label(score.name), *("–" if n is None else n for n in (score.before, score.after)), verdict]

    markup.table([_("Points lost"), _("Before"), _("After"), ""], map(row, scores))
