"""Hours due and hours credited."""

from datetime import date

import pytest

from planning.problem import audit
from planning.roster.frame import frame_of
from planning.roster.model import Balance, Demand, Request, Rule, Shift
from planning.roster.next_period import next_period
from tests.planning.roster.units import LONG_DAY, NIGHT, OFFICE, account, away, day, roster, staff, unit

HALVES = (OFFICE, Shift(code="M", start=480, end=720), Shift(code="A", start=720, end=960))
WEEKDAYS = (Demand(shifts="D", days="Mon-Fri", min=1),)


def credited(problem):
    return sum(credit.hours for credit in account(problem).credits)


def test_a_joiner_owes_nothing_from_before_she_came():
    problem = unit(staff("Ada", 40, first=day(7)), 14)
    found = account(problem, ".......DDDDD..")
    assert (found.whole_plan, found.not_employed, found.balance) == (80, 40, 0)
    assert audit(problem, roster(problem, ".......DDDDD..")).penalties[:3] == (0, 0, 0)


@pytest.mark.parametrize("dates", [{"first": day(1)}, {"last": day(-1)}])
def test_a_shift_outside_employment_breaks_a_must(dates):
    problem = unit(staff("Ada", **dates))
    (finding,) = (f for f in audit(problem, roster(problem, "D......")).findings if f.must)
    assert finding.text == "Ada has D on Mon 4 Jan but is not employed then."


def test_a_weekly_request_gives_way_outside_employment():
    weekly = Request(who="Ada", request="Must work", days="Mon", shifts="D")
    problem = unit(staff("Ada", last=day(6)), 14, requests=(weekly, away("Ada", "Leave", 5, 9)))
    assert audit(problem, roster(problem, "D")).legal
    assert frame_of(problem).fit(None).rows["Ada"].count("Leave") == 2


@pytest.mark.parametrize(("hours", "fte", "due"), [(None, 0.8, 30), (20, 0.8, 20)])
def test_fte_is_a_part_of_the_full_week_unless_hours_are_given(hours, fte, due):
    assert account(unit(staff("Ada", hours, fte=fte), full_week=37.5)).due == due


def test_a_sick_saturday_is_a_shift():
    problem = unit(staff("Ada", 36), shifts=(LONG_DAY,), requests=(away("Ada", "Sick", 5),))
    assert account(problem, "DD").balance == 0


def test_sickness_never_collides_with_the_night_before_but_leave_does():
    def legal(kind):
        problem = unit(staff("Ada"), shifts=(NIGHT,), requests=(away("Ada", kind, 1),))
        return audit(problem, roster(problem, "N")).legal

    assert legal("Sick") and not legal("Leave")


def test_sickness_is_no_second_block_of_leave():
    rows = (away("Ada", "Leave", 0), away("Ada", "Sick", 2))
    problem = unit(staff("Ada"), requests=rows, rules=(Rule(rule="Leave together"),))
    assert audit(problem, roster(problem, "")).legal


@pytest.mark.parametrize(
    ("setting", "first", "last", "hours"),
    [(None, 0, 2, 16.2), ("A shift", 0, 2, 27), ("A shift", 0, 6, 27), ("A shift", 5, 5, 9), (None, 5, 5, 0)],
)
def test_leave_counts_as_a_fifth_or_as_a_shift_within_the_contract(setting, first, last, hours):
    nine = Shift(code="D", start=480, end=1020)
    requests = (away("Ada", "Leave", first, last),)
    problem = unit(staff("Ada", 27), shifts=(nine,), requests=requests, leave_counts_as=setting)
    assert credited(problem) == pytest.approx(hours)


def test_no_shift_is_credited_on_a_day_that_she_never_works():
    problem = unit(staff("Ada", 40), 14, demand=WEEKDAYS, requests=(away("Ada", "Sick", 4, 7),))
    assert credited(problem) == 16


def test_leave_credited_as_shifts_breaks_no_limit_on_working_time():
    limit = (Rule(rule="Hours", max=48, per="Any 7 days"),)
    requests = (away("Ada", "Leave", 4, 9),)
    problem = unit(
        staff("Ada", 36), 14, (LONG_DAY,), requests=requests, rules=limit, leave_counts_as="A shift"
    )
    assert credited(problem) == 72
    assert audit(problem, roster(problem, "")).legal


def test_a_window_of_leave_counts_as_shifts_too():
    window = (away("Ada", "Leave window", 0, 4, min=2),)
    problem = unit(staff("Ada", 36), shifts=(LONG_DAY,), requests=window, leave_counts_as="A shift")
    plan = roster(problem, "").replace(rows={"Ada": ("Leave", "Leave", "D")})
    assert not any(audit(problem, plan).penalties[:3])


