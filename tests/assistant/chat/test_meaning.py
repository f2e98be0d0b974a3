"""The figures, direction and polarity of a request, which its intent, people and dates do not show."""

from datetime import datetime

import pytest

from assistant.chat.doubts import remarks
from assistant.chat.reading import understand
from planning.language import speaking
from planning.roster.model import Demand, Rule
from planning.timetable.model import Booking, Timetable
from tests.assistant.chat.plans import TODAY, clinic, imaging, jan, pharmacy, ward
from tests.assistant.chat.test_drafts import after


@pytest.mark.parametrize(
    ("sentence", "rule"),
    [
        ("Emma is pregnant, so no nights", Rule(rule="Never", who="Emma Weiss", pattern="N")),
        ("There should be 13 hours between two shifts", Rule(rule="Minimum rest", min=13)),
        ("Stop giving Emma nights", Rule(rule="Never", who="Emma Weiss", pattern="N")),
        ("Three clear days after nights", Rule(rule="Rest after", shifts="N", min=3)),
        ("A nurse does at most 6 nights a month", Rule(rule="Count", shifts="N", max=6, per="Month")),
        ("Faut pas que les gens fassent 4 nuits de suite", Rule(rule="In a row", shifts="N", max=3)),
    ],
)
def test_a_rule_keeps_its_figure_and_its_direction(sentence, rule):
    assert after(sentence, ward().replace(rules=())).rules == (rule,)


@pytest.mark.parametrize(
    ("sentence", "figures"),
    [
        ("Bump days up to 7 on the 9th", {"min": 7, "target": 7}),
        ("We can get by with 1 on days on the 9th", {"min": 1, "target": 1}),
        ("Two on days on the 9th is not enough, make it five", {"min": 5, "target": 5}),
    ],
)
def test_a_need_takes_the_figure_that_is_asked_for(sentence, figures):
    assert after(sentence, ward()).demand[-1] == Demand(shifts="D", days="2027-01-09", **figures)


@pytest.mark.parametrize(
    ("sentence", "request_", "shifts"),
    [
        ("Boris would like the night on the 9th if it's no bother", "Prefers", "N"),
        ("Boris would like the night on the 9th, but no worries", "Prefers", "N"),
        ("Ça arrangerait Boris d'être de nuit le 9, mais rien d'obligatoire", "Prefers", "N"),
        ("If possible spare Boris the night on the 9th", "Avoids", "N"),
        ("Boris would rather not do the night on the 9th", "Avoids", "N"),
    ],
)
def test_a_hedge_does_not_turn_a_wish_round(sentence, request_, shifts):
    (row,) = after(sentence, ward()).requests[1:]
    assert (row.request, str(row.shifts), row.first) == (request_, shifts, jan(9))


def ranks(sentence, problem):
    return {objective.name: objective.priority for objective in after(sentence, problem).objectives}


def test_two_objectives_can_be_made_equal():
    ranked = ranks("Fairness and contract hours are equally important", ward())
    assert ranked["Fairness"] == ranked["Contract hours"] > ranked["Minimum cover"]


def test_a_denied_comparison_is_turned_round():
    ranked = ranks("Contract hours are not more important than fairness", ward())
    assert ranked["Fairness"] < ranked["Contract hours"]


@pytest.mark.parametrize(
    "sentence", ["Le plus important, c'est de réduire l'attente", "Cutting waiting time is the top priority"]
)
def test_wanting_less_waiting_raises_that_objective(sentence):
    assert ranks(sentence, clinic())["Less waiting"] == 1


def test_an_unknown_objective_is_named():
    (reading,) = understand("Fairness matters more than punctuality", ward(), today=TODAY)
    assert not reading.actions
    assert "punctuality" in str(reading.doubt)


@pytest.mark.parametrize(
    "sentence", ["Pin A001 at 9 on Tuesday with Boris", "Pin A001 with Boris on Tuesday at 9"]
)
def test_a_pin_keeps_its_day_its_time_and_its_person_in_any_order(sentence):
    (row,) = after(sentence, clinic()).pins
    assert (row.id, str(row.start), row.named) == ("A001", "2027-01-05 09:00", ("Boris Nguyen",))


def test_a_new_task_is_named_by_its_own_words():
    row = after("Add a narcotics audit on Tuesday, 30 minutes, counter", pharmacy()).tasks[-1]
    assert (row.task, row.minutes) == ("narcotics audit", 30)


