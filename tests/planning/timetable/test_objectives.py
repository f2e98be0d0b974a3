import pytest

from planning.anchor import LOST_BOOKING, NEW_PLACE, NEW_TIME
from planning.objectives import Priority
from planning.timetable.model import TimetableAnchor, Wish
from tests.planning.timetable.clinic import at, broken, clinic, penalty, plan, staff, task, visit


@pytest.mark.parametrize(("counts_as", "miss"), [("Importance", 5), ("Minutes", 90)])
def test_place_everything(counts_as, miss):
    problem = clinic(visit("A", minutes=90, importance=5), visit("B"), left_out_counts_as=counts_as)
    assert penalty(problem, "Place everything", "B Mon 08:00 Pat Bob") == miss


def test_urgent_first_is_the_share_of_the_window_that_is_waited():
    # The thesis's example: urgency 3.75, three slots into a window of twelve.
    window = {"earliest": "2027-01-04 07:00", "latest": "2027-01-04 19:00"}
    assert (
        penalty(clinic(visit("A", urgency=3.75, **window)), "Urgent first", "A Mon 10:00 Pat Bob") == 0.9375
    )
    point = {"earliest": "2027-01-04 08:00", "latest": "2027-01-04 08:00"}
    assert penalty(clinic(visit("A", urgency=3, **point)), "Urgent first", "A Mon 08:00 Pat Bob") == 0


@pytest.mark.parametrize(("start", "miss"), [("11:15", 0), ("11:30", 1), ("12:15", 0)])
def test_a_break_is_in_one_piece(start, miss):
    problem = clinic(
        visit("A", minutes=120), opening_hours="08:00-18:00", staff_break="45 min within 11:30-14:00"
    )
    assert penalty(problem, "Breaks", f"A Mon {start} Pat Bob") == miss


def test_even_workload_is_in_proportion_to_hours():
    people = [
        staff("Ada", "doctor", hours="Mon 08:00-12:00"),
        staff("Bob", "doctor", hours="Mon 08:00-10:00"),
    ]
    problem = clinic(visit("A", minutes=120, patient=""), visit("B", patient=""), resources=people)
    assert penalty(problem, "Even workload", "A Mon 08:00 Ada", "B Mon 08:00 Bob") == 0
    # Shares of 1/4 and 1 are each 3/8 from their mean.
    assert penalty(problem, "Even workload", "A Mon 08:00 Bob", "B Mon 08:00 Ada") == 2 * (3 / 8) ** 2


def test_even_workload_compares_like_with_like_except_in_a_task_plan():
    assert penalty(clinic(visit("A")), "Even workload", "A Mon 08:00 Pat Bob") == 0
    assert penalty(clinic(task("T", 1)), "Even workload", "T#1 Mon 08:00 Bob") > 0


@pytest.mark.parametrize(("growth", "miss"), [("Linear", 90), ("Squared", 8100)])
def test_less_waiting_counts_within_a_day(growth, miss):
    problem = clinic(*map(visit, "ABCD"), priorities=[Priority(objective="Less waiting", growth=growth)])
    lines = "A Mon 08:00 Pat Bob", "B Mon 09:30 Pat Bob", "C Mon 11:30 Pat Bob", "D Tue 10:00 Pat Bob"
    assert penalty(problem, "Less waiting", *lines) == miss


def test_same_practitioner():
    problem = clinic(visit("A"), visit("B"), visit("C", "nurse"))
    lines = "A Mon 08:00 Pat Bob", "C Mon 10:00 Pat Ada"
    assert penalty(problem, "Same practitioner", *lines, "B Mon 09:00 Pat Bob") == 0
    assert penalty(problem, "Same practitioner", *lines, "B Mon 09:00 Pat Ada") == 1


def test_finish_early_is_in_hours():
    problem = clinic(visit("A"), priorities=[Priority(objective="Finish early", priority=2)])
    assert penalty(problem, "Finish early", "A Tue 08:30 Pat Bob") == 33.5


@pytest.mark.parametrize(
    ("cells", "booking", "miss"),
    [
        ({"request": "Avoids", "days": "Mon", "first": 540}, "Mon 08:00 Pat Bob", 0),
        ({"request": "Avoids", "days": "Mon", "first": 540}, "Mon 08:30 Pat Bob", 2),
        ({"request": "Avoids", "days": "Mon PM"}, "Mon 14:00 Pat Bob", 2),
        ({"request": "Avoids", "first": 1020, "last": 510}, "Tue 08:00 Pat Bob", 2),
        ({"request": "Avoids", "practitioner": "Bob"}, "Mon 08:00 Pat Ada", 0),
        ({"request": "Avoids", "practitioner": "Bob"}, "Mon 08:00 Pat Bob", 2),
        ({"request": "Prefers", "last": 600}, "Mon 09:00 Pat Bob", 0),
        ({"request": "Prefers", "last": 600}, "Mon 09:30 Pat Bob", 2),
        ({"request": "Prefers", "practitioner": "Bob"}, "Mon 08:00 Pat Ada", 2),
        ({"request": "Prefers", "practitioner": "Cleo"}, "Mon 08:00 Pat Ada", 0),  # Cleo is no doctor
    ],
)
def test_wishes(cells, booking, miss):
    problem = clinic(visit("A"), requests=[Wish(name="Pat", weight=2, **cells)] * 2)
    assert penalty(problem, "Wishes", f"A {booking}") == miss


def test_preferred_times_are_alternatives_and_may_be_binding():
    wishes = [Wish(name="Pat", request="Prefers", days=day, objective="Must") for day in ("Mon", "Wed")]
    problem = clinic(visit("A"), requests=wishes)
    assert not broken(problem, "A Wed 08:00 Pat Bob")
    assert broken(problem, "A Tue 08:00 Pat Bob") == [
        "Wishes: Pat prefers to be booked on Mon or on Wed. A goes against this."
    ]


def test_fewest_changes_counts_moved_recast_and_dropped_but_not_new():
    before = plan("A Tue 08:00 Pat Bob", "B Tue 09:00 Pat Bob", "C Tue 10:00 Pat Bob", "D Tue 11:00 Pat Bob")
    problem = clinic(*map(visit, "ABCDE"), anchor=TimetableAnchor(plan=before, now=at("Mon 00:00")))
    after = "A Tue 08:00 Bob Pat", "B Wed 09:00 Pat Bob", "C Tue 10:00 Pat Ada", "E Fri 08:00 Pat Bob"
    assert penalty(problem, "Fewest changes", *after) == NEW_PLACE + NEW_TIME + LOST_BOOKING
