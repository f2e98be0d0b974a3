"""Sentences whose nearest reading would do harm, or say too little for a yes."""

import pytest

from assistant.chat.reading import understand
from assistant.chat.retelling import retold
from planning.roster.model import Rule
from tests.assistant.chat.plans import TODAY, clinic, imaging, jan, pharmacy, ward
from tests.assistant.chat.test_drafts import after


def said(sentence, problem):
    (reading,) = understand(sentence, problem, today=TODAY)
    return " ".join(retold(reading.actions, problem, None)) or str(reading.doubt)


@pytest.mark.parametrize(
    ("plan", "sentence", "reply"),
    [
        (clinic, "Annule l'épreuve d'effort du patient 2", "Which appointment or task?"),
        (clinic, "Cancel Patient 002's ultrasound", "Which appointment or task?"),
        (ward, "Supprime le plafond de nuits pour Boris", "The Rules sheet has no such rule."),
        (ward, "Retire la contrainte qui empêche d'enchaîner un soir et une nuit", "The Rules sheet has no"),
        (pharmacy, "Boris souhaiterait commencer plus tard mercredi", "Say it again with a time"),
        (pharmacy, "Boris would like to finish early on Friday", "Say it again with a time"),
        (pharmacy, "Boris would rather avoid the counter", "In this kind of plan, a wish is for days"),
        (clinic, "We don't need A001 moved", "To when, or to whom?"),
        (clinic, "Push A001 back by half an hour", "To when, or to whom?"),
        (pharmacy, "Everybody must get at least 45 minutes for lunch", "This kind of plan has no"),
        (pharmacy, "Enlève la limite de tâches par jour", "This kind of plan has no"),
        (pharmacy, "Give T07 to Maximilian on Friday", "Nobody in this plan is called 'Maximilian'"),
        (pharmacy, "Nobody should work more than three hours without a break", "This kind of plan has no"),
        (clinic, "No patient should have more than three appointments a day", "This kind of plan has no"),
    ],
)
def test_it_asks_and_changes_nothing(plan, sentence, reply):
    assert said(sentence, plan()).startswith(reply)


@pytest.mark.parametrize(
    ("plan", "sentence", "reply"),
    [
        (
            clinic,
            "Patient 002 prefers mornings, she tires after lunch",
            "Patient 002 prefers to be booked before 13:00.",
        ),
        (
            clinic,
            "Boris would like to finish by 3 on Friday",
            "Boris Nguyen prefers to be booked on Fri 8 Jan before 15:00.",
        ),
        (
            pharmacy,
            "New job for Boris: check the oxygen cylinders, Thursday at 11, 30 min",
            "Add to Tasks: check the oxygen cylinders, 30 min, 1 a week, Thu 7 Jan, 11:00, Boris Nguyen.",
        ),
        (
            pharmacy,
            "Ajoute une tâche d'inventaire du frigo lundi matin, 45 minutes",
            "Add to Tasks: inventaire du frigo, 45 min, 1 a week, Mon 4 Jan, 00:00-13:00.",
        ),
        (imaging, "Emma aimerait faire plus de scanner", "Emma Weiss: prefers CT."),
        (imaging, "Emma n'aimerait plus faire de scanner", "Emma Weiss: would rather avoid CT."),
        (
            ward,
            "Nights need to go up to 3 staff on the 9th",
            "People needed: N: exactly 3 people (Sat 9 Jan).",
        ),
        (
            ward,
            "On the 9th two on the day shift is enough",
            "People needed: D: at least 2 people, ideally 2 people (Sat 9 Jan).",
        ),
        (ward, "We need 4 on nights on the 9th", "People needed: N: exactly 4 people (Sat 9 Jan)."),
    ],
)
def test_a_change_is_said_back_whole(plan, sentence, reply):
    assert said(sentence, plan()) == reply


def test_a_wards_code_in_a_title_is_no_date_and_hides_no_time():
    tasks = tuple(pharmacy().tasks[1].replace(task=f"Returns from {code}") for code in ("9A", "9B"))
    problem = pharmacy().replace(tasks=tasks)
    assert "Returns from 9A#1 is pinned to Boris" in said("Confie la tâche du 9A à Boris", problem)
    assert said("Confie les péremptions du 9A à Boris", problem).startswith("Which appointment or task?")
    assert "09:00-11:00" in said("Boris est absent mardi de 9 à 11h", problem)


@pytest.mark.parametrize("sentence", ["No chemo before 11am", "No chemo after 9:15am"])
def test_barred_hours_that_leave_a_task_no_time_name_it(sentence):
    problem = pharmacy().replace(tasks=(pharmacy().tasks[1].replace(at=540),))
    assert said(sentence, problem).startswith("That leaves no time for T07.")


@pytest.mark.parametrize("manner", ["before A002", "on Mondays", "first", "in the gym", "twice"])
def test_a_denied_time_or_manner_neither_cancels_nor_moves(manner):
    assert said(f"Don't do A001 {manner}", clinic()) == "To when, or to whom?"


def test_lifting_a_cap_removes_it():
    capped = ward().replace(rules=(Rule(rule="Count", who="Boris Nguyen", shifts="N", max=4),))
    assert after("Remove the cap on nights for Boris", capped).rules == ()


def test_a_post_answers_to_the_synonyms_of_its_code():
    shifts = tuple(row.replace(name="Tomography") if row.code == "CT" else row for row in imaging().shifts)
    (row,) = after("Boris aimerait être au scanner jeudi", imaging().replace(shifts=shifts)).requests
    assert str(row.shifts) == "CT"


@pytest.mark.parametrize(
    ("sentence", "first", "last"),
    [
        ("Record three days of compassionate leave for Boris starting 20 January", 20, 22),
        ("Boris est absent une semaine à compter du lundi 11", 11, 17),
        ("Boris rang in sick this morning, he won't be in on the 12th", 12, 12),
    ],
)
def test_an_absence_is_as_long_as_it_is_said_to_be(sentence, first, last):
    (row,) = after(sentence, ward()).requests[1:]
    assert (row.first, row.last or row.first) == (jan(first), jan(last))


@pytest.mark.parametrize(
    ("plan", "sentence", "intent"),
    [
        (ward, "Lock Boris's shift on the 11th so it doesn't move", "pin"),
        (ward, "Verrouille la nuit de Boris du 6, on n'y touche plus", "pin"),
        (ward, "Keep Boris where he is on the 21st, don't let the solver move him", "pin"),
        (ward, "Unlock what Emma has on January 19", "pin"),
        (ward, "Boris démarre son congé le 26", "absence"),
        (ward, "Any senior able to cover the night on the 8th?", "cover"),
        (clinic, "Bring Patient 002's Thursday physio forward to 9:15", "move"),
        (pharmacy, "No stock count to do after all, delete that task", "cancel"),
        (ward, "Boris fera la journée du 8", "pin"),
        (ward, "Passe l'effectif minimum du soir à 3", "demand"),
        (ward, "Elle fait quoi Emma le 21", "lookup"),
        (ward, "Count Boris's evening shifts", "lookup"),
        (ward, "Fais-moi la liste des problèmes à régler", "diagnose"),
        (ward, "Remove the limit on the number of weekends", "rule"),
        (clinic, "Call off Thursday's physio for Patient 002", "cancel"),
        (clinic, "Échange les créneaux de A001 et A003", "swap"),
        (clinic, "Schedule all the appointments", "solve"),
        (pharmacy, "On annule la chimio des pommades", "cancel"),
    ],
)
def test_the_intent_is_the_one_meant(plan, sentence, intent):
    assert [each.intent for each in understand(sentence, plan(), today=TODAY)] == [intent]
