import pytest

from exporters.workbook import workbook_bytes
from importers import read_bytes
from planning.result import Result
from planning.roster.model import Roster, RosterProblem
from planning.timetable.model import Timetable, TimetableProblem
from templates.examples import starter
from templates.sheets import TEMPLATES
from tests.exporters.plans import MONDAY, opened


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_problem_with_no_plan_opens_on_its_settings_and_reads_back(kind):
    problem = starter(kind, "fr")
    data = workbook_bytes(problem)
    assert opened(data).active.title == "Plan"
    loaded = read_bytes(data, "example.xlsx")
    assert (loaded.problem.canonical(), loaded.plan) == (problem.canonical(), None)


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_plan_with_nothing_in_it_still_makes_a_workbook(kind):
    roster = TEMPLATES[kind].has_history
    problem = (RosterProblem if roster else TimetableProblem)(kind=kind, start=MONDAY, end=MONDAY)
    result = Result.checked(problem, Roster(start=MONDAY, rows={}) if roster else Timetable())
    assert opened(result).active.title == ("Roster" if roster else "Timetable")
