"""What both default methods promise."""

import threading
from datetime import datetime
from itertools import pairwise

import pytest

import importers
from planning.findings import better
from planning.objectives import Priority
from planning.problem import audit
from planning.timetable.frame import frame_of
from planning.timetable.misses import booked
from planning.timetable.model import Absence, Pin, TimetableAnchor, Wish
from solvers import Options, solve
from solvers.timetable import auto
from tests.planning.timetable.clinic import at, clinic, plan, staff, task, visit
from tests.solvers.timetable.varied import varied

both = pytest.mark.parametrize("method", ["auto", "exact"])

# The first plan takes A, which is the most important; B and C together are worth more.
SHORT_DAY = clinic(
    *(visit(name, minutes=m, importance=i) for name, m, i in (("A", 180, 3), ("B", 120, 2), ("C", 120, 2))),
    end="2027-01-04",
    opening_hours="Mon 08:00-12:00",
)


def solved(problem, method="auto", iterations=30, **more):
    return solve(problem, Options(method=method, iterations=iterations, time_limit=600), **more)


def starts(result):
    return {booking.id: booking.start for booking in result.plan.bookings}


@pytest.mark.parametrize("seed", range(24))
def test_the_search_alone_reaches_the_optimum_that_exact_proves(seed, monkeypatch):
    monkeypatch.setattr(auto, "PROVABLE", -1)
    problem = varied(seed)
    proved = solved(problem, "exact", 200)
    assert proved.status in ("optimal", "conflict")
    assert proved.bounds == pytest.approx(proved.audit.penalties, abs=1e-6)
    assert solved(problem).audit.penalties == pytest.approx(proved.audit.penalties, abs=1e-6)


@both
def test_no_gain_at_a_later_rank_pays_for_a_loss_at_an_earlier_one(method):
    # The urgent visit takes 08:00, though Pat would give a thousand to avoid the morning.
    wish = Wish(name="Pat", request="Avoids", last=720, weight=1000)
    result = solved(clinic(visit("A", urgency=0.01), requests=[wish]), method)
    assert (result.status, starts(result)) == ("optimal", {"A": at("Mon 08:00")})


@both
def test_the_most_importance_is_placed_when_time_is_short(method):
    result = solved(SHORT_DAY, method)
    assert (result.status, list(starts(result))) == ("optimal", ["B", "C"])


@both
def test_a_pin_holds_its_time_and_its_person(method):
    pin = Pin(id="T#2", start="2027-01-06 09:10", named=["Bob"])
    result = solved(clinic(task("T", 3, same_person=True), pins=[pin]), method)
    assert result.audit.legal
    assert starts(result)["T#2"] == at("Wed 09:10")
    assert [booking.resources for booking in result.plan.bookings] == [("Bob",)] * 3


@both
def test_a_replan_keeps_the_past_and_changes_only_what_it_must(method):
    before = plan("A Mon 08:00 Pat Bob", "B Tue 09:00 Pat Bob", "C Wed 15:00 Pat Bob")
    away = Absence(name="Bob", first="2027-01-04", last="2027-01-05")
    anchor = TimetableAnchor(plan=before, now=datetime(2027, 1, 4, 12))
    result = solved(clinic(visit("A"), visit("B"), visit("C"), absences=[away], anchor=anchor), method)
    assert result.status == "optimal"
    assert [b.id for b in result.plan.bookings if b not in before.bookings] == ["B"]


@both
def test_a_stop_before_the_search_keeps_the_starting_plan(method):
    problem, start, stop = (
        clinic(visit("A"), visit("B")),
        plan("A Thu 10:00 Pat Bob", "B Fri 16:00 Pat Ada"),
        threading.Event(),
    )
    stop.set()
    assert solved(problem, method, start=start, stop=stop).plan == start


@both
def test_there_is_a_legal_plan_even_with_no_time(method):
    result = solve(clinic(visit("A"), visit("B", after=["A"])), Options(method=method, time_limit=0))
    assert result.audit.legal
    assert list(starts(result)) == ["A", "B"]


@both
def test_progress_is_ever_better_and_true(method):
    problem, seen = SHORT_DAY, []
    result = solved(problem, method, watcher=seen.append)
    assert len(seen) > 1
    assert all(better(later.penalties, earlier.penalties) for earlier, later in pairwise(seen))
    for progress in seen:
        assert audit(problem, progress.plan()).penalties == pytest.approx(progress.penalties, abs=1e-7)
    assert seen[-1].plan() == result.plan


@both
def test_a_seed_gives_one_plan(method):
    assert solved(varied(8), method).plan == solved(varied(8), method).plan


@both
def test_nothing_to_plan(method):
    assert solved(clinic(resources=[]), method).status == "optimal"


def test_two_threads_stop_at_the_proof():
    solved(SHORT_DAY)  # compiles, if need be
    result = solve(SHORT_DAY, Options(workers=2, time_limit=600))
    assert result.status == "optimal"


def test_finishing_early_with_overlapping_skills(monkeypatch):
    # Nine hours of work for three people, which only fits in three if Ada is both doctor and nurse.
    monkeypatch.setattr(auto, "PROVABLE", -1)
    rows = [visit(f"A{n}", "doctor" if n < 5 else "nurse", patient="") for n in range(9)]
    result = solved(clinic(*rows, priorities=[Priority(objective="Finish early", priority=2)]))
    assert max(starts(result).values()) == at("Mon 10:00")


def test_a_room_is_shared_up_to_its_capacity():
    rows = [visit(f"A{n}", "2 place" if n % 2 else "place", 120, f"P{n}") for n in range(8)]
    gym = staff("Gym", "place", type="Room", capacity=3)  # four sittings of three places, for twelve asked
    result = solved(clinic(*rows, resources=[gym], end="2027-01-04"))
    assert (result.audit.legal, len(result.plan.bookings)) == (True, 8)


@pytest.mark.parametrize("name", ["clinic", "pharmacy"])
def test_the_samples_are_placed_whole_with_even_loads(shared, name):
    problem = importers.read(shared / "samples" / f"{name}.xlsx").problem
    result, frame = solved(problem, iterations=20), frame_of(problem)
    minutes = booked(frame, frame.placed(result.plan))
    loads = [minutes[r] / frame.available[r] for r in frame.staff]
    assert result.audit.penalties[:2] == (0, 0)
    assert max(loads) - min(loads) <= 0.05
