"""Must rows that collide are named, with a cure, and there is still a plan."""

import pytest

from planning.language import speaking
from planning.objectives import Priority
from planning.rows import Origin
from planning.timetable.model import Absence, Wish
from solvers import Options, solve
from tests.planning.timetable.clinic import clinic, visit

pytestmark = pytest.mark.parametrize("method", ["auto", "exact"])


def row(sheet, number):
    return Origin(sheet=sheet, row=number)


def conflicts(problem, method):
    result = solve(problem, Options(method=method, iterations=10, time_limit=600))
    assert result.status == "conflict"
    assert all(conflict.confirmed for conflict in result.conflicts)
    return result, result.conflicts


def fixed(name, number, when, **cells):
    return visit(name, fixed_at=f"2027-01-04 {when}", origin=row("Appointments", number), **cells)


def test_two_fixed_bookings_overlap(method):
    rows = fixed("A", 2, "09:00"), fixed("B", 3, "09:30"), fixed("C", 4, "14:00"), visit("D")
    result, (conflict,) = conflicts(clinic(*rows), method)
    assert conflict.text == "A and B must be placed, but they cannot all fit. Each of them needs Pat."
    assert [party.origin.row for party in conflict.rows] == [2, 3]
    moves = "B to Mon 4 Jan 10:00", "A to Mon 4 Jan 08:30"
    assert conflict.cure in [f"Move {move}, the nearest time that is free." for move in moves]
    assert len(result.plan.bookings) == 3


def test_each_conflict_is_told_apart(method):
    rows = fixed("A", 2, "09:00"), fixed("B", 3, "09:00"), fixed("C", 4, "14:00"), fixed("D", 5, "14:30")
    _result, found = conflicts(clinic(*rows), method)
    assert [[party.origin.row for party in conflict.rows] for conflict in found] == [[2, 3], [4, 5]]


def test_an_absence_under_a_fixed_booking(method):
    away = Absence(name="Bob", first="2027-01-04", origin=row("Absences", 7))
    _result, (conflict,) = conflicts(clinic(fixed("A", 2, "09:00", named=["Bob"]), absences=[away]), method)
    assert [party.origin for party in conflict.rows] == [row("Appointments", 2), row("Absences", 7)]
    assert "Tue 5 Jan 08:00" in conflict.cure


def test_only_the_binding_request_that_matters_is_named(method):
    wishes = [
        Wish(name="Pat", request="Avoids", days=day, objective="Must", origin=row("Requests", number))
        for number, day in ((2, "Tue"), (3, "Mon"))
    ]
    _result, (conflict,) = conflicts(clinic(fixed("A", 2, "09:00"), requests=wishes), method)
    assert {party.origin for party in conflict.rows} == {row("Requests", 3), row("Appointments", 2)}


def test_too_much_work_when_everything_must_be_placed(method):
    rows = [visit(name, minutes=240) for name in "ABC"]
    must = Priority(objective="Place everything", priority="Must")
    with speaking("fr"):
        result, (conflict,) = conflicts(clinic(*rows, end="2027-01-04", priorities=[must]), method)
    assert conflict.text.startswith("Il faut placer A, B")
    assert conflict.cure.startswith("Donnez un rang")
    assert len(result.plan.bookings) == 2