def test_an_extra_hour_is_a_length():
    assert after("Add an extra hour of chemo on Tuesday", pharmacy()).tasks[-1].minutes == 60


@pytest.mark.parametrize(
    ("said", "first", "last"),
    [
        ("from half past ten to noon on Tuesday", "10:30", "12:00"),
        ("Tuesday 8 till 10", "08:00", "10:00"),
    ],
)
def test_hours_as_they_are_spoken(said, first, last):
    (row,) = after(f"Boris is away {said}", clinic()).absences
    assert (str(row.first), str(row.last)) == (f"2027-01-05 {first}", f"2027-01-05 {last}")


def test_a_move_to_a_full_day_takes_a_time_that_a_replan_can_clear():
    long_ones = tuple(clinic().appointments[1].replace(id=name, minutes=240) for name in ("B1", "B2"))
    problem = clinic().replace(appointments=(*clinic().appointments, *long_ones))
    plan = Timetable(
        bookings=tuple(
            Booking(id=name, start=datetime(2027, 1, 5, hour), resources=("Patient 001", "Céline Roux"))
            for name, hour in (("B1", 8), ("B2", 14))
        )
    )
    (row,) = after("Move A006 to Tuesday", problem, plan).pins
    assert (row.id, str(row.start)) == ("A006", "2027-01-05 08:00")


@pytest.mark.parametrize("sentence", ["Comfort is the least important", "Le confort compte le moins"])
def test_the_least_important_objective_comes_last(sentence):
    ranked = ranks(sentence, ward())
    assert all(
        rank < ranked["Comfort"] for name, rank in ranked.items() if name != "Comfort" and rank != "Off"
    )


def test_a_contract_given_as_a_reason_does_not_soften_a_rule():
    row = after("Boris doesn't work Fridays, it's in his contract", ward()).rules[-1]
    assert row == Rule(rule="Never", who="Boris Nguyen", days="Fri", pattern="Work")


def test_a_weekday_after_never_recurs_even_in_a_plan_of_one_week():
    row = after("Boris ne travaille jamais le vendredi", imaging()).rules[-1]
    assert row == Rule(rule="Never", who="Boris Nguyen", days="Fri", pattern="Work")


def test_an_absence_runs_to_its_last_day():
    (row,) = after("Boris starts leave on the 18th and his last day is the 22nd", ward()).requests[1:]
    assert (row.first, row.last) == (jan(18), jan(22))


@pytest.mark.parametrize(
    ("said", "times"),
    [
        ("at 2pm", (840, None, None)),
        ("after 2pm", (None, 840, None)),
        ("morning", (None, None, 780)),
        ("between 9 and 11", (None, 540, 660)),
    ],
)
def test_a_new_task_keeps_its_time_of_day(said, times):
    row = after(f"Add a 30 minute fridge check on Tuesday {said}", pharmacy()).tasks[-1]
    assert (row.at, row.not_before, row.done_by) == times


@pytest.mark.parametrize(
    "sentence", ["Never put Boris on chemo", "Boris can't do chemo", "Pas de chemo pour Boris"]
)
def test_a_skill_is_taken_away_and_given_back(sentence):
    without = after(sentence, pharmacy())
    assert [row.skills for row in without.resources] == [
        ("counter", "chemo"),
        ("counter",),
        ("counter", "chemo"),
    ]
    assert after("Boris can now do chemo", without).resources == pharmacy().resources


def test_a_limit_that_a_timetable_cannot_hold_is_refused_in_words():
    (reading,) = understand("No patient should have more than 4 hours a day", clinic(), today=TODAY)
    assert (reading.intent, reading.actions) == ("rule", ())
    assert "no such rule" in str(reading.doubt)


def test_a_wish_owns_up_to_a_skill_that_it_cannot_keep():
    (reading,) = understand("Boris would like to avoid chemo on Friday", pharmacy(), today=TODAY)
    assert remarks(reading.clause, reading.intent, "tasks") == ["I made no use of: chemo."]


