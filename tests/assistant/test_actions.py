from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant import actions as do
from assistant.actions import perform, pinned_cells, sentences
from planning.faults import InputError
from planning.language import speaking
from planning.problem import audit
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Person, Request, Rule
from planning.roster.tables import cover
from planning.selectors import Interval, Pick, Weekend
from planning.timetable.model import Appointment, Need
from tests.assistant.plans import at, booking, clinic, day, pharmacy, roster, rota, ward

VISIT = Appointment(id="", patient="Rae", activity="Visit", minutes=60, needs=(Need(skill="doctor"),))
EVERY_ACTION = [
    (ward, do.SetCell(person="Dev", day=day(1), value="Day", pin=True)),
    (ward, do.Swap(person="Ana", other="Dev", day=day(0), last=day(1))),
    (ward, do.Pin(people=("Ana",))),
    (lambda: perform([do.Pin()], *ward()), do.Unpin(first=day(1))),
    (ward, do.Away(people=("Ana", "Ben"), first=day(1))),
    (ward, do.Wish(people=("Ana",), prefers=False, first=day(1), shifts="N")),
    (ward, do.AddRow(row=Request(who="Ana", request="Prefers", shifts="D"))),
    (ward, do.ChangeRow(old=Rule(rule="Minimum rest", min=11), new=Rule(rule="Minimum rest", min=12))),
    (ward, do.RemoveRow(row=Person(name="Dev"))),
    (ward, do.ReplaceTable(table="rules", rows=())),
    (ward, do.ChangeSettings(values={"end": day(5), "weekend": Weekend.parse("Fri 16:00-Sun")})),
    (ward, do.SetDemand(shifts="N", min=2)),
    (ward, do.SetPriority(objective="Wishes", priority="Must", weight=2, growth="Squared")),
    (ward, do.OrderObjectives(ranks=(("Wishes",),))),
    (lambda: ward(preset="EU Directive 2003/88"), do.CopyPreset()),
    (ward, do.CopyDefault(objective="Rhythm")),
    (ward, do.TakePlan(plan=roster(Dev="DDDD"))),
    (ward, do.TakeWorkbook(problem=ward(name="Other")[0], plan=roster(Dev="L..."))),
    (clinic, do.Move(id="A3", start=at(1, 9), named=("Dr Oak",))),
    (clinic, do.Unplace(id="A3")),
    (clinic, do.Book(appointment=VISIT, start=at(1, 8))),
    (clinic, do.Cancel(id="A1")),
    (clinic, do.Wish(people=("Pat",), prefers=True, first=day(1), hours=Interval(480, 600))),
    (clinic, do.Away(people=("Room 1",), first=day(0), hours=Interval(480, 540))),
    (pharmacy, do.Pin(people=("Tess",))),
    (rota, do.Away(people=("Ana",), first=day(0), half=1)),
]


def test_no_action_is_left_untested():
    assert {type(action) for _state, action in EVERY_ACTION} == set(get_args(get_args(do.AnyAction)[0]))


@pytest.mark.parametrize(("state", "action"), EVERY_ACTION, ids=[a.action for _s, a in EVERY_ACTION])
def test_an_action_changes_something_survives_json_and_speaks_both_languages(state, action):
    before = state()
    after = perform([action], *before)
    assert after != before
    assert perform([do.from_json(action.model_dump_json())], *before) == after
    english = sentences([action], *before)
    with speaking("fr"):
        assert sentences([action], *before) != english


