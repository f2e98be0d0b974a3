from datetime import date

import pytest

from planning.problem import audit
from planning.roster.model import Demand, Request, Roster, RosterAnchor, Rule
from planning.roster.next_period import next_period
from tests.planning.roster.rules.cases import MONDAY, POSTS, case, cells, january


def following(problem, *rows):
    return Roster(start=problem.start, rows=dict(zip(("Ana", "Ben"), map(cells, rows), strict=False)))


@pytest.mark.parametrize(
    ("start", "days", "first", "last"),
    [
        (MONDAY, 28, date(2027, 2, 1), date(2027, 2, 28)),
        (date(2027, 2, 1), 28, date(2027, 3, 1), date(2027, 3, 28)),  # four weeks that happen to be a month
        (date(2027, 3, 1), 31, date(2027, 4, 1), date(2027, 4, 30)),
        (date(2027, 10, 1), 92, date(2028, 1, 1), date(2028, 3, 31)),
        (MONDAY, 10, january(14), january(23)),
    ],
)
def test_dates(start, days, first, last):
    problem = next_period(*case("." * days, start=start))
    assert (problem.start, problem.end) == (first, last)


def test_a_unit_closed_at_weekends_starts_again_on_monday():
    weekdays = (Demand(shifts="A", days="Mon-Fri", min=1),)
    problem = next_period(*case("AA" * 5, demand=weekdays, **POSTS))
    assert (problem.start, problem.end) == (january(11), january(15))
    assert problem.history == Roster(start=MONDAY, rows={"Ana": cells("AA" * 5 + "....")})


def test_rules_carry_over_the_turn():
    rules = (Rule(rule="Weekends in a row", shifts="Work", max=1), Rule(rule="Minimum rest", min=11))
    problem = next_period(*case(".....EE", rules=rules))
    assert audit(problem, following(problem, "E......")).legal
    assert not audit(problem, following(problem, "D......")).legal
    assert not audit(problem, following(problem, ".....DD")).legal


def test_history_reaches_as_far_back_as_a_rule_looks():
    problem, plan = case("D" * 7, past="N" * 70)
    assert next_period(problem, plan).history.rows["Ana"] == cells("N" * 35 + "D" * 7)
    problem = problem.replace(rules=(Rule(rule="Hours", max=48, per="Average week in any 9 weeks"),))
    assert len(next_period(problem, plan).history.rows["Ana"]) == 63


def test_an_unknown_past_is_not_turned_into_days_off():
    assert next_period(*case("DD", "EE", past="NN")).history.start == MONDAY  # Ben has no History


def test_balances_make_the_next_plan_even_things_out():
    problem = next_period(*case("NNNN...", "......."))
    assert {(b.name, b.amount) for b in problem.balances if b.measure == "Nights"} == {
        ("Ana", 2),
        ("Ben", -2),
    }
    settled = next_period(problem, following(problem, ".......", "NNNN..."))
    assert not [balance for balance in settled.balances if balance.amount]


def test_only_rows_that_still_matter_are_kept():
    weekly = Request(who="Ana", request="Unavailable", days="Wed")
    later = Request(who="Ana", request="Avoids", first=january(20))
    across = Request(who="Ana", request="Leave", first=january(9), last=january(12))
    past = (
        Request(who="Ana", request="Must work", first=january(5)),
        Request(who="Ana", request="Prefers", days="2027-01-05"),
    )
    demand = (Demand(shifts="D", min=1), Demand(shifts="D", days="2027-01-05", min=2))
    problem, plan = case(".D...LL", leave=False, requests=(weekly, later, across, *past), demand=demand)
    problem = next_period(problem.replace(anchor=RosterAnchor(plan=plan)), plan)
    assert problem.requests == (weekly, later, across.replace(first=january(11)))
    assert (problem.demand, problem.anchor) == (demand[:1], None)


def test_a_leave_window_keeps_what_is_left_of_it():
    window = Request(who="Ana", request="Leave window", first=january(7), last=january(15), min=3, max=5)
    (left,) = next_period(*case("...LL..", leave=False, requests=(window,))).requests
    assert (left.first, left.last, left.min, left.max) == (january(11), january(15), 1, 3)
