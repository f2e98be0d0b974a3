"""Entering absences of each kind, employment dates, and the default objectives."""

import pytest

import importers
from assistant import answers
from assistant.actions import (
    Away,
    ChangeRow,
    CopyDefault,
    Pin,
    SetCell,
    SetPriority,
    Swap,
    from_json,
    outcome,
    perform,
)
from exporters.workbook import workbook_bytes
from planning.faults import InputError
from planning.problem import audit
from planning.roster.model import Person, Request, Shift
from tests.assistant.contracts import account, ward
from tests.assistant.plans import day, roster, rota


def away(kind, first, last=None, half=None, name="Ana"):
    return Away(people=(name,), kind=kind, first=day(first), last=last and day(last), half=half)


def rows(problem):
    return [(row.request, row.first.day, (row.last or row.first).day, row.hours) for row in problem.requests]


@pytest.mark.parametrize("kind", ["Sick", "Leave", "Training", "SD"])
def test_an_absence_over_planned_shifts_leaves_the_balance_as_it_was(kind):
    problem, plan = perform([away(kind, 1, 8)], *ward())
    assert rows(problem) == [
        (kind, 2, 3, 8),
        (kind, 4, 5, 0),
        (kind, 6, 6, 12),
        (kind, 7, 7, 0),
        (kind, 8, 9, None),
    ]
    assert plan.rows["Ana"] == roster(Ana="DLLLLLL").rows["Ana"]
    assert account(problem, plan, "Ana").balance == account(*ward(), "Ana").balance


def test_hours_stay_empty_where_the_usual_credit_is_the_true_one():
    assert rows(perform([away("Leave", 1, 5)], *ward(leave_counts_as=None))[0]) == [("Leave", 2, 6, None)]
    assert rows(perform([away("Sick", 1)], ward()[0], None)[0]) == [("Sick", 2, 2, None)]
    assert rows(perform([away("Sick", 3)], *ward())[0]) == [("Sick", 4, 4, 0)]
    assert account(*perform([away("SD", 3)], *ward()), "Ana").balance == 7
    unpaid = ward(shifts=(*ward()[0].shifts, Shift(code="UL", type="Absence", paid_hours=0)))
    assert account(*perform([away("UL", 0)], *unpaid), "Ana").balance == -8


def test_a_post_rota_keeps_the_hours_of_its_half_days():
    problem, plan = perform([away("Sick", 0, 1)], *rota())
    assert account(problem, plan, "Ana").hours == account(*rota(), "Ana").hours == 10
    back = perform([SetCell(person="Ana", day=day(0), half=1, value="X")], problem, plan)
    assert account(*back, "Ana").hours == 10


def test_half_a_day_takes_only_a_shift_that_falls_in_it():
    kept = outcome([away("Leave", 0, half=1, name="Ben")], *ward())
    assert (kept.plan, kept.beyond) == (ward()[1], ())
    taken = outcome([Pin(people=("Ana",)), away("Training", 0, half=1)], *ward())
    assert "The plan changes: Ana, Mon 1 Jan (D → Off)." in taken.beyond
    problem, plan = perform([SetCell(person="Ana", day=day(0), value="E")], taken.problem, taken.plan)
    assert [(credit.kind, credit.hours) for credit in account(problem, plan, "Ana").credits] == [
        ("Training", 4)
    ]
    assert audit(problem, plan).legal
    assert not audit(*perform([SetCell(person="Ana", day=day(0), value="D")], problem, plan)).legal


@pytest.mark.parametrize("kind", ["Sick", "Training", "SD"])
def test_every_absence_is_withdrawn_swapped_and_pinned_as_leave_is(kind):
    state = perform([away(kind, 0, 2)], *ward())
    done = outcome([SetCell(person="Ana", day=day(1), value="D")], *state)
    assert rows(done.problem) == [(kind, 1, 1, 8), (kind, 3, 3, 8)]
    assert done.beyond[0].startswith("No longer holds for Ana, Tue 2 Jan")
    with pytest.raises(InputError, match="Ana is away"):
        perform([Swap(person="Ana", other="Ben", day=day(0))], *state)
    assert audit(*perform([Pin(people=("Ana",))], *state)).legal


