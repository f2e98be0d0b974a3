"""Unsaved edits follow their rows, and belong to one owner's plan."""

from dataclasses import replace

import pytest

from assistant.store import Store
from assistant.ui.steps import drafts
from assistant.ui.steps.drafts import Draft, Line
from importers import editing
from planning.language import speaking
from planning.roster.model import Person, Request
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, MONDAY, ward


def staff_draft(problem):
    """Ada is renamed, Carmen leaves and Dan joins."""
    draft = Draft.of(editing.table(problem, "staff"))
    ada, boris, _carmen = draft.lines
    rest = ada.cells[1:]
    return replace(draft, lines=(Line(0, ("Ada Aspen", *rest)), boris, Line(None, ("Dan Dogwood", *rest))))


def test_edits_follow_their_rows_when_the_table_changes_elsewhere():
    problem = ward()[0]
    staff = (Person(name="Eve Elm"), Person(name=CARMEN), Person(name=ADA, groups=("seniors",)))
    moved = staff_draft(problem).on(editing.table(problem.replace(staff=staff), "staff"))
    assert [(line.was, *line.cells[:2]) for line in moved.lines] == [
        (0, "Eve Elm", ""),
        (2, "Ada Aspen", "seniors"),
        (None, "Dan Dogwood", ""),
    ]
    assert moved.overtaken


def test_edits_that_another_tab_saved_are_not_made_twice():
    problem = ward()[0]
    staff = tuple(Person(name=name) for name in ("Ada Aspen", BORIS, "Dan Dogwood"))
    assert not staff_draft(problem).on(editing.table(problem.replace(staff=staff), "staff")).edited


def test_in_another_language_only_what_was_typed_stays_as_it_was():
    problem = ward()[0].replace(requests=(Request(who=ADA, request="Leave", first=MONDAY),))
    draft = Draft.of(editing.table(problem, "requests"))
    draft = replace(draft, lines=(Line(0, (BORIS, *draft.lines[0].cells[1:])),))
    with speaking("fr"):
        french = draft.on(editing.table(problem, "requests"))
    assert (french.lines[0].was, french.lines[0].cells[:2], french.overtaken) == (0, (BORIS, "Congé"), False)


@pytest.fixture
def reload(monkeypatch):
    monkeypatch.setattr(drafts, "_latest", {})
    monkeypatch.setattr(drafts.st, "session_state", {})
    return drafts.st.session_state.clear


def test_a_draft_is_its_owners_until_the_plan_is_deleted(reload):
    mine, other, draft = Store(owner="me"), Store(owner="other"), staff_draft(ward()[0])
    drafts.keep(mine, "ward", draft)
    reload()
    drafts.forget_deleted(other, ())
    assert (drafts.of_plan(mine, "ward"), drafts.of_plan(other, "ward")) == ({"staff": draft}, {})
    drafts.forget_deleted(mine, ())
    assert not drafts.of_plan(mine, "ward")
