"""Safe rest, Cost and Rhythm: their ranks, their rules, and giving way to a planner's own."""

import pytest

from planning.objectives import Priority
from planning.problem import audit
from planning.roster.defaults import default_rules, lacks_rest_rule
from planning.roster.fairness import standings
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Request, Rule
from tests.planning.roster.units import LONG_DAY, NIGHT, away, roster, staff, unit

SHIFTS = (LONG_DAY, NIGHT)


def ranks(problem):
    return {objective.name: objective.priority for objective in problem.objectives}


def missed(objective, row, hours=None, **more):
    problem = unit(staff("Ada", hours), len(row), SHIFTS, **more)
    return [f.rule for f in audit(problem, roster(problem, row)).findings if f.objective == objective]


def test_the_new_objectives_join_a_rank_or_come_last():
    comfort = (Rule(rule="Whole weekends", objective="Comfort"),)
    moved = (Priority(objective="Contract hours", priority=3),)
    found = ranks(unit(staff("Ada", cost_per_hour=20, cover_only=True), rules=comfort, priorities=moved))
    assert [found[name] for name in ("Safe rest", "Cover only", "Comfort", "Cost", "Rhythm")] == [
        3,
        3,
        5,
        6,
        7,
    ]
    assert ranks(unit(staff("Ada"))).keys().isdisjoint({"Cost", "Cover only"})


@pytest.mark.parametrize("priority", ["Must", "Off"])
def test_no_default_becomes_a_must_or_goes_off_with_contract_hours(priority):
    problem = unit(staff("Ada"), priorities=(Priority(objective="Contract hours", priority=priority),))
    assert ranks(problem)["Safe rest"] == 5


@pytest.mark.parametrize("name", ["Rhythm", "Rythme"])
def test_a_planners_own_objective_of_that_name_keeps_its_meaning(name):
    own = (Rule(rule="Count", max=1, objective=name),)
    assert missed(name, ".N.D.D.", rules=own) == ["Count"]
    assert [o for o in ranks(unit(staff("Ada"), rules=own)) if o.startswith("R")] == [name]


@pytest.mark.parametrize(
    ("row", "rule", "own"),
    [
        ("ND.....", "Minimum rest", Rule(rule="Minimum rest", min=0)),
        ("NNNNN..", "In a row", Rule(rule="In a row", shifts="N", max=5)),
        ("DDD.DDD", "Hours", Rule(rule="Hours", max=72, per="Week")),
    ],
)
def test_safe_rest_holds_only_where_the_unit_has_no_rule_of_that_kind(row, rule, own):
    assert missed("Safe rest", row) == [rule]
    assert missed("Safe rest", row, rules=(own,)) == []


def test_seven_days_running_are_unsafe_but_legal():
    problem = unit(staff("Ada"))
    found = audit(problem, roster(problem, "DDDDDDD"))
    assert found.legal and [f.rule for f in found.findings if f.objective == "Safe rest"] == ["In a row"]


def test_a_rule_for_some_leaves_the_default_for_the_others():
    problem = unit(staff("Ada Bo Cy"), rules=(Rule(rule="Minimum rest", who="Bo", min=8),))
    (row,) = (row for row in default_rules(frame_of(problem)) if row.rule == "Minimum rest")
    assert frame_of(problem).who(row.who) == [0, 2]


def test_only_a_unit_with_no_rest_rule_is_said_to_lack_one():
    problem = unit(staff("Ada"))
    assert lacks_rest_rule(problem)
    assert not lacks_rest_rule(problem.replace(preset="EU Directive 2003/88"))
    assert not lacks_rest_rule(problem.replace(rules=(Rule(rule="Minimum rest", min=11),)))


