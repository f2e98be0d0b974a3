"""An action does what it says, and says all that it does."""

from datetime import timedelta

import pytest

from assistant import actions as do
from assistant import answers
from assistant.actions import outcome, perform, pinned_cells
from assistant.chat.reading import understand
from assistant.jobs import Job, Jobs, Product, Task
from assistant.replan import replan, solve_from
from assistant.store import Store
from assistant.store.saved import packed
from planning.faults import InputError
from planning.problem import audit
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Person, Request, Rule
from planning.roster.next_period import next_period
from planning.selectors import Pick
from planning.timetable.model import Absence, Appointment, Need, Pin, Timetable
from tests.assistant.plans import QUICK, at, booking, clinic, day, roster, rota, ward

LEAVE = Request(who="Dev", request="Leave", first=day(1))
TUESDAYS = Request(who="Ana", request="Must work", days="Tue", shifts="D")
VISIT = Appointment(id="", patient="Rae", minutes=60, needs=(Need(skill="doctor"),))


@pytest.mark.parametrize("was", [None, (0, 1, 2, None)])
def test_a_newcomer_in_the_leavers_place_inherits_nothing(was):
    problem, plan = ward(requests=(LEAVE,))
    done = outcome(
        [do.ReplaceTable(table="staff", rows=(*problem.staff[:3], Person(name="Eli")), was=was)],
        problem,
        plan,
    )
    assert (done.problem.requests, done.plan.rows["Eli"]) == ((), ("",) * 4)
    assert done.beyond == ("Remove from Requests: Dev: on leave on Tue 2 Jan.",)


def test_a_new_name_is_followed_whatever_else_the_save_does():
    problem, plan = ward(requests=(LEAVE,))
    rows = (Person(name="Eli"), Person(name="Dev B."), *problem.staff[:3], Person(name="Flo"))
    done = outcome([do.ReplaceTable(table="staff", rows=rows, was=(None, 3, 0, 1, 2, None))], problem, plan)
    assert (done.problem.requests[0].who, done.plan.rows["Dev B."][1], done.beyond) == (
        Pick.of("Dev B."),
        "Leave",
        (),
    )
    rows = (problem.shifts[1].replace(code="NN"),)
    done = outcome([do.ReplaceTable(table="shifts", rows=rows, was=(1,))], problem, plan)
    assert [row.shifts for row in done.problem.demand] == [Pick.of("NN")]
    assert done.plan.rows["Ben"][0] == "NN"
    assert [line.split(":")[0] for line in done.beyond] == ["Remove from Demand", "The plan changes"]


def test_two_names_can_trade_places_and_one_can_take_a_leavers():
    problem, plan = ward(requests=(LEAVE,))
    rows = tuple(Person(name=name) for name in ("Dev", "Ben", "Cleo", "Ana"))
    done = outcome([do.ReplaceTable(table="staff", rows=rows, was=(0, 1, 2, 3))], problem, plan)
    assert (done.plan.rows["Dev"], done.problem.requests[0].who) == (("D",) * 4, Pick.of("Ana"))
    assert "Dev takes over all that was Ana's" in done.beyond[0]
    done = outcome([do.ReplaceTable(table="staff", rows=rows[:3], was=(0, 1, 2))], problem, plan)
    assert (done.plan.rows["Dev"], done.problem.requests) == (("D",) * 4, ())
    assert any(line.startswith("Remove from Requests") for line in done.beyond)


def test_someone_who_shares_rows_can_go_and_what_goes_with_them_is_said():
    staff = (Person(name="Ana", groups=("senior",)), *ward()[0].staff[1:])
    problem, plan = ward(
        staff=staff,
        requests=(Request(who="Ana, Ben", request="Avoids", shifts="N"),),
        rules=(Rule(rule="Apart", who="Ana, Dev"),),
        demand=(Demand(shifts="D", who="senior", min=1),),
    )
    done = outcome([do.RemoveRow(row=staff[0])], problem, plan)
    assert (done.problem.requests[0].who, done.problem.rules, done.problem.demand) == (Pick.of("Ben"), (), ())
    starts = ["Remove from Demand", "No longer holds for Ana", "Remove from Rules", "The plan changes: Ana"]
    assert [line[: len(start)] for line, start in zip(done.beyond, starts, strict=True)] == starts


def test_losing_the_only_shift_that_someone_can_work_does_not_open_all_the_others():
    problem, plan = ward(
        staff=(Person(name="Ben", can_work="N"),), rules=(Rule(rule="Never", pattern="N > D; D > D"),)
    )
    done = outcome([do.RemoveRow(row=problem.shifts[1])], problem, plan)
    assert frame_of(done.problem).skills == [0]
    assert str(done.problem.rules[0].pattern) == "D > D"


