"""A denial turns round what it bears on, and nothing else."""

import pytest

from assistant.chat.doubts import remarks
from assistant.chat.reading import understand
from planning.roster.model import Demand, Rule
from tests.assistant.chat.plans import TODAY, clinic, jan, ward
from tests.assistant.chat.test_drafts import after

AGAINST = [
    "Try not to put Boris on nights on the 9th",
    "If possible don't put Boris on nights on the 9th",
    "If you can, don't give Boris the night on the 9th",
    "Ideally do not schedule Boris for the night of the 9th",
    "I'd rather not have Boris on nights on the 9th",
    "I'd prefer you didn't roster Boris on nights on the 9th",
    "Please try to keep Boris off nights on the 9th",
    "Try to avoid giving Boris the night on the 9th",
    "Avoid putting Boris on nights on the 9th if you can",
    "Preferably not Boris on the night of the 9th",
    "Best not to put Boris on nights on the 9th if it can be helped",
    "It would be better not to have Boris on nights on the 9th",
    "Boris doesn't want the night on the 9th",
    "Boris doesn't like the night on the 9th, he can't sleep",
    "Boris asked not to be put on nights on the 9th",
    "Boris would prefer no night on the 9th",
    "Boris hates nights, try not to give him the 9th",
    "Boris is not keen on the night of the 9th",
    "No nights for Boris on the 9th if possible",
    "Boris would like to skip the night on the 9th",
    "Boris would like to get out of the night on the 9th",
    "Boris would prefer anything but nights on the 9th",
    "Boris would like any shift except night on the 9th",
    "Boris wants to be taken off nights on the 9th",
    "Boris would like the night of the 9th off",
    "Essaie de ne pas mettre Boris de nuit le 9",
    "Si possible ne mets pas Boris de nuit le 9",
    "Évite de mettre Boris de nuit le 9",
    "Je préférerais ne pas avoir Boris de nuit le 9",
    "Idéalement pas de nuit pour Boris le 9",
    "Boris n'a pas envie de faire la nuit le 9",
    "Boris ne souhaite pas être de nuit le 9",
    "Boris aimerait éviter la nuit du 9",
    "Boris demande à ne pas faire la nuit du 9",
    "De préférence ne pas planifier Boris la nuit du 9",
    "Boris préfère tout sauf la nuit le 9",
    "Boris aimerait être dispensé de la nuit du 9",
    "Il vaudrait mieux ne pas mettre Boris de nuit le 9",
]
IN_FAVOUR = [
    "Try to put Boris on nights on the 9th",
    "If it's no bother Boris would like the night on the 9th",
    "If it's not a problem, Boris would like the night on the 9th",
    "No pressure but Boris would like the night on the 9th",
    "Not urgent: Boris would like the night on the 9th",
    "Not essential, Boris would like the night on the 9th",
    "Not a must - Boris would like the night on the 9th",
    "Don't forget Boris would like the night on the 9th",
    "Don't forget that Boris wants the night on the 9th",
    "I don't know if it's possible but Boris would like the night on the 9th",
    "Boris wouldn't mind the night on the 9th",
    "Boris doesn't mind doing the night on the 9th",
    "Boris would like the night on the 9th, not the day",
    "Boris would like the night on the 9th as he can't get childcare in the day",
    "Boris would like the night on the 9th because his wife isn't working",
    "Boris would prefer the night on the 9th, he doesn't have a car",
    "Boris would like nothing better than the night on the 9th",
    "N'oublie pas que Boris aimerait la nuit du 9",
    "Boris ne serait pas contre la nuit du 9",
    "Ça ne dérange pas Boris de faire la nuit le 9",
    "Boris aimerait la nuit du 9 car il n'a pas de voiture",
    "Boris aimerait la nuit du 9, ce n'est pas obligatoire",
    "Si ce n'est pas trop demander, Boris aimerait la nuit du 9",
    "Pas d'urgence mais Boris aimerait la nuit du 9",
    "Essaie de mettre Boris de nuit le 9",
]


def added(sentence):
    rows = after(sentence, ward()).requests[1:]
    return [(str(row.who).split()[0], row.request, str(row.shifts), row.first, row.last) for row in rows]


@pytest.mark.parametrize("sentence", AGAINST)
def test_a_wish_against_a_shift(sentence):
    assert added(sentence) == [("Boris", "Avoids", "N", jan(9), jan(9))]


@pytest.mark.parametrize("sentence", IN_FAVOUR)
def test_a_wish_for_a_shift(sentence):
    assert added(sentence) == [("Boris", "Prefers", "N", jan(9), jan(9))]


@pytest.mark.parametrize(
    "sentence",
    [
        "Put Boris on nights on the 9th because he can't do days",
        "Put Boris on nights on the 9th as nobody else can",
        "Put Boris on nights on the 9th, we have no seniors",
        "Put Boris on nights on the 9th because someone is sick",
        "Because he can't do days, put Boris on nights on the 9th",
        "Mets Boris de nuit le 9 car il n'a pas de voiture",
        "Boris can't do the day on the 9th, so put him on nights",
        "Take Boris off days and put him on nights on the 9th",
        "Not days but nights for Boris on the 9th",
        "Put Boris on nights on the 9th, not Emma",
        "Put Boris on nights on the 9th, not on the 10th",
    ],
)
def test_a_reason_or_a_contrast_leaves_a_pin_as_it_is(sentence):
    assert added(sentence) == [("Boris", "Must work", "N", jan(9), jan(9))]


