import pytest

from assistant.actions import AddRow, Away, Book, perform
from assistant.replan import repair as replanning
from assistant.replan import replan
from assistant.replan.stall import Stall
from planning import changes
from planning.faults import InputError
from planning.roster.model import Person, Request
from planning.selectors import Interval
from planning.timetable.model import Appointment, Need
from solvers import Progress
from tests.assistant.plans import QUICK, at, booking, clinic, day, pharmacy, roster, rota, ward


def test_a_sick_day_takes_one_stand_in_whatever_else_could_be_gained():
    wish = Request(who="Ana", request="Avoids", first=day(0), weight=100)
    problem, plan = ward(requests=(wish, Request(who="Ana", request="Leave", first=day(2))))
    result = replan(problem, plan, options=QUICK)
    assert result.plan == roster(Ana="DDLD", Ben="NN..", Cleo="..NN", Dev="..D.")
    assert [(c.person, c.before, c.after) for c in result.changes] == [
        ("Ana", "D", "Leave"),
        ("Dev", "", "D"),
    ]
    assert (result.problem, result.status) == (problem.replace(published=plan), "feasible")


def test_one_stand_in_or_no_change_at_all_needs_no_search(monkeypatch):
    monkeypatch.setattr(replanning, "solve", None)
    monkeypatch.setattr(replanning, "BY_HAND", 600)
    assert replan(*ward()).changes == ()
    problem, plan = ward(requests=(Request(who="Dev", request="Avoids", first=day(2)),))
    state = perform([AddRow(row=Person(name="Eli")), Away(people=("Ana",), first=day(2))], problem, plan)
    assert [(change.person, change.after) for change in replan(*state).changes] == [("Eli", "D")]


def test_sick_leave_after_a_night_that_is_past_is_covered_and_explained():
    state = perform([Away(people=("Ben",), first=day(1))], *ward())
    result = replan(*state, at(1, 0), QUICK)
    assert result.plan.rows["Ben"][:2] == ("N", "Leave")
    assert [finding.rule for finding in result.audit.findings] == ["Night before leave"]
    assert (result.status, "Unavailable" in result.conflicts[0].cure) == ("conflict", True)
    assert replan(*state, options=QUICK).audit.legal  # while that night can still be given away


def test_cover_comes_before_few_changes():
    # With Dev away too, Wednesday's D needs Cleo, and Ben takes Cleo's night: two changes, not an open shift.
    state = perform([Away(people=("Ana", "Dev"), first=day(2))], *ward())
    result = replan(*state, options=QUICK)
    assert result.plan == roster(Ana="DDLD", Ben="NNN.", Cleo="..DN", Dev="..L.")


def test_the_past_stays_as_it_was_even_with_an_open_shift():
    problem, plan = ward(requests=(Request(who="Ana", request="Leave", first=day(0), last=day(2)),))
    result = replan(problem, plan, at(2, 0), QUICK)
    assert result.plan == roster(Ana="LLLD", Ben="NN..", Cleo="..NN", Dev="..D.")
    assert result.audit.legal
    with pytest.raises(InputError, match="othing is left to replan"):
        replan(problem, plan, at(4, 0), QUICK)


def test_a_breach_in_the_past_is_reported_and_does_not_hold_up_the_repair():
    problem, _plan = ward(requests=(Request(who="Ana", request="Leave", first=day(3)),))
    result = replan(problem, roster(Ana="NDDD", Ben="DN..", Cleo="..NN", Dev="...."), at(2, 0), QUICK)
    assert (result.status, result.conflicts) == ("broken", ())
    assert [finding.rule for finding in result.audit.findings] == ["Minimum rest"]


def test_a_half_day_is_repaired_alone():
    result = replan(*perform([Away(people=("Ana",), first=day(0), half=1)], *rota()), options=QUICK)
    assert [(change.day, change.half, change.after) for change in result.changes] == [(day(0), "PM", "X")]


def test_a_closed_room_moves_only_what_was_in_it_and_a_new_booking_moves_nothing():
    problem, plan = clinic()
    closed = perform([Away(people=("Room 1",), first=day(0), hours=Interval(540, 720))], problem, plan)
    result = replan(*closed, at(0, 9), QUICK)
    assert result.audit.legal
    assert {change.activity for change in result.changes} == {"A2"}

    new = Appointment(id="A9", patient="Rae", minutes=60, needs=(Need(skill="doctor"),))
    result = replan(*perform([Book(appointment=new)], problem, plan), at(1, 0), QUICK)
    assert {change.activity for change in result.changes} == {"A9"}
    assert booking(result.plan, "A9").start >= at(1, 8)


def test_an_absent_technician_hands_over_one_task():
    result = replan(*perform([Away(people=("Tess",), first=day(2))], *pharmacy()), options=QUICK)
    assert result.audit.legal
    assert changes.count(result.changes) == 1


def test_a_replan_stops_once_a_legal_plan_has_stopped_gaining(monkeypatch):
    now = [0.0]
    for clock in ("monotonic", "process_time"):
        monkeypatch.setattr(f"assistant.replan.stall.{clock}", lambda: now[0])
    stall = Stall(3, 1, True, None, None)

    def stops(seconds, *penalties):
        now[0] = seconds
        if penalties:
            stall.watch(Progress(seconds, penalties, lambda: None))
        return stall.is_set()

    assert not stops(0.1, 1, 0, 0, 9)
    assert not stops(500)  # it is not legal yet
    assert not stops(0.2, 0, 1, 0, 9)
    assert not stops(3)  # a shift is still open
    assert not stops(0.2, 0, 0, 90, 9)
    assert not stops(7)  # so many changes can surely be bettered
    assert not stops(0.3, 0, 0, 1, 9)
    assert not stops(0.7, 0, 0, 1, 8)
    assert stops(2)  # a gain at a later rank buys no time