@pytest.mark.parametrize(("reduce", "balance"), [(False, -8), (True, 0)])
def test_a_public_holiday_may_reduce_the_hours_due(reduce, balance):
    problem = unit(staff("Ada", 40), holiday_dates=(day(2), day(5)), holidays_reduce_hours=reduce)
    assert account(problem, "DD.DD").balance == balance


@pytest.mark.parametrize("setting", [None, "A shift"])
def test_a_holiday_within_leave_is_not_counted_twice(setting):
    settings = {"holiday_dates": (day(2),), "holidays_reduce_hours": True, "leave_counts_as": setting}
    problem = unit(staff("Ada", 40), requests=(away("Ada", "Leave", 0, 6),), **settings)
    assert (credited(problem), account(problem).balance) == (32, 0)


def test_the_units_own_code_is_credited_with_its_paid_hours_and_hours_win():
    shifts = (Shift(code="SD", type="Absence", paid_hours=7.5), OFFICE)
    rows = (away("Ada", "SD", 0), away("Ada", "SD", 2, hours=3), away("Ada", "Training", 5))
    problem = unit(staff("Ada", 40), shifts=shifts, requests=rows, demand=WEEKDAYS)
    assert [(c.kind, c.hours) for c in account(problem).credits] == [("SD", 7.5), ("SD", 3), ("Training", 8)]
    assert frame_of(problem).codes == ["D"]


@pytest.mark.parametrize(("half", "allowed"), [("PM", "M"), ("AM", "A")])
def test_half_a_day_is_credited_and_leaves_the_other_half(half, allowed):
    problem = unit(staff("Ada", 40), shifts=HALVES, requests=(away("Ada", "Leave", 2, days=half),))
    assert [code for code in "DMA" if audit(problem, roster(problem, f"DD{code}DD")).legal] == [allowed]
    found = account(problem, f"DD{allowed}DD")
    assert (found.worked, found.credits[0].hours, found.balance) == (36, 4, 0)


def test_an_afternoon_of_one_date_does_not_run_on():
    problem = unit(
        staff("Ada"), 14, (Shift(code="ER"),), kind="posts", requests=(away("Ada", "Leave", 2, days="PM"),)
    )
    plan = frame_of(problem).fit(None)
    assert [t for t, cell in enumerate(plan.rows["Ada"]) if cell] == [5]
    assert next_period(problem, plan).requests == ()


@pytest.mark.parametrize("month", range(1, 12))
@pytest.mark.parametrize(
    "weekdays_only",
    [
        {"demand": WEEKDAYS},
        {"requests": (Request(who="Ada", request="Unavailable", days="Weekend"),)},
        {"rules": (Rule(rule="Weekends", max=0),)},
    ],
)
def test_every_weekday_of_a_month_is_on_contract(month, weekdays_only):
    first = date(2027, month, 1)
    problem = unit(staff("Ada", 40), (date(2027, month + 1, 1) - first).days, start=first, **weekdays_only)
    row = "".join("D" if when.weekday() < 5 else "." for when in problem.dates)
    assert account(problem, row).balance == pytest.approx(0)


def test_a_large_balance_is_carried_on_whole():
    problem = unit(staff("Ada", 40), balances=(Balance(name="Ada", measure="Hours", amount=100),))
    assert [row.amount for row in next_period(problem, roster(problem, "")).balances] == [60]


def test_the_next_period_drops_a_leaver_and_what_was_only_hers():
    people = staff("Ada", 40, last=day(6), groups=("mentor",)) + staff("Bo", 40, last=day(7))
    requests = tuple(Request(who=who, request="Avoids", days="Mon") for who in ("Ada", "Ada, Bo", "not Ada"))
    rules = (Rule(rule="Count", who="mentor", max=3), Rule(rule="Count", max=5))
    problem = unit(people, requests=requests, rules=rules)
    following = next_period(problem, roster(problem, "DD", "D"))
    assert [person.name for person in following.staff] == list(following.history.rows) == ["Bo"]
    assert {row.name for row in following.balances} == {"Bo"}
    assert [str(row.who) for row in following.requests] == ["Bo", "All"]
    assert [row.max for row in following.rules] == [5]


@pytest.mark.parametrize("preset", ["EU Directive 2003/88", "France, decree 2002-9"])
def test_a_weekend_is_one_rest_even_where_weeks_start_on_sunday(preset):
    problem = unit(staff("Ada"), 28, preset=preset, week_starts=6)
    assert audit(problem, roster(problem, "DDDDD.." * 4)).legal
    assert not audit(problem, roster(problem, "DDDDDDDDDDDDDDDDDDD..DDDDD..")).legal
