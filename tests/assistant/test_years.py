from assistant.actions import AddRow, row_sentence
from assistant.store import Store
from planning.timetable.model import Absence
from tests.assistant.ui.plans import ADA, clinic


def test_a_date_in_another_year_has_its_year_in_rows_and_labels():
    problem, row = clinic()[0], Absence(name=ADA, first="2024-01-02", last="2025-01-02")
    assert row_sentence(row, problem).endswith("from Tue 2 Jan until Thu 2 Jan 2025")
    assert "2 Jan 2025" in Store().apply(Store().create(problem, None), AddRow(row=row)).label
