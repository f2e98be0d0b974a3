"""Kinds of absence that are typed in a grid, and codes of absence that are edited in a table."""

from datetime import date, datetime, time, timedelta

import pytest

import importers
from assistant.actions import ChangeRow, RemoveRow
from assistant.actions.hints import hints
from assistant.actions.performing import outcome
from assistant.actions.typed_leave import typed_leave
from assistant.store import Store
from importers.grid.uses import use_grid
from tests.importers.books import WARD, changed, load, remarks, xlsx

DATES = [date(2027, 1, 4) + timedelta(n) for n in range(7)]
SHEETS = changed(
    WARD,
    Plan_B4=DATES[-1],
    Shifts=[
        ["Code", "Start", "End", "Paid hours", "Type"],
        ["D", time(7), time(19)],
        ["SD", None, None, 7, "Absence"],
    ],
    Requests=[["Name", "Request", "From"], ["Boris Birch", "SD", DATES[0]]],
)


def rows(*cells, boris="SD", days=DATES):
    return [["Name", *days], ["Ada Alder", *cells], ["Boris Birch", boris, "D"], ["Zoé Cèdre", "D", "D"]]


def asked(requests):
    return [(row.request, row.first.day, (row.last or row.first).day) for row in requests]


def test_a_typed_absence_is_leave_in_the_plan_and_a_request_of_its_kind():
    past = rows("SD", "Sick", "Away", days=[day - timedelta(7) for day in DATES])
    loaded = load(
        changed(SHEETS, Roster=rows("sd", "Sick", "Maladie", "Formation", "Absent", "Leave"), History=past)
    )
    assert loaded.plan.rows["Ada Alder"] == (*["Leave"] * 6, "")
    assert loaded.problem.history.rows["Ada Alder"][:3] == ("Leave",) * 3
    assert any("has Sick on Tue 5 Jan and Wed 6 Jan, but not in Requests" in text for text in remarks(loaded))
    store = Store()
    saved = store.open(store.create(loaded.problem, loaded.plan).id)
    assert asked(saved.problem.requests[1:]) == [
        ("SD", 4, 4),
        ("Sick", 5, 6),
        ("Training", 7, 7),
        ("Leave", 8, 9),
    ]
    assert saved.plan.rows == loaded.plan.rows


def test_only_sickness_can_be_typed_over_a_requested_absence():
    sick, other = (load(changed(SHEETS, Roster=rows("D", boris=word))) for word in ("Sick", "Training"))
    assert asked(typed_leave(sick.problem, sick.plan)) == [("Sick", 4, 4)]
    assert typed_leave(other.problem, other.plan) == []
    assert any(text.startswith("Roster!B3: Requests has SD") for text in remarks(other))


def test_a_shift_called_training_is_worked_and_renamed_alone():
    training = ["Training", time(9), time(17)]
    loaded = load(
        changed(
            SHEETS,
            Shifts=[*SHEETS["Shifts"], training],
            Requests_B2="Training",
            Roster=rows("Training", boris="Leave"),
        )
    )
    assert loaded.plan.rows["Ada Alder"][0] == "Training"
    shift = loaded.problem.shifts[-1]
    after = outcome([ChangeRow(old=shift, new=shift.replace(code="T"))], loaded.problem, loaded.plan)
    assert (after.plan.rows["Ada Alder"][0], after.problem.requests[0].request) == ("T", "Training")


@pytest.mark.parametrize("use", ["plan", "requests"])
def test_a_planners_own_grid_brings_each_kind(use):
    data = xlsx({"Mine": rows("SD", "Sick", "Training", "Away", "D")})
    (grid,) = importers.read_grids([("mine.xlsx", data)], DATES[0])
    loaded = use_grid(load(SHEETS).problem, grid, use)
    mine = [row for row in loaded.problem.requests if row.absence and row.who.items == ("Ada Alder",)]
    assert asked(mine) == [("SD", 4, 4), ("Sick", 5, 5), ("Training", 6, 6), ("Leave", 7, 7)]
    assert use != "plan" or loaded.plan.rows["Ada Alder"][:5] == (*["Leave"] * 4, "D")


def test_requests_follow_a_code_that_is_renamed_or_deleted():
    loaded = load(changed(SHEETS, Roster=rows("D")))
    problem, plan, code = loaded.problem, loaded.plan, loaded.problem.shifts[1]
    rename = ChangeRow(old=code, new=code.replace(code="Study"))
    after = outcome([rename], problem, plan)
    assert (after.problem.requests[0].request, after.plan, after.beyond) == ("Study", plan, ())
    assert list(hints(rename, problem, plan, None)) == ["SD becomes Study in 1 row of Requests."]
    after = outcome([RemoveRow(row=code)], problem, plan)
    assert (after.problem.requests, after.plan.rows["Boris Birch"][0]) == ((), "")
    assert after.beyond[0].startswith("Remove from Requests: Boris Birch")


def test_deleting_someone_who_has_worked_points_to_until():
    loaded = load(changed(SHEETS, Roster=rows("D")))
    problem, plan, now = loaded.problem, loaded.plan, datetime(2027, 1, 5, 6)
    ada, boris = (list(hints(RemoveRow(row=row), problem, plan, now)) for row in problem.staff[:2])
    assert "last on Mon 4 Jan" in ada[0] and "Until" in ada[0] and not boris
