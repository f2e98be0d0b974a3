from datetime import date, datetime

import pytest

from assistant.ui.adjust.roster import stretches
from assistant.ui.steps.priorities import moved
from assistant.ui.views import grid, timeline
from planning.problem import audit
from planning.roster import frame as roster
from planning.selectors import OpeningHours
from planning.timetable import frame as timetable
from planning.timetable.model import Booking, Timetable
from tests.assistant.ui.plans import ADA, BORIS, MONDAY, clinic, rota, ward

TUESDAY, WEDNESDAY = date(2024, 1, 2), date(2024, 1, 3)
RANKS = [("A",), ("B", "C"), ("D",)]


@pytest.mark.parametrize(
    ("name", "up", "order"),
    [
        ("A", True, None),
        ("D", False, None),
        ("Off", True, None),
        ("A", False, (("B", "C"), ("A",), ("D",))),
        ("C", True, (("A",), ("C",), ("B",), ("D",))),
        ("B", False, (("A",), ("C",), ("B",), ("D",))),
    ],
)
def test_an_objective_moves_one_step(name, up, order):
    assert moved(RANKS, name, up) == order


@pytest.mark.parametrize(
    ("first", "last", "parts"),
    [
        (0, 0, {(MONDAY, MONDAY, 0)}),
        (1, 1, {(MONDAY, MONDAY, 1)}),
        (0, 3, {(MONDAY, TUESDAY, None)}),
        (1, 4, {(MONDAY, MONDAY, 1), (TUESDAY, TUESDAY, None), (WEDNESDAY, WEDNESDAY, 0)}),
    ],
)
def test_a_drag_over_half_days_takes_exactly_those(first, last, parts):
    assert set(stretches(roster.frame_of(rota()), first, last)) == parts


def test_the_grid_marks_a_breach_and_the_shift_that_it_leaves_short():
    problem, plan = ward()
    plan = plan.replace(rows=plan.rows | {ADA: ("D", "", "D"), BORIS: ("N", "D", "N")})
    drawn = grid.by_person(roster.frame_of(problem), plan, audit(problem, plan).findings)
    assert drawn["rows"][1]["marks"] == {0: ["broken"], 1: ["broken"]}
    assert [row["cells"] for row in drawn["footer"]] == [["1", "1", "1"], ["1", "0/1", "1"]]


def test_a_booking_over_midnight_is_drawn_on_both_days():
    problem = clinic()[0].replace(opening_hours=OpeningHours.parse("Always"))
    plan = Timetable(bookings=(Booking(id="A1", start=datetime(2024, 1, 1, 23, 30), resources=(ADA,)),))
    drawn = timeline.drawn(timetable.frame_of(problem), plan, [ADA], problem.dates)
    assert [(b["day"], b["start"], b["end"]) for b in drawn["lanes"][0]["blocks"]] == [
        (0, 1410, 1440),
        (1, 0, 30),
    ]