def test_a_patients_absence_goes_with_their_only_appointment():
    done = outcome([do.Cancel(id="A3")], *clinic(absences=(Absence(name="Quin", first="2091-01-02"),)))
    assert done.problem.absences == ()
    assert done.beyond == ("Remove from Absences: Quin is absent on Tue 2 Jan.",)


def test_a_patients_corrected_name_reaches_their_booking_and_their_absence():
    problem, plan = clinic(absences=(Absence(name="Quin", first="2091-01-02"),))
    row = problem.appointments[2]
    done = outcome([do.ChangeRow(old=row, new=row.replace(patient="Quinn"))], problem, plan)
    assert (done.problem.absences[0].name, booking(done.plan, "A3").resources[0], done.beyond) == (
        "Quinn",
        "Quinn",
        (),
    )


def test_cancelling_one_of_two_earlier_steps_keeps_the_gap_to_the_other():
    problem, plan = clinic()
    rows = (*problem.appointments[::2], problem.appointments[1].replace(after=("A1", "A3"), max_gap=60))
    done = outcome([do.Cancel(id="A3")], problem.replace(appointments=rows), plan)
    assert (done.problem.appointments[1].after, done.problem.appointments[1].max_gap) == (("A1",), 60)
    assert (
        "Max gap: nothing instead of 60" in outcome([do.Cancel(id="A1")], done.problem, done.plan).beyond[0]
    )


@pytest.mark.parametrize(
    "action",
    [
        do.Pin(first=day(0), last=day(3)),
        do.Away(people=("Ana",), first=day(1)),
        do.Away(people=("Ana",), first=day(1), leave=False),
        do.SetCell(person="Ana", day=day(1), value=""),
    ],
)
def test_a_standing_request_carries_on_into_the_next_period(action):
    problem, plan = perform([action], *ward(end=day(6), requests=(TUESDAYS,)))
    assert pinned_cells(next_period(problem, plan)) == {("Ana", 1)}


def test_pinning_and_unpinning_leave_a_request_alone():
    asked = Request(who="Ben", request="Must work", first=day(0), shifts="N")
    problem, plan = ward(requests=(TUESDAYS, asked))
    done = outcome([do.Pin(), do.Unpin()], problem, plan)
    assert (done.problem, done.beyond) == (problem, ())
    assert outcome([do.Unpin(people=("Ben",))], problem, plan).beyond == (
        "Remove from Requests: Ben: must have N on Mon 1 Jan.",
    )


def test_what_an_edit_takes_with_it_is_said():
    assert outcome([do.SetCell(person="Dev", day=day(1), value="")], *ward(requests=(LEAVE,))).beyond == (
        "Remove from Requests: Dev: on leave on Tue 2 Jan.",
    )
    window = ward(requests=(Request(who="Dev", request="Leave window", min=1),))[0], roster(Dev=".L..")
    assert outcome([do.SetCell(person="Dev", day=day(1), value="")], *window).beyond == (
        "The plan changes: Dev, Tue 2 Jan (Leave → Off).",
    )
    pinned = perform([do.Pin(activities=("A1",))], *clinic())
    assert (
        outcome([do.Away(people=("Room 1",), first=day(0))], *pinned)
        .beyond[0]
        .startswith("Remove from Pins: A1")
    )
    problem, plan = clinic()
    fixed = problem.replace(
        appointments=(*problem.appointments[:2], problem.appointments[2].replace(fixed_at="2091-01-01 08:00"))
    )
    (line,) = outcome([do.Move(id="A3", start=at(0, 9))], fixed, plan).beyond
    assert "Fixed at: 2091-01-01 09:00 instead of 2091-01-01 08:00" in line
    assert (
        "The plan changes: Ana, Thu 4 Jan (D → Off)."
        in outcome([do.ChangeSettings(values={"end": day(2)})], *ward()).beyond
    )


def test_a_pin_on_the_people_alone_does_not_come_to_hold_the_time():
    problem, _plan = perform(
        [do.Move(id="A3", start=at(1, 9))], *clinic(pins=(Pin(id="A3", named=("Dr Elm",)),))
    )
    assert problem.pins == (Pin(id="A3", named=("Dr Elm",)),)


@pytest.mark.parametrize(
    ("sentence", "first", "last"),
    [
        ("Ana is on leave from 3 January to 12 January", 2, 11),
        ("Ana is on leave for two weeks from 2 January", 1, 14),
        ("Ana is sick from 3 January until 9 January", 2, 8),
        ("Ana is on leave from 3 January, back on 10 January", 2, 8),
        ("Ana est en congé du 3 au 12 janvier", 2, 11),
    ],
)
def test_leave_said_in_chat_does_not_end_with_the_plan(sentence, first, last):
    (reading,) = understand(sentence, *ward())
    problem, plan = perform(reading.actions, *ward())
    assert (problem.requests[0].first, problem.requests[-1].last) == (day(first), day(last))
    following = next_period(problem, plan)
    assert not any(frame_of(following).workable[0])


