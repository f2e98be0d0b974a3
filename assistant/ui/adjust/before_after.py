"""What each objective gained and lost since the published plan or an earlier version, and whom to tell."""

from collections.abc import Sequence

import streamlit as st

from assistant import changes
from assistant.actions.names import renamed_plan, respelt
from assistant.changes import Movement
from assistant.store.publication import renamings_between
from assistant.ui import markup, publication
from assistant.ui.desk import Desk
from assistant.ui.views import marked
from exporters import calls
from planning import wording
from planning.changes import count
from planning.language import _, ngettext
from planning.objectives import COST, label
from planning.problem import Plan, Problem
from planning.result import Result
from planning.roster.model import Roster

PUBLISHED = 0  # in place of a version's number


def show(desk: Desk, result: Result) -> None:
    saved, problem = desk.saved, desk.problem
    labels = {
        version.number: _("Compared with version {number}: {change}").format(
            number=version.number, change=version.label
        )
        for version in desk.store.versions(saved.id)
        if version.number != saved.version
    }
    if problem.published is not None:
        given = (
            _("Compared with the published plan")
            if problem.published_at
            else _("Compared with the plan before the replan")
        )
        labels = {PUBLISHED: given} | labels
    usual = PUBLISHED if PUBLISHED in labels else saved.parent
    with st.container(horizontal=True, vertical_alignment="center"):
        number = st.selectbox(
            _("Compared with"),
            list(labels),
            None if usual is None else list(labels).index(usual),
            format_func=labels.__getitem__,
            label_visibility="collapsed",
            placeholder=_("Compared with"),
            key=desk.key("compared"),
        )
        publication.button(desk, "told")
    earlier, before = _earlier(desk, number)
    if before is None:
        markup.notice(
            "plain", _("There is no earlier plan to compare with. Change something, or solve again.")
        )
        return
    effect = changes.effect(earlier, before, problem, result.plan)
    people, objectives = st.columns([3, 2], gap="medium")
    with people:
        total = count(effect.changes)
        markup.write(ngettext("{count} change", "{count} changes", total).format(count=total), "wp-strong")
        with st.container(key="calls", gap="xsmall"):
            for section in calls.between(problem, before, result.plan, effect.changes):
                markup.hint(f"{section.title} ({len(section.rows)})")
                joint = " · " if isinstance(before, Roster) else "\n"  # a patient's lines stay side by side
                markup.table(
                    section.headers, ([cell.replace("\n", joint) for cell in row] for row in section.rows)
                )
    with objectives:
        movements(effect.scores)
    marked.show(problem, result.plan, effect.changes, "after")


def _earlier(desk: Desk, number: int | None) -> tuple[Problem, Plan | None]:
    """The plan to compare with, and the problem to score it by, under today's names."""
    saved = desk.saved
    if not (version := saved.published if number == PUBLISHED else number):
        return desk.problem, desk.problem.published if number == PUBLISHED else None
    earlier = desk.store.open(saved.id, version)
    since = renamings_between(earlier.content.renamings, saved.content.renamings)
    if earlier.problem.kind != desk.problem.kind:
        return desk.problem, None
    return respelt(earlier.problem, *since), renamed_plan(earlier.plan, *since)


def movements(scores: Sequence[Movement]) -> None:
    def row(score: Movement) -> list[object]:
        size = wording.number(abs(score.loss))
        verdict = ""
        if abs(score.loss) >= 0.005:
            text = _("{points} better") if score.loss < 0 else _("{points} worse")
            verdict = markup.chip(text.format(points=size), "good" if score.loss < 0 else "warn")
        name = label(score.name)
        if score.name == COST:
            name = _("{objective} (an amount)").format(objective=name)
        return [name, *("–" if n is None else n for n in (score.before, score.after)), verdict]

    markup.table([_("Points lost"), _("Before"), _("After"), ""], map(row, scores))
