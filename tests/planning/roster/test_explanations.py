"""Shortages before solving, the reasons for open shifts, and sentences."""

import pytest

from planning.language import speaking
from planning.problem import audit
from planning.roster.catalogue import CATALOGUE, sentence
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Person, Request, Roster, Rule
from planning.roster.supply import shortages
from tests.solvers.roster.wards import MONDAY, day, ward


def test_a_skill_that_is_all_on_leave():
    staff = (
        Person(name="Ana", groups=("senior",)),
        Person(name="Ben", groups=("senior",)),
        Person(name="Cy"),
    )
    problem = ward(
        staff=staff,
        demand=[Demand(shifts="N", who="senior", min=1)],
        requests=[Request(who="senior", request="Leave", first=day(5))],
    )
    assert shortages(frame_of(problem)) == [
        "N (senior) on Sat 9 Jan needs 1 person; all 2 are on leave or unavailable."
    ]


def test_shifts_that_each_have_enough_people_but_not_together():
    problem = ward(days=1, demand=[Demand(shifts="Each", min=2)])
    assert shortages(frame_of(problem)) == ["Work on Mon 4 Jan needs 4 people; only 3 can work it."]


def test_an_open_shift_says_what_stops_each_person():
    problem = ward(
        "Ana Ben Cy Di",
        days=2,
        demand=[Demand(shifts="D", days="Tue", min=1)],
        rules=[Rule(rule="Minimum rest", min=11)],
        requests=[Request(who="Ana", request="Leave", first=day(1))],
    )
    plan = Roster(start=MONDAY, rows={"Ben": ("N", ""), "Cy": ("", "N")})
    (open_shift,) = [finding for finding in audit(problem, plan).findings if finding.kind == "open shift"]
    assert open_shift.reason == (
        "On leave: Ana. Would break Minimum rest: Ben. Already on another shift: Cy. "
        "Free by their own rules: Di."
    )


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_rule_says_itself_in_both_languages(name):
    row, frame = Rule(rule=name, **CATALOGUE[name].example), frame_of(ward())
    with speaking("fr"):
        french = sentence(row, frame)
    assert french != sentence(row, frame)
    assert "{" not in french + sentence(row, frame)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (Rule(rule="Hours", max=48, per="Any 7 days"), "Everyone: at most 48 h of work in any 7 days."),
        (Rule(rule="Never", who="not Ana", pattern="N > D"), "Everyone except Ana: never N, then D."),
        (
            Demand(shifts="N", days="Weekend", min=2, target=3),
            "N: at least 2 people, ideally 3 people (Weekend).",
        ),
        (Request(who="Ben", request="Prefers", first=day(1), shifts="Off"), "Ben: prefers Off on Tue 5 Jan."),
    ],
)
def test_sentences(row, said):
    assert sentence(row, frame_of(ward())) == said
