from datetime import date

from tests.planning.roster.rules.cases import SHIFTS, rule, shift


class TestMinimumRest:
    miss = staticmethod(rule("Minimum rest", min=11))

    def test_the_miss_is_in_hours(self):
        assert self.miss(".ED.") == 3  # 23:00 to 07:00 is 8 h
        assert self.miss(".DEN") == 0

    def test_a_morning_straight_after_a_night(self):
        assert self.miss(".ND.") == 11  # the night ends as the day begins

    def test_a_long_night_followed_by_a_day(self):
        shifts = (shift("C", "16:30-08:30"), shift("D", "09:00-17:00"))
        assert self.miss("CD", shifts=shifts) == 10.5  # half an hour between them
        assert self.miss("C.D", shifts=shifts) == 0

    def test_a_long_rest_reaches_over_a_day_off(self):
        assert rule("Minimum rest", min=30)("N.D") == 6  # Tue 07:00 to Wed 07:00

    def test_a_shift_that_starts_at_the_midnight_ending_its_date(self):
        shifts = (*SHIFTS, shift("M", "24:00-08:00"))
        assert self.miss("ME", shifts=shifts) == 4  # Tue 08:00 to 15:00
        assert self.miss("EM", shifts=shifts) == 0  # Mon 23:00 to Tue 24:00

    def test_at_the_start(self):
        assert self.miss("D..", past="E") == 3
        assert self.miss("D..", past="ED") == 0  # the breach is wholly in History
        assert self.miss("D..") == 0

    def test_at_the_end(self):
        assert self.miss("..ED") == 3
        assert self.miss("...N") == 0

    def test_the_night_when_clocks_go_forward_is_an_hour_short(self):
        spring = {"start": date(2027, 3, 27), "time_zone": "Europe/Paris"}
        assert self.miss("ED", **spring) == 4


class TestWeeklyRest:
    miss = staticmethod(rule("Weekly rest", min=35, per="Week"))

    def test_the_longest_rest_counts(self):
        assert self.miss("DDD.DDD") == 0  # Wed 15:00 to Fri 07:00 is 40 h
        assert self.miss("EEE.DDD") == 1  # Wed 23:00 to Fri 07:00 is 32 h

    def test_with_days_the_rest_must_include_one(self):
        miss = rule("Weekly rest", min=48, per="2 weeks", days="Sun")
        assert miss("DDDDD.. DDDDDDD") == 0  # Fri 15:00 to Mon 07:00 is 64 h
        assert miss("DD...DD DDDDDDD") == 1  # long enough, but no Sunday

    def test_at_the_start(self):
        miss = rule("Weekly rest", min=35, per="Any 7 days")
        # Only the seven days that end on the first Monday hold no day off.
        assert miss("D...", past="...DDDDDD") == 1
        assert miss("....", past="DDDDDDD..") == 0  # the full week is wholly in History

    def test_at_the_end(self):
        assert self.miss("DDDDD.. DDDDDDD") == 1
        assert self.miss("DDDDD.. DD") == 0  # the rest of that week may bring the rest


class TestRestAfter:
    miss = staticmethod(rule("Rest after", shifts="N", min=2))

    def test_days_off_follow_the_end_of_the_run(self):
        assert self.miss(".NN..D") == 0
        assert self.miss(".NN.D.") == 1  # one day off of two
        assert self.miss(".NN.LD") == 0  # leave is rest

    def test_in_hours(self):
        miss = rule("Rest after", shifts="N", min=46, measure="Hours")
        assert miss(".N..D") == 0  # Wed 07:00 to Fri 07:00
        assert miss(".N.E.") == 14  # Wed 07:00 to Thu 15:00 is 32 h

    def test_with_a_pattern_only_a_run_that_long(self):
        miss = rule("Rest after", shifts="N", pattern="N > N > N", min=3)
        assert miss(".NN.D...") == 0
        assert miss(".NNN..D.") == 1

    def test_at_the_start(self):
        assert self.miss("D...", past="NN.") == 1
        assert self.miss("D...", past="N..") == 0

    def test_at_the_end(self):
        assert self.miss("..NN.") == 0  # the rest may go on
        assert self.miss("..N.D") == 1
