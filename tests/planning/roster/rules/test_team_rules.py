from planning.roster.model import Demand
from tests.planning.roster.rules.cases import legal, rule, staff


class TestTogether:
    miss = staticmethod(rule("Together", who="Ana, Ben"))

    def test_they_work_the_same_shifts(self):
        assert self.miss("DE.", "DE.", "EDD") == 0
        assert self.miss("DDD", "D.D") == 1

    def test_at_both_ends(self):
        assert self.miss("DD.", ".DD", past="N") == 2


class TestApart:
    miss = staticmethod(rule("Apart", who="Ana, Ben"))

    def test_they_never_share_a_shift(self):
        assert self.miss("DE.", "ED.", "DE.") == 0
        assert self.miss("DED", "EEN") == 1

    def test_at_both_ends(self):
        assert self.miss("D.N", "D.N", past="N") == 2


class TestSupervised:
    miss = staticmethod(rule("Supervised", who="Ana, Ben", shifts="N"))

    def test_someone_from_outside_is_on_the_same_shift(self):
        assert self.miss("DN.", ".N.", ".N.") == 0
        assert self.miss(".N.", "...", ".E.") == 1

    def test_two_students_do_not_supervise_each_other(self):
        assert self.miss(".N.", ".N.", "...") > 0

    def test_at_both_ends(self):
        assert self.miss("N.N", "...", "...", past="N") == 2

    def test_in_training_implies_it(self):
        team = staff({"can_work": "D", "in_training": "N"}, {"can_work": "D"}, {})
        assert legal("N", ".", "N", staff=team)
        assert not legal("N", "D", ".", staff=team)
        assert not legal("E", ".", "E", staff=team)  # neither qualified nor in training


class TestEvenCover:
    miss = staticmethod(rule("Even cover", shifts="D"))
    two = (Demand(shifts="D", target=2),)

    def test_a_shortage_is_spread_over_the_week(self):
        assert self.miss("DDDDDDD", "DD..DDD", demand=self.two) == 0  # one short on two days
        assert self.miss("DD.DDDD", "DD.DDDD", demand=self.two) == 1  # two short on one: a gap of 2, less 1

    def test_each_week_stands_alone(self):
        assert self.miss("DDDDDDD .......", "DDDDDDD .......", demand=self.two) == 0

    def test_at_both_ends(self):
        assert self.miss(".DDDDDD DDDDDD.", ".DDDDDD DDDDDD.", demand=self.two, past="..") == 2
