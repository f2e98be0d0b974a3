"""Rare columns wait behind More columns, and folding them away loses nothing."""

from datetime import date, datetime

from playwright.sync_api import expect

from tests.assistant.ui.plans import ward
from tests.assistant.ui.tables import Table


def test_what_is_typed_under_more_columns_is_saved(planner, store, app_clock):
    app_clock(datetime(2024, 1, 2, 12))
    problem, plan = ward()
    staff = (problem.staff[0].replace(seniority=2), *problem.staff[1:])
    saved, table = store.create(problem.replace(staff=staff), plan), Table(planner)
    planner.open(saved.id, step="inputs", table="staff")
    headers, more = table.box.locator("th"), planner.keyed("more-columns")
    expect(headers.last).to_have_text("Seniority")
    table.type(0, 2, "seniors\n")
    planner.settle()
    more.click()
    expect(headers.filter(has_text="Until")).to_have_count(1)
    table.type(1, 10, "2024-01-31")  # still being typed when the columns fold
    more.click()
    expect(headers.filter(has_text="FTE")).to_have_count(0)
    expect(headers.last).to_have_text("Until")
    planner.settle().keyed("save").click()
    planner.saved("Edit Staff")
    ada, boris, _carmen = store.open(saved.id).problem.staff
    assert (ada.groups, ada.seniority, boris.last) == (("seniors",), 2, date(2024, 1, 31))
    table.delete(0)
    planner.sees("keep the row and fill in Until")
