"""A cure that is offered works."""

import re
from datetime import datetime

from planning.objectives import Priority
from planning.problem import audit
from planning.timetable.model import Absence, Booking, Timetable, TimetableAnchor, Wish
from solvers import Options, solve
from tests.planning.timetable.clinic import at, clinic, staff, visit

BOB = [staff("Bob", "doctor")]
MONDAY_OFF = [Absence(name="Bob", first="2027-01-04")]
EVERYTHING = Priority(objective="Place everything", priority="Must")


def solved(problem):
    result = solve(problem, Options(method="exact", iterations=10, time_limit=600))
    assert result.status == "conflict"
    return result, [conflict.cure for conflict in result.conflicts]


def test_the_free_times_are_free_of_every_booking_and_of_each_other():
    fixed = [
        visit(name, patient=name, fixed_at=f"2027-01-04 {hour}:00") for name, hour in (("A", 10), ("B", 11))
    ]
    others = [visit(f"Q{n}", patient=f"Q{n}", urgency=1) for n in range(3)]
    problem = clinic(*fixed, *others, resources=BOB, absences=MONDAY_OFF)
    result, cures = solved(problem)
    moves = [
        re.fullmatch(r"Move (\w) to (\w+) \d+ Jan (\S+), the nearest time that is free.", c) for c in cures
    ]
    starts = {move[1]: at(f"{move[2]} {move[3]}") for move in moves}
    rows = [row.replace(fixed_at=f"{starts[row.id]:%Y-%m-%d %H:%M}") for row in fixed]
    added = [Booking(id=name, start=start, resources=(name, "Bob")) for name, start in starts.items()]
    cured = Timetable(bookings=(*result.plan.bookings, *added))
    assert len(cured.bookings) == 5
    assert audit(problem.replace(appointments=(*rows, *others)), cured).legal


def test_a_time_that_others_hold_is_not_called_free():
    rows = visit("A", fixed_at="2027-01-04 08:00"), visit("Q", patient="Quin")
    resources = [staff("Bob", "doctor", hours="Mon-Tue 08:00-09:00")]
    assert solved(clinic(*rows, resources=resources, absences=MONDAY_OFF))[1] == [
        "Move A to Tue 5 Jan 08:00 and solve again: bookings that are not fixed must make room."
    ]


def test_a_cure_is_never_in_the_past():
    problem = clinic(
        visit("A", fixed_at="2027-01-06 08:00"),
        resources=BOB,
        absences=[Absence(name="Bob", first="2027-01-06", last="2027-01-07")],
        anchor=TimetableAnchor(plan=Timetable(), now=datetime(2027, 1, 5, 17, 30)),
    )
    assert solved(problem)[1] == ["Move A to Fri 8 Jan 08:00, the nearest time that is free."]


def test_two_changes_are_offered_where_one_is_not_enough():
    absences = [Absence(name="Bob", first="2027-01-04", last="2027-01-08")]
    row = visit("A", fixed_at="2027-01-04 08:00")
    assert solved(clinic(row, resources=BOB, absences=absences, priorities=[EVERYTHING]))[1] == [
        "Clear the fixed time of A. Give Place everything a rank instead of Must."
    ]


def test_a_request_is_not_made_a_wish_while_wishes_are_a_must():
    wishes = Priority(objective="Wishes", priority="Must")
    problem = clinic(
        visit("A"), requests=[Wish(name="Pat", request="Avoids")], priorities=[EVERYTHING, wishes]
    )
    assert solved(problem)[1] == ["Give Wishes a rank instead of Must."]
