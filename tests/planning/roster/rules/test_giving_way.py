"""Rules ask nothing of the days before From, after Until, or of sickness."""

import pytest

from planning.roster.catalogue import CATALOGUE
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Request, Rule
from tests.planning.roster.rules.cases import POSTS, case, january, legal, rule, score, staff


def joins(day, **more):
    return {"staff": staff({"first": january(day), **more})}


def leaves(day):
    return {"staff": staff({"last": january(day)})}


def sick(first, last=None, **cells):
    row = Request(who="Ana", request="Sick", first=january(first), last=january(last or first), **cells)
    return {"requests": (row,), "leave": False}


class TestJoinersAndLeavers:
    def test_a_minimum_follows_the_weeks_employed(self):
        assert rule("Hours", min=40, per="Week")("....... DDDDD..", **joins(11)) == 0
        assert rule("Count", min=10)("....... DDDD...", **joins(11)) == 1
        assert rule("Count", shifts="Off", min=4)("DDDDDD. .......", **leaves(10)) == 1
        assert rule("Weekends", min=2)("....... .......", **joins(11)) == 1

    def test_and_the_days_on_which_the_unit_is_open(self):
        row = Rule(rule="Hours", min=40, per="Week", objective="Trial")
        weekdays = (Demand(shifts="D", days="Mon-Fri", min=1),)
        assert score("Trial", "...DD..", rules=(row,), demand=weekdays, **joins(7)) == 0
        assert score("Trial", "...D...", rules=(row,), demand=weekdays, **joins(7)) == 8
        assert legal("...DD..", rules=(row.replace(objective="Must"),), **joins(7))

    def test_an_average_is_over_the_weeks_employed(self):
        assert rule("Hours", max=40, per="Average week")("....... DDDDDD.", **joins(11)) == 8
        miss = rule("Hours", max=40, per="Average week in any 2 weeks")
        assert miss("....... DDDDDD. DDDD...", **joins(11)) == 0
        assert miss("....... DDDDDD. DDDDD..", **joins(11)) == 8

    def test_days_before_from_are_not_days_off(self):
        assert rule("Count", shifts="Off", max=2, per="Week")("....... DDDDD..", **joins(11)) == 0
        assert rule("In a row", shifts="Off", max=2)(".......D", **joins(8)) == 1
        assert rule("Never", pattern="Off > Off > Off")("....DDD", **joins(8)) == 0
        assert rule("Weekends", shifts="Off", max=0)("....... .....DD", **joins(11)) == 0
        assert rule("Weekends in a row", shifts="Off", max=1)("." * 21, **joins(18)) == 0

    def test_a_run_that_is_cut_is_not_too_short(self):
        miss = rule("In a row", shifts="N", min=2)
        assert miss("..N.NN.", **joins(6)) == miss(".NN.N..", **leaves(8)) == 0
        assert miss("...N.NN", **joins(6)) == 1

    def test_no_work_is_asked_for(self):
        assert rule("Only patterns", days="Fri", pattern="N > N > N")("....N..", **leaves(8)) == 0
        assert rule("Block order", pattern="D > E; E > Off; Off > E")("..DE...", **joins(6)) == 0
        assert rule("Block order", pattern="D > E > N; N > Off")("DDEE...", **leaves(7)) == 0
        assert rule("Whole weekends")("......D", **joins(10)) == 0
        assert rule("Whole weekends")(".....D.", **leaves(9)) == 0
        assert rule("Together", who="Ana, Ben")("..D", "DDD", staff=staff({"first": january(6)}, {})) == 0


class TestSickness:
    @pytest.mark.parametrize(
        ("name", "cells"),
        [
            ("Never", {"pattern": "N > Leave"}),
            ("Never", {"pattern": "Leave > N"}),
            ("Count", {"shifts": "Leave", "max": 1}),
            ("Count", {"shifts": "Off", "max": 3}),
            ("Count", {"min": 4}),
            ("In a row", {"shifts": "Leave", "min": 5}),
            ("In a row", {"shifts": "Leave", "max": 1}),
            ("In a row", {"shifts": "N", "min": 2}),
            ("Only patterns", {"days": "Tue", "pattern": "N > N > N"}),
        ],
    )
    def test_breaks_no_rule_that_leave_would(self, name, cells):
        assert rule(name, **cells)(".NLLN..") > 0
        assert rule(name, **cells)(".NLLN..", **sick(6, 7)) == 0

    def test_is_no_way_round_a_rest(self):
        assert rule("Never", pattern="N > Off > D")("NLD", **sick(5)) == 1

    def test_of_half_a_day(self):
        assert rule("Same all day")("AL", **POSTS, **sick(4, days="PM")) == 0
        assert rule("Together", who="Ana, Ben")(".", "D", **sick(4, days="AM")) == 0

    def test_its_credit_alone_breaks_no_maximum(self):
        settings = {"rules": (Rule(rule="Hours", min=12, max=24, per="Week"),), **sick(4, 6, hours=12)}
        assert legal("LLL....", staff=staff({"hours_per_week": 36}), **settings)
        assert not legal("LLL.D..", staff=staff({"hours_per_week": 36}), **settings)


def test_half_a_day_of_leave_is_credited_only_with_all_work():
    half = (Request(who="Ana", request="Leave", first=january(4), days="AM"),)
    settings = {"requests": half, "staff": staff({"hours_per_week": 40})}
    assert rule("Hours", min=40)(".DDDD..", **settings) == 4
    assert rule("Hours", shifts="E", max=8)("E......", **settings) == 0


def test_a_holiday_takes_a_fifth_off_a_minimum_of_hours():
    settings = {"holiday_dates": (january(6),), "staff": staff({"hours_per_week": 40})}
    miss = rule("Hours", min=40, per="Week")
    assert miss("DD.DD..", **settings) == 8
    assert miss("DD.DD..", holidays_reduce_hours=True, **settings) == 0


def test_people_who_are_alike_share_a_pattern():
    row = Rule(rule="In a row", shifts="Off", min=2)
    problem, _plan = case(*["." * 7] * 3, staff=staff({}, {"first": january(6)}, {}))
    patterns = CATALOGUE[row.rule](frame_of(problem), row).lower()
    assert [pattern.term.people for pattern in patterns] == [[0, 2], [1]]
