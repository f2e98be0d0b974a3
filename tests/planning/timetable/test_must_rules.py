"""CD1 to CD8 are the hard constraints of Gérard's thesis, section 3.1.2."""

import pytest

from planning.language import speaking
from planning.timetable.model import Absence, Pin, TimetableAnchor
from tests.planning.timetable.clinic import at, broken, clinic, plan, staff, task, visit


def test_cd1_no_one_fills_two_roles():
    problem = clinic(visit("A", "doctor, nurse"))
    assert not broken(problem, "A Mon 08:00 Pat Ada Bob")  # Ada has to be the nurse
    assert broken(problem, "A Mon 08:00 Pat Ada") == [
        "Needs met: A (Pat) needs 1 nurse, and has 0. Ada cannot fill two roles at once."
    ]
    assert broken(problem, "A Mon 08:00 Pat Ada Ada")


def test_cd2_only_those_with_a_needed_skill_take_part():
    assert broken(clinic(visit("A")), "A Mon 08:00 Pat Bob Cleo") == [
        "Right skills: Cleo is booked for A (Pat), but has no skill that it needs."
    ]


@pytest.mark.parametrize(
    ("start", "fault"),
    [
        ("Tue 08:30", "may not start before Tue 5 Jan at 09:00"),
        ("Tue 09:00", ""),
        ("Wed 17:00", ""),
        ("Thu 08:00", "may not start after Wed 6 Jan"),
        ("Mon+7 08:00", "must lie within the dates of the plan"),
    ],
)
def test_cd3_a_start_lies_in_its_window(start, fault):
    problem = clinic(visit("A", earliest="2027-01-05 09:00", latest="2027-01-06"))
    found = broken(problem, f"A {start} Pat Bob")
    assert [text.split("but ")[1] for text in found] == [f"{fault}."] * bool(fault)


def test_cd4_needs_are_met_throughout():
    away = [Absence(name="Bob", first="2027-01-04 08:45", last="2027-01-04 10:00")]
    problem = clinic(visit("A"), visit("B", "2 nurse"), absences=away)
    assert broken(problem, "B Mon 08:00 Pat Cleo") == ["Needs met: B (Pat) needs 2 nurse, and has 1."]
    assert broken(problem, "A Mon 08:00 Pat Bob") == [
        "Availability: Bob is absent during A (Pat), on Mon 4 Jan at 08:00."
    ]
    assert not broken(problem, "A Mon 10:00 Pat Bob")
    assert "does not fit in the opening hours" in broken(problem, "A Mon 11:30 Pat Bob")[0]


def test_cd5_order_holds_through_a_step_that_is_left_out():
    rows = visit("A"), visit("B", after=["A"]), visit("C", after=["B"])
    problem = clinic(*rows, needs_predecessors=False)
    assert not broken(problem, "A Mon 08:00 Pat Bob", "C Mon 09:00 Pat Bob")
    assert broken(problem, "C Mon 08:00 Pat Bob", "A Mon 09:00 Pat Bob") == [
        "Order of steps: C (Pat) must follow A, but starts before that ends."
    ]
    assert "must follow B, which is left out" in broken(clinic(*rows), "C Mon 09:00 Pat Bob")[0]


def test_cd6_nothing_is_booked_twice():
    found = broken(clinic(visit("A")), "A Mon 08:00 Pat Bob", "A Tue 08:00 Pat Bob")
    assert found == ["Booked once: A (Pat) is booked 2 times."]


def test_cd7_no_one_is_in_two_places():
    problem = clinic(visit("A"), visit("B", patient="Quin"))
    assert not broken(problem, "A Mon 08:00 Pat Bob", "B Mon 09:00 Quin Bob")
    assert broken(problem, "A Mon 08:00 Pat Bob", "B Mon 08:59 Quin Bob") == [
        "Double booking: Bob is booked for A and B at once, on Mon 4 Jan at 08:59."
    ]


def test_cd8_named_resources_take_part():
    problem = clinic(visit("A", named=["Bob"]))
    assert not broken(problem, "A Mon 08:00 Pat Bob")  # Bob is the doctor that it needs
    assert broken(problem, "A Mon 08:00 Ada") == ["Named resources: A (Pat) is booked without Pat and Bob."]


def test_capacity_is_shared_within_and_between_activities():
    gym = [staff("Gym", "mat", type="Room", capacity=3)]
    problem = clinic(
        visit("A", "2 mat"), visit("B", "mat", patient=""), visit("C", "mat", patient=""), resources=gym
    )
    two = "A Mon 08:00 Pat Gym", "B Mon 08:00 Gym"
    assert not broken(problem, *two, "C Mon 09:00 Gym")
    assert "capacity of 3, and is booked for 4" in broken(problem, *two, "C Mon 08:30 Gym")[0]