def test_sickness_lies_over_leave_and_another_kind_replaces_it():
    state = perform([away("Leave", 0)], *ward())
    assert rows(perform([away("Sick", 0)], *state)[0]) == [("Leave", 1, 1, 8), ("Sick", 1, 1, 8)]
    assert [row.request for row in perform([away("Training", 0)], *state)[0].requests] == ["Training"]


def test_an_absence_code_is_no_shift_and_a_kind_must_exist():
    with pytest.raises(InputError, match="SD is an absence"):
        perform([SetCell(person="Ana", day=day(0), value="SD")], *ward())
    with pytest.raises(InputError, match="Did you mean 'Training'"):
        perform([away("Trainng", 0)], *ward())
    assert {row[0] for row in answers.why_not(*ward(), "Fay", day(0)).rows} == {"E", "D", "N"}


@pytest.mark.parametrize(("leave", "kind"), [("true", "Leave"), ("false", "Unavailable")])
def test_a_stored_action_with_no_kind_means_what_it_meant(leave, kind):
    stored = f'{{"action": "away", "people": ["Ana"], "first": "2091-01-01", "leave": {leave}}}'
    assert perform([from_json(stored)], *ward())[0].requests[0].request == kind


def test_until_takes_later_shifts_and_pins_out_and_says_so():
    problem, plan = perform([Pin(people=("Ben",), first=day(5))], *ward())
    done = outcome(
        [ChangeRow(old=problem.staff[1], new=problem.staff[1].replace(last=day(3)))], problem, plan
    )
    assert done.plan.rows["Ben"] == roster(Ben="EE.D...").rows["Ben"]
    assert done.beyond == (
        "No longer pinned: Ben, Sat 6 Jan.",
        "The plan changes: Ben, Fri 5 Jan (D → Off) and Sat 6 Jan (D → Off).",
    )
    assert audit(done.problem, done.plan).legal


def test_until_before_from_is_refused():
    problem, plan = ward()
    with pytest.raises(InputError, match="Until"):
        perform([ChangeRow(old=problem.staff[2], new=problem.staff[2].replace(last=day(1)))], problem, plan)


def test_cover_skips_a_joiner_and_puts_bank_staff_last():
    problem, plan = perform([away("Sick", 1), away("Sick", 1, name="Ben")], *ward())
    idle = Person(name="Gus", hours_per_week=0)  # worse for the plan than the bank, and still ahead of it
    problem = problem.replace(staff=(*problem.staff, idle))
    answer = answers.who_can_cover(problem, plan, day(1), "Ana")
    assert [row[0] for row in answer.rows] == ["Fay", "Gus", "Eli", "Dev", "Ben"]
    assert answer.rows[2][2].startswith("Cover only, at 30 an hour")
    assert answer.rows[-1][2] == "Away."
    assert "the cheapest first" in answer.text
    (reason,) = (finding.reason for finding in audit(problem, plan).findings if finding.kind == "open shift")
    assert reason.startswith("Away: Ana and Ben.")
    assert reason.endswith("(Cover only, the cheapest first): Eli and Dev.")
    assert "Cleo" not in reason


def test_someone_away_for_the_afternoon_is_no_cover_for_it():
    problem, plan = ward(requests=(Request(who="Fay", request="Training", first=day(1), days="PM"),))
    assert ("Fay", "No", "Away.") in answers.who_can_cover(problem, plan, day(1), "Ana").rows


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("name", ["Safe rest", "Cost", "Rhythm"])
def test_a_copied_default_scores_as_before_also_after_excel(name, language, tmp_path):
    problem, _plan = ward(language=language)
    plan = roster(Ana="NDDDDDD", Ben="E.E.N..", Eli="..E....")
    problem, plan = perform([SetPriority(objective="Rhythm", weight=2)], problem, plan)
    copied, _plan = perform([CopyDefault(objective=name)], problem, plan)
    own = next(d.french if language == "fr" else d.name for d in problem.defaults if d.name == name)
    assert {rule.objective for rule in copied.rules} == {own}
    assert name not in [default.name for default in copied.defaults]
    (tmp_path / "ward.xlsx").write_bytes(workbook_bytes(copied))
    for each in (copied, importers.read(tmp_path / "ward.xlsx").problem):
        assert audit(each, plan).penalties == pytest.approx(audit(problem, plan).penalties)
    with pytest.raises(InputError, match="no built-in rules"):
        perform([CopyDefault(objective=name)], copied, plan)