@pytest.mark.parametrize(
    ("state", "action", "message"),
    [
        (ward, do.SetCell(person="Cleoo", day=day(0), value="D"), "Did you mean 'Cleo'"),
        (ward, do.SetCell(person="Ana", day=day(0), value="Zzz"), "no 'Zzz'"),
        (ward, do.SetCell(person="Ana", day=day(9), value="D"), "outside this plan"),
        (ward, do.SetCell(person="Ana", day=day(0), value="D", half=1), "no half-days"),
        (ward, do.Away(people=("Ana",), first=day(2), last=day(1)), "Swap the dates"),
        (ward, do.Swap(person="Ana", other="ana", day=day(0)), "two different people"),
        (ward, do.Unpin(), "othing is pinned"),
        (ward, do.Move(id="A1"), "appointments and task plans only"),
        (ward, do.AddRow(row=Request(who="Zed", request="Leave", first=day(0))), "Zed"),
        (ward, do.AddRow(row=Rule(rule="Minimum rest", min=11)), "already has this row"),
        (ward, do.AddRow(row=VISIT), "no such table"),
        (ward, do.RemoveRow(row=Person(name="Zed")), "no longer in the plan"),
        (ward, do.ChangeSettings(values={"week_starts": 9}), "'9' does not suit week starts"),
        (ward, do.SetPriority(objective="Zzz", priority=1), "no 'Zzz'"),
        (clinic, do.SetCell(person="Pat", day=day(0), value=""), "rosters and post rotas only"),
        (clinic, do.Book(appointment=VISIT.replace(id="A1")), "is taken"),
        (pharmacy, do.Cancel(id="Stock#1"), "recurring task"),
    ],
)
def test_what_cannot_be_done_is_refused_in_plain_words(state, action, message):
    with pytest.raises(InputError, match=message):
        perform([action], *state())


def test_leave_in_a_cell_is_a_request_and_opens_the_shift():
    problem, plan = perform([do.SetCell(person="Ana", day=day(1), last=day(3), value="congé")], *ward())
    assert plan.rows["Ana"] == roster(Ana="DLLL").rows["Ana"]
    assert [f.kind for f in audit(problem, plan).findings] == ["open shift"] * 3

    problem, plan = perform([do.SetCell(person="Ana", day=day(2), value="D")], problem, plan)
    assert plan.rows["Ana"] == roster(Ana="DLDL").rows["Ana"]
    assert [(row.first, row.last) for row in problem.requests] == [(day(1), day(1)), (day(3), day(3))]


def test_the_cells_follow_a_leave_row_in_and_out():
    row = Request(who="Ana", request="Leave", first=day(1))
    problem, plan = perform([do.AddRow(row=row)], *ward())
    assert plan.rows["Ana"][1] == "Leave"
    assert perform([do.RemoveRow(row=row)], problem, plan)[1].rows["Ana"][1] == ""


def test_a_swap_leaves_leave_alone():
    away = do.Away(people=("Dev",), first=day(1))
    _problem, plan = perform([away, do.Swap(person="Ana", other="Dev", day=day(0), last=day(2))], *ward())
    assert plan == roster(Ana=".D.D", Ben="NN..", Cleo="..NN", Dev="DLD.")


def test_a_pin_holds_days_off_too_and_gives_way_to_an_absence():
    problem, plan = perform([do.Pin(people=("Ben",))], *ward())
    assert audit(problem, plan).legal
    assert not audit(problem, roster(Ana="DDDD", Ben="NNN.", Cleo="...N")).legal
    problem, plan = perform([do.Away(people=("Ben",), first=day(0))], problem, plan)
    assert pinned_cells(problem) == {("Ben", 1), ("Ben", 2), ("Ben", 3)}
    assert audit(problem, plan).legal


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.booleans(), *[st.integers(0, 1)] * 2, st.sampled_from([0, 1, None]), st.booleans()))
)
def test_pinning_and_unpinning_touch_exactly_the_cells_named(steps):
    problem, plan = rota()
    problem = problem.replace(
        requests=(Request(who="All", request="Must work", shifts="Any", days="Mon-Tue"),)
    )
    requested, pins = {(name, period) for name in plan.rows for period in range(4)}, set()
    for pinning, first, more, half, alone in steps:
        last, people = min(first + more, 1), ("Ana",) if alone else ("Ana", "Ben")
        periods = [t for t in range(2 * first, 2 * last + 2) if half in (None, t % 2)]
        cells = {(name, period) for name in people for period in periods}
        if pinning or cells & (requested | pins):
            action = (do.Pin if pinning else do.Unpin)(
                people=people, first=day(first), last=day(last), half=half
            )
            problem, plan = perform([action], problem, plan)
        if not pinning and not cells & pins:  # pins go first, and the request only at a second Unpin
            requested -= cells
        pins = pins | cells if pinning else pins - cells
        assert pinned_cells(problem) == requested | pins


