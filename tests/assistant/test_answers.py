from assistant import answers, changes
from assistant.actions import AddRow, Away, Move, Pin, SetCell, SetDemand, Unplace, Wish, perform
from planning.changes import count, differences
from planning.problem import audit
from planning.roster.model import Demand, Person, Request
from planning.timetable.model import Appointment, Need
from tests.assistant.plans import QUICK, at, clinic, day, pharmacy, roster, rota, ward


def labels(answer):
    return [option.label for option in answer.options]


def test_cover_is_ranked_by_cost_and_says_what_stops_the_others():
    # Ana's D on Wednesday: Ben comes off a night, Cleo has that night, Dev would rather not, Eli is free.
    joining = AddRow(row=Person(name="Eli"))
    problem, plan = perform([joining, Wish(people=("Dev",), prefers=False, first=day(2))], *ward())
    answer = answers.who_can_cover(problem, plan, day(2), "Ana")
    assert labels(answer) == ["Eli", "Dev"]
    assert answer.rows[:2] == (("Eli", "Yes", "no cost"), ("Dev", "Yes", "Wishes +1"))
    assert {row[0] for row in answer.rows if row[1] == "No"} == {"Ben", "Cleo"}
    for option in answer.options:
        assert audit(*perform(option.actions, problem, plan)).penalties == option.effect.penalties


def test_cover_for_someone_already_away_fills_the_open_shift():
    state = perform([Away(people=("Ana",), first=day(2))], *ward())
    answer = answers.who_can_cover(*state, day(2), "Ana")
    assert labels(answer) == ["Dev"]
    assert not audit(*perform(answer.options[0].actions, *state)).findings
    assert answers.who_can_cover(*ward(), day(2)).text == "No shift is open on Wed 3 Jan."


def test_cover_must_have_the_skill_that_the_demand_asks_for():
    problem, plan = ward()
    staff = (Person(name="Ana", groups=("senior",)), *problem.staff[1:])
    problem = problem.replace(staff=staff, demand=(*problem.demand, Demand(shifts="D", who="senior", min=1)))
    assert labels(answers.who_can_cover(problem, plan, day(2), "Ana")) == []


def test_cover_in_a_post_rota_fills_only_the_half_day_that_is_open():
    state = perform([Away(people=("Ana",), first=day(0), half=1)], *rota())
    answer = answers.who_can_cover(*state, day(0))
    assert labels(answer) == ["Ben", "Cleo"]
    assert answer.options[0].actions == (SetCell(person="Ben", day=day(0), value="X", half=1, repin=False),)


def test_why_names_the_pin_the_gap_and_the_stand_in():
    text = answers.why(*ward(), "Ana", day(2)).text
    assert "Minimum cover (0 → 1)" in text
    assert "The best stand-in is Dev" in text
    pinned = perform([Pin(people=("Ana",))], *ward())
    assert "Breaks a Must rule" in answers.why(*pinned, "Ana", day(2)).text


def test_why_not_gives_the_rule_or_admits_that_nothing_stands_in_the_way():
    refused = answers.why_not(*ward(), "Ben", day(2), instead_of="Ana")
    assert "That is not allowed." in refused.text
    assert "rest" in refused.text
    assert not refused.options
    assert "both are as good" in answers.why_not(*ward(), "Dev", day(2), instead_of="Ana").text
    assert "Any shift that day would break" in answers.why(*ward(), "Dev", day(2)).text  # both are full


def test_what_if_repairs_a_copy():
    problem, plan = ward()
    answer = answers.what_if(problem, plan, [Away(people=("Ana",), first=day(2))], QUICK)
    assert answer.rows == (("Ana", "Wed 3 Jan: D → Leave"), ("Dev", "Wed 3 Jan: Off → D"))
    assert not audit(*perform(answer.options[0].actions, problem, plan)).findings


def test_what_if_admits_when_nothing_helps():
    everyone = Away(people=("Ana", "Ben", "Cleo", "Dev"), first=day(0))
    assert "No better plan" in answers.what_if(*ward(), [everyone], QUICK).text
    assert (
        "1 change" in answers.what_if(*ward(), [SetDemand(shifts="D", days=str(day(0)), min=2)], QUICK).text
    )


def test_free_slots_are_the_earliest_and_can_be_booked():
    # Two doctors for an hour: both are busy at 08:00, and Dr Oak at 09:00.
    wanted = Appointment(id="", patient="Rae", minutes=60, needs=(Need(skill="doctor", count=2),))
    answer = answers.free_slots(*clinic(), wanted, count=3)
    assert [option.actions[0].start for option in answer.options] == [at(0, 10), at(0, 11), at(1, 8)]
    problem, plan = perform(answer.options[0].actions, *clinic())
    assert audit(problem, plan).legal
    assert len(plan.bookings) == 4
    assert answers.free_slots(*clinic(), wanted, 1, since=at(1, 9)).options[0].actions[0].start == at(1, 9)


def test_no_free_slot_comes_with_the_reason():
    answer = answers.free_slots(*clinic(), Appointment(id="", minutes=300, needs=(Need(skill="doctor"),)))
    assert not answer.options
    assert len(answer.text.splitlines()) == 2


def test_an_activity_is_taken_over_only_by_someone_free():
    assert labels(answers.who_can_take_over(*clinic(), "A2")) == ["Dr Elm"]
    assert labels(answers.who_can_take_over(*clinic(), "A1")) == []
    assert labels(answers.who_can_take_over(*clinic(), "A2", "Room 1")) == ["Room 2"]
    assert labels(answers.who_can_take_over(*pharmacy(), "Stock#1")) == ["Uma"]


def test_why_booked_tells_whether_an_earlier_time_exists():
    assert "It must come after A1.\n" in answers.why_booked(*clinic(), "A2").text
    assert "No earlier time" in answers.why_booked(*clinic(), "A2").text
    later = perform([Move(id="A3", start=at(1, 9))], *clinic())
    assert answers.why_booked(*later, "A3").options[0].actions[0].start == at(0, 8)
    assert "A3" in answers.why_booked(*perform([Unplace(id="A3")], *clinic()), "A3").text


def test_before_and_after_lists_gains_losses_and_cells():
    problem, plan = ward(requests=(Request(who="Ana", request="Avoids", first=day(0)),))
    effect = changes.effect(problem, plan, problem, roster(Ana=".DDD", Ben="NN..", Cleo="..NN", Dev="...."))
    assert effect.cost() == "Minimum cover +1, Wishes -1"
    assert [(c.person, c.day, c.before, c.after) for c in effect.changes] == [("Ana", day(0), "D", "")]
    assert (len(effect.added), len(effect.removed), effect.broken) == (1, 1, ())


def test_a_moved_appointment_is_one_change_told_to_everyone_it_touches():
    problem, plan = clinic()
    listed = differences(problem, plan, perform([Move(id="A2", named=("Dr Elm",))], problem, plan)[1])
    assert count(listed) == 1
    told = {change.person: (bool(change.before), bool(change.after)) for change in listed}
    assert told == {
        "Dr Elm": (False, True),
        "Dr Oak": (True, False),
        "Pat": (True, True),
        "Room 1": (True, True),
    }
