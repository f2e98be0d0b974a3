from playwright.sync_api import expect

from tests.assistant.ui.plans import ward


def test_a_browser_remembers_its_language_and_time_allowed(planner, store, visit):
    plan, page = store.create(ward()[0], None).id, planner.page
    planner.open(plan).allow("2 min")
    planner.settle().keyed("icon-language").click()
    planner.sees("Temps accordé")
    page.wait_for_function("/language=fr/.test(document.cookie) && /seconds=120/.test(document.cookie)")
    planner.open(plan, step="priorities")  # a new session, and an address without the language
    expect(page.get_by_role("combobox", name="Temps accordé")).to_have_value("2 min")
    other = visit(planner.address).open(plan, step="priorities")
    expect(other.page.get_by_role("combobox", name="Time allowed")).to_have_value("30 s")
    assert len(store.versions(plan)) == 1
