from datetime import date

import pytest

from importers import editing
from planning.faults import InputError
from planning.language import LANGUAGES, speaking
from templates.examples import starter
from templates.sheets import TEMPLATES
from tests.importers.books import WARD, changed, load


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_table_left_alone_changes_nothing(kind, language):
    problem = starter(kind, "en")
    with speaking(language):
        for table in editing.tables(problem):
            assert editing.edited(problem, table.key, table.rows).problem.canonical() == problem.canonical()


def test_an_edit_keeps_the_planners_own_columns():
    problem = load(changed(WARD, Staff_D1="Phone", Staff_D2=4411)).problem
    rows = editing.table(problem, "staff").rows
    rows[0][2] = "17h30"
    ada = editing.edited(problem, "staff", rows).problem.staff[0]
    assert (ada.hours_per_week, ada.extra) == (17.5, (("Phone", 4411),))


def test_an_edit_is_checked_against_the_other_sheets():
    problem = load(WARD).problem
    with pytest.raises(InputError, match="Requests!A2: no one is called 'Ada Alder'"):
        editing.edited(problem, "staff", editing.table(problem, "staff").rows[1:])


def test_history_and_settings_can_be_typed():
    problem = load(WARD).problem
    rows = editing.table(problem, "history").rows
    rows[0][-1] = "n"
    assert editing.edited(problem, "history", rows).problem.history.rows["Ada Alder"][-1] == "N"
    settings = dict(editing.table(problem, "plan").rows) | {"Week starts": "dim"}
    assert editing.edited(problem, "plan", settings.items()).problem.week_starts == 6


def test_one_new_row():
    problem = load(WARD).problem
    rule = editing.new_row(problem, "rules", {"rule": "in a row", "shifts": "n", "max": "3"})
    assert (rule.rule, str(rule.shifts), rule.max) == ("In a row", "N", 3)
    with pytest.raises(InputError, match="Min: the rule In a row needs Min or Max"):
        editing.new_row(problem, "rules", {"rule": "In a row"})


def test_a_typed_date_is_day_first_in_french_and_never_guessed_in_english():
    february = load(WARD).problem.replace(start=date(2027, 2, 1), end=date(2027, 2, 28), requests=())
    leave = {"who": "Ada Alder", "request": "Leave", "first": "02/03/2027"}
    with speaking("fr"):
        assert editing.new_row(february, "requests", leave).first == date(2027, 3, 2)
        rows = [
            [*row[:1], "02/03/2027"] if row[1] == "2027-02-28" else row
            for row in editing.table(february, "plan").rows
        ]
        assert editing.edited(february, "plan", rows).problem.end == date(2027, 3, 2)
    with pytest.raises(InputError, match=r"ambiguous.* Write 2027-03-02 or 2027-02-03"):
        editing.new_row(february, "requests", leave)
    assert editing.new_row(february, "requests", leave | {"first": "02/13/2027"}).first == date(2027, 2, 13)