def test_a_new_name_or_code_is_carried_everywhere():
    problem, plan = perform([do.Pin(people=("Ana",))], *ward())
    staff = (Person(name="Anna"), *problem.staff[1:])
    recode = do.ChangeRow(old=problem.shifts[0], new=problem.shifts[0].replace(code="J"))
    problem, plan = perform(
        [do.ReplaceTable(table="staff", rows=staff, was=(0, 1, 2, 3)), recode], problem, plan
    )
    assert plan.rows["Anna"] == ("J",) * 4
    assert (problem.requests[0].who, problem.requests[0].shifts) == (Pick.of("Anna"), Pick.of("J"))
    assert not audit(problem, plan).findings


def test_someone_removed_takes_their_requests_along():
    problem, plan = perform([do.Pin(people=("Ana",)), do.RemoveRow(row=Person(name="Ana"))], *ward())
    assert not problem.requests
    assert list(plan.rows) == ["Ben", "Cleo", "Dev"]


def test_a_higher_minimum_lifts_the_maximum():
    problem, _plan = perform([do.SetDemand(shifts="N", min=2)], *ward())
    assert [(row.min, row.max) for row in problem.demand] == [(1, 1), (2, 2)]


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        ("All", [3, 3, 3, 3]),
        ("Tue-Wed", [1, 3, 3, 0]),
        ("Mon", [3, 1, 2, 0]),
        (str(day(3)), [1, 1, 2, 3]),
    ],
)
def test_demand_is_set_on_exactly_the_days_named_whichever_rows_were_in_force(days, expected):
    rows = (Demand(shifts="D", days="Mon-Wed", min=1, max=5), Demand(shifts="D", days=str(day(2)), min=2))
    problem, plan = perform([do.SetDemand(shifts="D", days=days, min=3)], *ward(demand=rows))
    cells = cover(frame_of(problem), plan)[0].cells
    assert [cell.min or 0 for cell in cells] == expected
    assert cells[0].max == 5


def test_objectives_that_are_not_listed_follow_in_their_order():
    problem, _plan = perform([do.OrderObjectives(ranks=(("Wishes", "Fairness"),))], *ward())
    ranks = {objective.name: objective.priority for objective in problem.objectives if objective.on}
    assert ranks == {"Fairness": 1, "Wishes": 1, "Minimum cover": 2, "Contract hours": 3, "Target cover": 4}


def test_a_moved_appointment_keeps_its_people_if_they_are_free_and_its_pin_follows():
    problem, plan = perform([do.Pin(activities=("A3",)), do.Move(id="A3", start=at(1, 10))], *clinic())
    assert booking(plan, "A3").resources == ("Quin", "Dr Elm", "Room 2")
    assert problem.pins[0].start.opens == at(1, 10)
    assert audit(problem, plan).legal


def test_a_moved_appointment_finds_others_when_its_own_are_busy():
    first = do.Move(id="A3", start=at(0, 10), named=("Dr Oak",))
    problem, plan = perform([first, do.Move(id="A3", start=at(0, 9))], *clinic())
    assert "Dr Elm" in booking(plan, "A3").resources  # Dr Oak has A2 at 09:00
    assert audit(problem, plan).legal


def test_a_booking_takes_the_next_id_and_a_cancellation_leaves_no_trace():
    problem, plan = perform([do.Book(appointment=VISIT, start=at(0, 9)), do.Cancel(id="A1")], *clinic())
    assert booking(plan, "A4").resources == ("Rae", "Dr Elm")
    assert booking(plan, "A1") is None
    assert problem.appointments[0].after == ()
    assert audit(problem, plan).legal


def test_closing_a_room_shows_its_bookings_as_breaches_and_lifts_their_pins():
    closing = do.Away(people=("Room 1",), first=day(0), hours=Interval(480, 540))
    problem, plan = perform([do.Pin(), closing], *clinic())
    assert {name for f in audit(problem, plan).findings if f.must for name in f.activities} == {"A1"}
    assert [pin.id for pin in problem.pins] == ["A2", "A3"]
    assert sentences([closing], *clinic()) == ["Room 1 is closed on Mon 1 Jan, 08:00-09:00"]