@pytest.mark.parametrize(
    ("start", "fault"),
    [("09:00", "the least is 30 min"), ("09:30", ""), ("10:00", ""), ("10:30", "the most is 1 h")],
)
def test_gaps_run_from_end_to_start(start, fault):
    problem = clinic(visit("A"), visit("B", after=["A"], min_gap=30, max_gap=60))
    found = broken(problem, "A Mon 08:00 Pat Bob", f"B Mon {start} Pat Bob")
    assert [text.split("; ")[1] for text in found] == [f"{fault}."] * bool(fault)


def test_rest_holds_the_patient_and_no_one_else():
    problem = clinic(visit("A", rest_after=90), visit("B"), visit("C", patient="Quin"))
    assert not broken(problem, "A Mon 08:00 Pat Bob", "C Mon 09:00 Quin Bob", "B Mon 10:30 Pat Bob")
    assert not broken(problem, "A Fri 17:00 Pat Bob")
    assert broken(problem, "A Mon 08:00 Pat Bob", "B Mon 10:00 Pat Bob") == [
        "Recovery time: Pat needs 1 h 30 of rest after A, but has B on Mon 4 Jan at 10:00."
    ]


def test_a_milestone_takes_no_time():
    assert not broken(clinic(visit("A"), visit("M", "", 0)), "A Mon 08:00 Pat Bob", "M Mon 08:30 Pat")


def test_a_pin_replaces_fixed_at_and_must_be_placed():
    problem = clinic(
        visit("A", fixed_at="2027-01-04 08:00"), pins=[Pin(id="A", start="2027-01-05", named=["Ada"])]
    )
    assert not broken(problem, "A Tue 15:00 Pat Ada")
    assert broken(problem) == ["Fixed time: A (Pat) is fixed on Tue 5 Jan, but is left out."]
    assert [text.split(":")[0] for text in broken(problem, "A Mon 08:00 Pat Bob")] == [
        "Fixed time",
        "Named resources",
    ]


@pytest.mark.parametrize(
    ("cells", "start", "fault"),
    [
        ({"days": "Tue, Thu"}, "Mon 08:00", "belongs on Tue 5 Jan or Thu 7 Jan"),
        ({"days": "Mon AM"}, "Mon 14:00", "must start in the morning"),
        ({"at": 540}, "Mon 08:00", "must start at 09:00"),
        ({"not_before": 540}, "Mon 08:30", "may not start before 09:00"),
        ({"done_by": 600}, "Mon 09:30", "must be done by 10:00"),
    ],
)
def test_a_task_keeps_its_days_and_times(cells, start, fault):
    (found,) = broken(clinic(task("T", 1, **cells)), f"T#1 {start} Bob")
    assert found.endswith(f"but {fault}.")


def test_a_task_keeps_its_rhythm_and_its_person():
    problem = clinic(task("T", 3, days_apart=[1, 2], same_person=True))
    first = "T#1 Mon 08:00 Bob"
    assert not broken(problem, first, "T#2 Tue 08:00 Bob", "T#3 Thu 08:00 Bob")
    assert "may not be on the same day" in broken(problem, first, "T#2 Mon 10:00 Bob")[0]
    assert "1 day apart; the least is 2 days" in broken(problem, "T#2 Tue 08:00 Bob", "T#3 Wed 08:00 Bob")[0]
    assert "but goes to Ada and Bob" in broken(problem, first, "T#3 Fri 08:00 Ada")[0]


def test_a_holiday_closes_the_unit_unless_it_is_always_open():
    holiday = {"holiday_dates": ["2027-01-04"]}
    assert "a public holiday" in broken(clinic(visit("A"), **holiday), "A Mon 08:00 Pat Bob")[0]
    assert not broken(clinic(visit("A"), opening_hours="Always", **holiday), "A Mon 23:30 Pat Bob")


def test_a_replan_keeps_the_past_and_does_not_judge_it():
    past, later = "A Mon 08:00 Pat Bob", "B Wed 08:00 Pat Ada"
    anchor = TimetableAnchor(plan=plan(past, later), now=at("Tue 00:00"))
    problem = clinic(
        visit("A"), visit("B"), anchor=anchor, absences=[Absence(name="Bob", first="2027-01-04")]
    )
    assert not broken(problem, past, later)
    assert "can no longer change" in broken(problem, "A Tue 08:00 Pat Bob", later)[0]
    assert "that time has passed" in broken(problem, past, "B Mon 10:00 Pat Ada")[0]


def test_unknown_names_in_a_plan_are_breaches():
    found = broken(clinic(visit("A")), "Z Mon 08:00 Bob", "A Tue 08:00 Pat Bob Zed")
    assert [text.split(":")[0] for text in found] == ["Unknown name"] * 2


def test_findings_speak_french():
    with speaking("fr"):
        (found,) = broken(clinic(visit("A", named=["Bob"])), "A Mon 08:00 Bob")
    assert found.endswith("A (Pat) est réservé sans Pat.")
