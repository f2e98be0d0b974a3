"""The app and the workbook show the same figures, and only those that apply."""

from io import BytesIO

import openpyxl

from assistant.actions import fitted
from assistant.compare import Comparison, Ideal
from assistant.ui.views import grid
from exporters.roster.table import RosterTable
from exporters.workbook import workbook_bytes
from planning.language import speaking
from planning.relevance import idle
from planning.result import Result
from planning.roster.fairness import standings
from planning.roster.frame import frame_of
from planning.roster.model import Balance, Request
from planning.timetable.model import Wish
from solvers.methods import METHODS, called
from tests.assistant.ui.plans import ADA, clinic, pharmacy
from tests.exporters.plans import radiology, ward


def test_an_unavailable_doctor_is_not_free():
    result = radiology()
    frame = frame_of(result.problem)
    assert RosterTable(result).free == [[False, True], [False, False]]
    assert grid.by_shift(frame, result.plan)["rows"][-1]["cells"] == ["", "Ana"]
    assert [row["marks"] for row in grid.by_person(frame, result.plan)["rows"]] == [{}, {1: ["closed"]}]


def test_a_breach_in_the_morning_does_not_mark_the_afternoon():
    result = radiology(requests=[Request(who="Ben", request="Unavailable", days="AM")])
    drawn = grid.by_person(frame_of(result.problem), result.plan, result.audit.findings)
    assert drawn["rows"][1]["marks"] == {0: ["broken"]}


def test_what_was_worked_and_the_balance_are_told_apart():
    result = ward(balances=[Balance(name="Ben", measure="Nights", amount=-7.5)], fair_shares="By contract")
    assert [f.text for f in result.audit.findings if "nights" in f.text] == [
        "Ana's total of nights is 0 in this plan; with a balance of 0 from earlier plans, "
        "that is 2.8 over a fair share.",
        "Ben's total of nights is 2 in this plan; with a balance of -7.5 from earlier plans, "
        "that is 2.8 under a fair share.",
    ]
    nights = [row for row in standings(frame_of(result.problem), result.plan) if row.measure == "Nights"]
    assert [(row.worked, row.balance) for row in nights] == [(0, 0), (2, -7.5)]
    people = RosterTable(result).people()
    ben = dict(zip(people.headers, people.rows[1], strict=True))
    assert (ben["Nights"], ben["Balance of nights"]) == (2, -7.5)


def test_a_task_plan_shows_no_objective_about_patients():
    problem = pharmacy()
    result = Result.checked(problem, fitted(problem, None))
    summary = openpyxl.load_workbook(BytesIO(workbook_bytes(problem, result)))["Summary"]
    shown, scored = {row[0] for row in summary.values}, {score.name for score in result.audit.scores}
    assert scored - shown == {"Urgent first", "Less waiting", "Same practitioner"}
    ideals = [Ideal(name=name, value=0, proved=True) for name in ("Breaks", "Less waiting")]
    assert Comparison(ideals=ideals, entries=()).table(idle(problem))[0][2:4] == ["Breaks", "Vmoy"]
    assert not idle(clinic()[0])
    borrowed = problem.replace(requests=[Wish(name=ADA, request="Avoids", objective="Less waiting")])
    assert "Less waiting" not in idle(borrowed)


def test_methods_have_french_names():
    methods = {method for offered in METHODS.values() for method in offered}
    with speaking("fr"):
        assert [method for method in methods if called(method) == method] == ["exact"]
