"""Kinds of absence, half-days, employment dates, hours and the default objectives, in words."""

import pytest

from assistant.actions import Away, CopyDefault, perform
from assistant.chat.conversation import Conversation
from assistant.chat.reading import understand
from tests.assistant.contracts import ward
from tests.assistant.plans import day


def after(sentence, problem, plan):
    (reading,) = understand(sentence, problem, plan)
    assert reading.doubt is None
    return perform(reading.actions, problem, plan)[0]


def absent():
    entered = [Away(people=("Ana",), first=day(1), kind="Sick"), Away(people=("Ana",), first=day(5))]
    return perform(entered, *ward())


@pytest.mark.parametrize(
    ("sentence", "kind", "half"),
    [
        ("Ben is sick on Thursday", "Sick", ""),
        ("Ben est malade jeudi", "Sick", ""),
        ("Ben is on training on the 4th", "Training", ""),
        ("Ben is on study leave on the 4th", "Training", ""),
        ("Ben has a study day on the 4th", "SD", ""),
        ("Ben is on SD on the 4th", "SD", ""),
        ("Ben est en formation jeudi après-midi", "Training", "PM"),
        ("Ben is on leave Thursday morning", "Leave", "AM"),
        ("Ben is away Thursday afternoon", "Unavailable", "PM"),
        ("Ben can't do nights on the 4th, he has a course", "Unavailable", ""),
    ],
)
def test_an_absence_has_its_kind_and_its_half(sentence, kind, half):
    (row,) = after(sentence, *ward()).requests
    assert (row.request, row.first, row.days.text()) == (kind, day(3), half)


@pytest.mark.parametrize(
    "sentence",
    [
        "Ben has a half day of leave on Thursday",
        "Ben is on leave from Thursday afternoon to Saturday",
        "Ben is on leave on Thursday afternoon and Friday",
        "Zoe starts on the 2nd",
    ],
)
def test_what_could_be_entered_wrongly_is_asked_about(sentence):
    assert all(reading.doubt and not reading.actions for reading in understand(sentence, *ward()))


@pytest.mark.parametrize(
    ("sentence", "first", "last"),
    [
        ("Ben leaves on the 4th", None, day(3)),
        ("Ben's last day is 15 February", None, day(45)),
        ("Ben quitte le service le 4 janvier", None, day(3)),
        ("Ben starts on the 2nd", day(1), None),
        ("Ben commence le 2 janvier", day(1), None),
        ("Ben leaves for Spain on the 4th", None, None),
        ("Ben starts nights on the 4th", None, None),
    ],
)
def test_starting_and_leaving_set_from_and_until(sentence, first, last):
    ben = after(sentence, *ward()).staff[1]
    assert (ben.first, ben.last) == (first, last)


@pytest.mark.parametrize(
    ("sentence", "left"),
    [("Ana is no longer sick", "Leave"), ("Ana is back on the 2nd", "Leave"), ("Cancel Ana's leave", "Sick")],
)
def test_taking_one_kind_back_leaves_the_other(sentence, left):
    assert [row.request for row in after(sentence, *absent()).requests] == [left]


def test_answers_tell_kinds_hours_cost_and_rest():
    def reply(sentence):
        return Conversation().say(sentence, *absent())

    assert reply("Who is sick?").text == "Tue 2 Jan, Sick: Ana (1)."
    assert ("Sick, Tue 2 Jan", "8") in reply("How many hours does Ana have?").table.rows
    assert reply("What does it cost?").text == "The hours worked cost 120."
    assert "No rest rule is set" in reply("What is wrong?").text


@pytest.mark.parametrize(
    ("sentence", "name"),
    [
        ("Switch off rhythm", "Rhythm"),
        ("Ignore the cost", "Cost"),
        ("Turn off cover only", "Cover only"),
        ("Désactive le repos de sécurité", "Safe rest"),
    ],
)
def test_the_default_objectives_are_known_by_name(sentence, name):
    assert {o.name for o in after(sentence, *ward()).objectives if not o.on} == {"Fairness", name}


def test_a_copied_default_answers_to_its_name():
    state = perform([CopyDefault(objective="Rhythm")], *ward(language="fr"))
    assert {o.name for o in after("Désactive le rythme", *state).objectives if not o.on} == {
        "Fairness",
        "Rythme",
    }