def test_hours_away_do_not_end_with_the_plan_either():
    problem, _plan = perform(
        [do.Away(people=("Dr Oak",), first=day(1), last=day(3), hours="08:00-09:00")], *clinic()
    )
    assert [row.first.day for row in problem.absences] == [day(1), day(2), day(3)]


def test_a_pin_follows_its_cell():
    changes = [
        do.Pin(),
        do.Swap(person="Ana", other="Dev", day=day(3)),
        do.SetCell(person="Ben", day=day(1), value=""),
    ]
    done = outcome(changes, *ward())
    assert done.beyond == ()
    assert solve_from(done.problem, done.plan, None, QUICK).plan == done.plan


def test_her_own_pin_does_not_keep_anyone_from_covering_her_but_theirs_does():
    state = perform([do.Pin(people=("Ana", "Ben"), first=day(3))], *ward())
    assert [option.label for option in answers.who_can_cover(*state, day(3), "Ana").options] == ["Dev"]


def test_someone_of_another_group_is_ruled_out_as_not_qualified_first():
    staff = (Person(name="Ana", groups=("RN",)), Person(name="Hal"), Person(name="Stu", can_work="D"))
    problem, _plan = ward(staff=staff, demand=(Demand(shifts="N", who="RN", days="Mon", min=1),))
    answer = answers.who_can_cover(problem, roster(Ana="N...", Hal=".D..", Stu=".D.."), day(0), "Ana")
    assert [row[2] for row in answer.rows] == [
        "Not qualified: the need is for N (RN).",
        "Not qualified: cannot work N.",
    ]


def test_someone_on_leave_gets_stand_ins_for_the_shift_that_she_had():
    state = perform([do.Away(people=("Ana",), first=day(3))], *ward(demand=(Demand(shifts="N", min=1),)))
    answer = answers.who_can_cover(*state, day(3), "Ana")
    assert "cover D on Thu" in answer.text
    assert {option.label for option in answer.options} == {"Ben", "Dev"}


def taken(store, saved, made, *meanwhile):
    job = Job(
        1, saved.id, saved.version, Task(), "aside", 0, 0, False, "", (), None, packed(Product(plan=made))
    )
    return Jobs(store).take(job, store.apply(saved, *meanwhile))


def test_what_was_edited_during_a_solve_holds_when_its_result_is_taken():
    store = Store()
    saved = taken(
        store,
        store.create(*ward()),
        roster(Ana="....", Ben="DDDD", Cleo="NN..", Dev="..NN"),
        do.Away(people=("Dev",), first=day(3)),
        do.Pin(people=("Ana",), first=day(0)),
        do.SetCell(person="Cleo", day=day(2), value="D"),
        do.ChangeRow(old=Person(name="Ben"), new=Person(name="Benn")),
    )
    assert saved.plan == roster(Ana="D...", Benn="DDDD", Cleo="NND.", Dev="..NL")


def test_a_timetables_result_books_nobody_who_went_away_meanwhile():
    store, (problem, plan) = Store(), clinic()
    made = Timetable(bookings=tuple(b.replace(start=b.start + timedelta(1)) for b in plan.bookings))
    saved = taken(store, store.create(problem, plan), made, do.Away(people=("Dr Elm",), first=day(1)))
    assert [b.start for b in saved.plan.bookings] == [at(1, 8), at(1, 9), at(0, 8)]
    assert audit(saved.problem, saved.plan).legal


def test_a_post_with_no_one_needed_is_closed_each_week_and_only_then():
    problem, plan = rota()
    problem = problem.replace(demand=(Demand(shifts="X", days="Mon-Fri", min=1, target=1),))
    closed = perform([do.SetDemand(shifts="X", days="Tue PM", min=0, exactly=True)], problem, plan)
    assert replan(*closed, options=QUICK).plan == roster(Ana="XX..", Ben="..X.", Cleo="....")
    assert [(str(row.days), row.max) for row in closed[0].demand] == [("Mon-Fri", None), ("Tue PM", 0)]


def test_an_id_is_never_used_again():
    problem, plan = perform([do.Cancel(id="A3"), do.Book(appointment=VISIT)], *clinic())
    assert problem.appointments[-1].id == "A4"
    with pytest.raises(InputError, match="A3 belonged to an appointment that was cancelled"):
        perform([do.Book(appointment=VISIT.replace(id="A3"))], problem, plan)
    back, _plan = perform([do.Book(appointment=VISIT.replace(id="A3", patient="Quin"))], problem, plan)
    assert back.cancelled == ()


def test_nor_is_one_that_was_published_and_then_undone():
    store = Store()
    saved = store.publish(store.apply(store.create(*clinic()), do.Book(appointment=VISIT, start=at(1, 8))))
    saved = store.publish(store.undo(saved))
    assert (
        store.apply(saved, do.Book(appointment=VISIT.replace(patient="Sol"))).problem.appointments[-1].id
        == "A5"
    )