@pytest.mark.parametrize(
    ("plan", "sentence", "intent"),
    [
        (ward, "What's the impact of requiring 12 hours of rest?", "what_if"),
        (ward, "If Boris went off sick on the 29th, would we still be covered?", "what_if"),
        (ward, "Si Boris est absent le 29, est-ce qu'on sera assez ?", "what_if"),
        (ward, "Je voudrais exporter le tableau pour l'afficher en salle de repos", "export"),
        (ward, "Emma has to be on days January 12 for her annual review", "pin"),
        (ward, "Boris is on annual from the 4th to the 6th", "absence"),
        (imaging, "We'll need somebody in MRI on Wednesday morning too", "demand"),
        (clinic, "Dr Roux wants to see Patient 002 on Wednesday for half an hour", "book"),
        (clinic, "Patient 002 wants to see Dr Roux", "wish"),
        (clinic, "Le plus important, c'est de placer tous les rendez-vous", "priority"),
        (clinic, "Patient 002's physio needs to go to Thursday instead", "move"),
        (clinic, "La kiné de Patient 002 doit passer à jeudi", "move"),
        (pharmacy, "We won't be doing T07 on the 7th after all", "cancel"),
        (pharmacy, "On ne fait pas T07 le 7", "cancel"),
    ],
)
def test_near_neighbours_are_told_apart(plan, sentence, intent):
    assert [(each.intent, each.doubt) for each in understand(sentence, plan(), today=TODAY)] == [
        (intent, None)
    ]


@pytest.mark.parametrize(
    ("plan", "sentence", "first", "second"),
    [
        (ward, "Fairness first, wishes after", "Fairness", "Wishes"),
        (ward, "Please, put wishes after fairness", "Fairness", "Wishes"),
        (pharmacy, "L'équilibre de la charge passe avant les préférences", "Even workload", "Wishes"),
    ],
)
def test_objectives_are_ranked_in_the_order_meant(plan, sentence, first, second):
    ranked = ranks(sentence, plan())
    assert ranked[first] < ranked[second]


def test_taking_someone_from_a_day_is_not_from_then_on():
    (row,) = after("Remove Dr Nguyen from 6 January as he is teaching", imaging()).requests
    assert (row.first, row.last or row.first) == (jan(6), jan(6))


def test_a_limit_on_all_work_leaves_the_limit_on_each_post():
    each = Rule(rule="Count", shifts="Each", max=3, per="Week")
    rules = after("Limit everyone to 8 half-days a week", imaging().replace(rules=(each,))).rules
    assert rules == (each, each.replace(shifts="Work", max=8))


@pytest.mark.parametrize(
    "sentence", ["Only Alice and Boris can do chemo", "Chemo should only ever be done by Alice or Boris"]
)
def test_a_skill_is_kept_for_some(sentence):
    assert ["chemo" in row.skills for row in after(sentence, pharmacy()).resources] == [True, True, False]


def test_barred_hours_narrow_the_tasks_times_and_never_widen_them():
    narrowed = after("T07 never before 10", after("Jamais de chimio après 16h", pharmacy()))
    assert [(row.not_before, row.done_by) for row in narrowed.tasks] == [(None, None), (600, 960)]
    assert not understand("No chemo after 5pm", narrowed, today=TODAY)[0].actions


@pytest.mark.parametrize(
    "sentence", ["Don't do T07 on the 7th, do it on the 8th", "Don't do T07 on Thursday but on Friday"]
)
def test_a_task_goes_to_the_day_that_is_not_denied(sentence):
    (row,) = after(sentence, pharmacy()).pins
    assert row.start.day == jan(8)


def test_one_task_denied_to_a_person_is_no_absence():
    (reading,) = understand("Boris is not doing T07 on the 7th", pharmacy(), today=TODAY)
    assert (reading.actions, str(reading.doubt)) == ((), "To when, or to whom?")


@pytest.mark.parametrize(
    ("plan", "sentence", "language", "said"),
    [
        (ward, "Boris works 28 hours a week", "en", "Boris Nguyen (Hours per week: 28 instead of 24)"),
        (pharmacy, "Boris can't do chemo", "en", "Boris Nguyen (Skills: counter instead of counter, chemo)"),
        (pharmacy, "Pas de chimio après 16h", "fr", " : 16:00)"),
    ],
)
def test_a_changed_row_is_said_with_what_changes(plan, sentence, language, said):
    (action,) = understand(sentence, plan(), today=TODAY)[0].actions
    with speaking(language):
        assert action.sentence(plan()).endswith(said)
