from datetime import date

import pytest

from planning.objectives import Priority
from planning.roster.model import Balance, Request, Rule
from tests.planning.roster.rules.cases import POSTS, january, rule, score, shift, staff


class TestHours:
    def test_each_period_has_its_own_limits(self):
        miss = rule("Hours", min=24, max=32, per="Week")
        assert miss("DDDDD.. DD.....") == 16  # 40 h is 8 over; 16 h is 8 under

    def test_paid_hours_count_and_not_the_clock(self):
        assert rule("Hours", max=14)("DD", shifts=(shift("D", "07:00-15:00", paid_hours=7.5),)) == 1

    def test_a_weekday_of_leave_is_a_fifth_of_the_contract(self):
        # Thu and Fri give 6 h each, the weekend nothing: 8 + 12 is 10 short.
        assert rule("Hours", min=30)("D..LLLL", staff=staff({"hours_per_week": 30})) == 10

    def test_a_night_counts_on_its_start_date(self):
        assert rule("Hours", max=8, per="Week")("D.....N .......") == 8

    def test_a_night_follows_the_clock_change(self):
        autumn = {"start": date(2027, 10, 30), "time_zone": "Europe/Paris"}
        assert rule("Hours", max=8)("N.", **autumn) == 1

    def test_an_average_week_misses_by_total_hours(self):
        assert rule("Hours", max=20, per="Average week")("DDDDD.. D......") == 8  # 48 h against 2 x 20

    def test_at_the_start(self):
        miss = rule("Hours", max=16, per="Any 3 days")
        assert miss("D...", past="DD") == 8
        assert miss("....", past="DDD") == 0

    def test_at_the_end_a_part_week_has_its_minimum_scaled(self):
        row = Rule(rule="Hours", min=35, per="Week", objective="Trial")
        assert score("Trial", "DDDDD.. D.", rules=(row,)) == 2  # 2/7 of 35 h is 10 h


class TestCount:
    def test_shifts_on_days(self):
        assert rule("Count", shifts="N", days="Weekend", max=1)("N....NN .....N.") == 2

    def test_each_repeats_the_row_for_every_shift(self):
        assert rule("Count", shifts="Each", max=2, per="Week")("DDDEEEN") == 2

    def test_a_post_rota_counts_half_days(self):
        assert rule("Count", shifts="A", max=3)("AA AA A.", **POSTS) == 2

    def test_by_calendar_month(self):
        miss = rule("Count", shifts="D", max=2, per="Month")
        assert miss("DDD DD", start=january(29)) == 1  # three in January, two in February

    def test_at_the_start(self):
        assert rule("Count", shifts="N", max=1, per="Any 3 days")("N...", past="N.") == 1

    def test_at_the_end(self):
        assert rule("Count", shifts="N", max=1, per="Any 3 days")("...N.N") == 1
        assert rule("Count", shifts="D", min=7, per="Week")("DDDDDDD D..") == 2  # 3/7 of 7 is 3


class TestShare:
    miss = staticmethod(rule("Share", shifts="E", min=40, max=60))

    def test_the_miss_is_in_shifts(self):
        assert self.miss("DDDDE..") == pytest.approx(1)  # 40 % of 5 is 2
        assert self.miss("DDEEE..") == 0
        assert self.miss(".......") == 0

    def test_at_the_start_history_does_not_count(self):
        assert self.miss("DE", past="EEEE") == 0

    def test_at_the_end(self):
        assert self.miss("..EEEEE") == pytest.approx(2)  # 60 % of 5 is 3


class TestFair:
    miss = staticmethod(rule("Fair", measure="Shifts", shifts="N"))
    gap = staticmethod(rule("Fair", measure="Shifts", shifts="N", max=1))

    def test_each_person_is_measured_against_their_share(self):
        assert self.miss("NNN.", "...N") == 2  # the share is 2: one over, one under
        assert self.miss("NN..", "..NN") == 0

    def test_someone_with_no_shift_is_counted(self):
        assert self.gap("NN..", "..NN", "....") == 1  # a gap of 2

    def test_shares_follow_contracts(self):
        contracts = staff({"hours_per_week": 30}, {"hours_per_week": 10})
        assert self.miss("NNN.", "...N", staff=contracts) == 0

    def test_at_the_start_balances_count(self):
        ahead = (Balance(name="Ben", measure="Nights", amount=2),)
        assert self.miss("NNN.", "...N", balances=ahead) == 0  # 3 and 1 + 2

    def test_at_the_end(self):
        assert self.gap("..NN", "....") == 1

    def test_weekends_and_hours(self):
        assert rule("Fair", measure="Weekends")(".....DD .....D.", "....... .......") == 2
        assert rule("Fair", measure="Hours")("DDD.", "...D") == 16  # 24 h and 8 h around 16 h

    def test_an_objective_as_the_measure(self):
        wishes = tuple(Request(who=name, request="Avoids", days="Mon, Tue") for name in ("Ana", "Ben"))
        miss = rule("Fair", measure="Wishes")
        assert miss("DD", "..", requests=wishes) == 2
        assert miss("D.", ".D", requests=wishes) == 0


class TestBuiltIn:
    def test_contract_hours_are_squared_beyond_half_the_longest_shift(self):
        contract = staff({"hours_per_week": 40})
        assert score("Contract hours", "DDDD...", staff=contract) == 16  # 8 h short, 4 h tolerated
        assert score("Contract hours", "DDDD...", staff=contract, hours_tolerance=8) == 0

    def test_fairness_is_on_without_being_asked_for(self):
        contracts = staff({"hours_per_week": 30}, {"hours_per_week": 30})
        assert score("Fairness", "NNNN", "....", staff=contracts) == 8  # each is 2 nights from their share

    def test_equal_staff_without_contracts_share_all_shifts(self):
        assert score("Fairness", "DDDD", "....") == 8

    def test_growth_squares_each_miss(self):
        squared = (Priority(objective="Trial", priority=1, growth="Squared"),)
        miss = rule("Count", shifts="D", max=1, per="Week", weight=3)
        assert miss("DDD.... DD.....", priorities=squared) == 15  # 3 x (4 + 1)
