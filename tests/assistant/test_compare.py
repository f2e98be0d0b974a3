from itertools import combinations

import pytest

from assistant.alternatives import _shunning, alternatives, difference, nearly_as_good
from assistant.compare import compare, vmoy
from planning.faults import InputError
from planning.findings import Score
from planning.problem import audit
from planning.roster.model import Request
from tests.assistant.plans import QUICK, clinic, day, rota, ward


def test_vmoy_weighs_objectives_by_their_place():
    # Weights 3, 2, 1 and distances 1, 0, 3: (3 + 0 + 3) / 6.
    scores = [
        Score(name=n, priority=p, weight=1, penalty=v) for n, p, v in [("a", 1, 2), ("b", 2, 5), ("c", 3, 3)]
    ]
    assert vmoy(scores, {"a": 1, "b": 5, "c": 0}) == 1


def test_an_ideal_is_the_best_of_one_objective_alone():
    # Everyone avoids Monday. Cover takes two of them, but alone the wishes could all be granted.
    problem, _plan = ward(requests=(Request(who="All", request="Avoids", first=day(0)),))
    found = compare(problem, ["exact"], QUICK)
    assert {(ideal.value, ideal.proved) for ideal in found.ideals} == {(0, True)}
    (entry,) = found.entries
    assert entry.vmoy == pytest.approx(2 * 2 / (4 + 3 + 2 + 1))  # Wishes is third of four
    assert entry.curve[-1].vmoy == entry.vmoy
    assert [row[0] for row in found.table()[1]] == ["exact", "Ideal"]


def test_an_unknown_method_is_refused_before_any_is_run():
    with pytest.raises(InputError, match="no method 'ants'"):
        compare(ward()[0], ["exact", "ants"], QUICK)


@pytest.mark.parametrize("state", [ward, rota, clinic])
def test_alternatives_are_as_good_and_differ_from_each_other(state):
    problem, plan = state()
    found = alternatives(problem, plan, 2, QUICK)
    assert len(found) == 2
    for other in found:
        assert nearly_as_good(audit(problem, other.plan).penalties, audit(problem, plan).penalties)
    assert all(
        difference(problem, *two) >= 0.1 for two in combinations([plan, *(other.plan for other in found)], 2)
    )


def test_asking_for_something_different_changes_no_other_score():
    problem, plan = ward(priorities=())
    assert audit(_shunning(problem, [plan]), plan).penalties == (*audit(problem, plan).penalties, 8)


def test_nearly_as_good_allows_no_loss_of_cover():
    assert nearly_as_good((0, 0, 11), (0, 0, 10))
    assert not nearly_as_good((0, 1, 0), (0, 0, 10))
    assert not nearly_as_good((0, 0, 13), (0, 0, 10))