@pytest.mark.parametrize(
    ("sentence", "request_", "shifts"),
    [
        ("Boris can't do days and nights on the 9th", "Unavailable", "D, N"),
        ("Boris ne peut faire ni le jour, ni la nuit le 9", "Unavailable", "D, N"),
        ("Boris can't do days on the 9th but can do nights", "Unavailable", "D"),
        ("Boris can do nights on the 9th but not days", "Unavailable", "D"),
        ("Boris can only do nights on the 9th", "Unavailable", "D, E"),
        ("Boris can't work on the 9th, he has a night class", "Unavailable", ""),
        ("Boris is off on the 9th because he worked the night", "Unavailable", ""),
        ("Boris is off on the 9th because Emma is getting married", "Unavailable", ""),
        ("Boris can't work on the 9th because he is sick", "Sick", ""),
        ("Boris would like the 9th off because his son is sick", "Prefers", "Off"),
        ("Boris is sick on the 9th, not the 10th", "Sick", ""),
        ("Boris, not Emma, is sick on the 9th", "Sick", ""),
        ("Boris is sick on the 9th but will be in on the 10th", "Sick", ""),
        ("Boris is on leave on the 9th instead of the 10th", "Leave", ""),
    ],
)
def test_an_absence_covers_what_is_denied_and_no_more(sentence, request_, shifts):
    assert added(sentence) == [("Boris", request_, shifts, jan(9), jan(9))]


def test_someone_elses_absence_given_as_a_reason_is_a_request_of_its_own():
    assert added("Put Boris on nights on the 9th because Emma is sick") == [
        ("Boris", "Must work", "N", jan(9), jan(9)),
        ("Emma", "Sick", "", jan(9), jan(9)),
    ]


@pytest.mark.parametrize("more", ["because the day ward is closed", ", the day ward is closed", ", not days"])
def test_a_need_is_for_the_shift_that_is_asked_for(more):
    problem = after(f"We need 5 on nights on the 9th {more}", ward())
    assert problem.demand[3:] == (Demand(shifts="N", days="2027-01-09", min=5, max=5),)


def test_a_shift_in_a_reason_does_not_narrow_a_rule():
    problem = after("At most 4 days in a row because the evening staff are tired", ward().replace(rules=()))
    assert problem.rules == (Rule(rule="In a row", shifts="Work", max=4),)


def test_a_reason_that_is_left_out_is_owned_up_to():
    (reading,) = understand("Put Boris on nights on the 9th because he can't do days", ward(), today=TODAY)
    assert remarks(reading.clause, "pin", "roster") == ["I made no use of: because he can't do days."]


@pytest.mark.parametrize(
    ("sentence", "who", "pattern"),
    [
        ("Boris can't do nights but can do evenings", "Boris Nguyen", "N"),
        ("Boris can do days, not nights", "Boris Nguyen", "N"),
        ("Boris does everything except nights", "Boris Nguyen", "N"),
        ("Boris does nothing except nights", "Boris Nguyen", "D|E"),
        ("Seniors only do nights", "senior", "D|E"),
        ("Only seniors can do nights", "not senior", "N"),
        ("No nights for anyone but seniors", "not senior", "N"),
        ("Nights are for seniors only", "not senior", "N"),
        ("Seuls les seniors font des nuits", "not senior", "N"),
    ],
)
def test_a_ban_falls_on_the_right_people_and_shifts(sentence, who, pattern):
    assert after(sentence, ward().replace(rules=())).rules == (Rule(rule="Never", who=who, pattern=pattern),)


def test_a_rule_that_need_not_hold_is_removed():
    assert after("Weekends don't have to be whole", ward()).rules == ward().rules[:-1]


def test_people_who_must_not_be_separated_work_together():
    assert after("Don't separate Boris and Emma", ward()).rules[-1].rule == "Together"


@pytest.mark.parametrize(
    "sentence", ["Ivan's leave on the 29th was not approved", "Le congé d'Ivan le 29 est refusé"]
)
def test_refused_leave_is_taken_out(sentence):
    (row,) = after(sentence, ward()).requests
    assert (row.first, row.last) == (jan(25), jan(28))


def test_a_denied_figure_gives_way_to_the_other():
    row = after("We don't need 3 on days on the 9th, 1 is enough", ward()).demand[-1]
    assert (row.min, row.target) == (1, 1)


@pytest.mark.parametrize(
    ("sentence", "plan"),
    [
        ("Don't give Boris the 9th off", ward),
        ("Ne mets pas Boris en congé le 9", ward),
        ("Don't remove the minimum rest rule", ward),
        ("Don't put fairness first", ward),
        ("Don't unpin Boris", ward),
        ("Don't cancel A001", clinic),
        ("N'annule pas A001", clinic),
        ("A001 can't be on Monday", clinic),
        ("Move A001 to any day but Monday", clinic),
    ],
)
def test_what_is_forbidden_is_not_done(sentence, plan):
    (reading,) = understand(sentence, plan(), today=TODAY)
    assert reading.doubt and not reading.actions


@pytest.mark.parametrize(
    "sentence", ["Move A001 to Tuesday because Boris is sick", "A001 can't be on Monday, move it to Tuesday"]
)
def test_a_move_takes_nothing_from_its_reason(sentence):
    (row,) = after(sentence, clinic()).pins
    assert (row.start.day, row.named) == (jan(5), ())