@pytest.mark.parametrize(
    ("row", "rule", "own"),
    [
        ("..N....", "In a row", {"rules": (Rule(rule="In a row", shifts="N", max=1),)}),
        (
            "..N....",
            "In a row",
            {"requests": (Request(who="Ada", request="Prefers", days="Wed", shifts="N"),)},
        ),
        ("DD.DD..", "In a row", {"requests": (Request(who="Ada", request="Avoids", days="Wed"),)}),
        ("DDNN...", "Never", {"rules": (Rule(rule="Block order", pattern="D > N"),)}),
    ],
)
def test_rhythm_gives_way_to_a_rule_or_a_wish_on_the_matter(row, rule, own):
    assert missed("Rhythm", row) == [rule]
    assert missed("Rhythm", row, **own) == []


def test_a_limit_on_idle_days_leaves_the_lone_day_off_a_miss():
    assert missed("Rhythm", "DD.DD..", rules=(Rule(rule="In a row", shifts="Off", max=6),)) == ["In a row"]


def test_a_week_may_be_one_shift_from_contract():
    assert missed("Rhythm", "DDDD...DD.....", 36) == []
    assert missed("Rhythm", "DDDDD..D......", 36) == ["Hours", "Hours"]


def test_surplus_is_a_miss_on_nights_or_in_a_heap():
    problem = unit(staff("Ada Bo Cy Di", 48), shifts=SHIFTS, demand=(Demand(shifts="Each", min=1),))

    def spare(*rows):
        found = audit(problem, roster(problem, *rows)).findings
        return [f.text for f in found if (f.objective, f.rule) == ("Rhythm", "Spare staff")]

    assert spare("D", "D", "N") == []
    assert spare("D", "D", "D") == ["Mon 4 Jan has 3 people on D, for a demand of 1."]
    assert spare("N", "N") == ["Mon 4 Jan has 2 people on N, for a demand of 1."]


def test_the_rules_copied_into_the_workbook_price_a_plan_the_same():
    people = staff("Ada Bo", 36, cost_per_hour=20)
    problem = unit(people, 14, SHIFTS, demand=(Demand(shifts="Each", min=1),))
    plan = roster(problem, "NDDDDDDD.N.D..", "NNNNN.D")
    fixed = tuple(Priority(objective=o.name, priority=o.priority) for o in problem.objectives)
    copied = problem.replace(rules=default_rules(frame_of(problem)), priorities=fixed)
    scores = {score.name: score.penalty for score in audit(problem, plan).scores}
    assert scores["Cost"] == 20 * 12 * 16 and scores["Safe rest"] and scores["Rhythm"]
    assert not copied.defaults and audit(copied, plan).penalties == audit(problem, plan).penalties


@pytest.mark.parametrize(("setting", "due"), [(None, 3.5), ("By contract", 7)])
def test_shares_follow_presence_unless_the_plan_says_otherwise(setting, due):
    requests = (away("Bo", "Sick", 0, 6),)
    problem = unit(staff("Ada Bo"), 14, (NIGHT,), requests=requests, fair_shares=setting)
    found = standings(frame_of(problem), roster(problem, "N" * 14))
    assert [s.due for s in found if (s.name, s.measure) == ("Bo", "Nights")] == [pytest.approx(due, abs=0.03)]


@pytest.mark.parametrize(("setting", "legal"), [(None, True), ("By presence", False)])
def test_a_must_row_stays_by_contract(setting, legal):
    tables = {"requests": (away("Bo", "Leave", 0, 6),), "rules": (Rule(rule="Fair", shifts="N"),)}
    problem = unit(staff("Ada Bo"), 14, (NIGHT,), fair_shares=setting, night_before_leave=True, **tables)
    assert audit(problem, roster(problem, "N" * 7, "." * 7 + "N" * 7)).legal == legal


def test_nights_are_shared_among_those_who_rotate():
    people = staff("Ada Bo", 36) + staff("Cy", 36, can_work="N") + staff("Bank", cover_only=True)
    problem = unit(people, shifts=SHIFTS)
    found = standings(frame_of(problem), roster(problem, "NN", "..NN", "....NNN"))
    assert {s.name: s.due for s in found if s.measure == "Nights"} == {"Ada": 2, "Bo": 2}
    assert all(s.name != "Bank" for s in found)
