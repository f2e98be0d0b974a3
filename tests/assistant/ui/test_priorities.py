"""The Priorities step saves only what the planner did, and fits a small screen."""

import pytest
from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

from assistant.store import Store
from assistant.ui import privacy
from planning.roster.model import Request
from tests.assistant.ui.plans import ADA, pharmacy, ward
from tests.assistant.ui.serving import ROOT


@pytest.fixture
def opened(monkeypatch):
    monkeypatch.setattr(privacy, "protect", lambda: None)
    monkeypatch.setattr("assistant.ui.signin.refusal", str)

    def on_priorities(problem):
        saved = Store().create(problem, None)
        app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
        app.query_params = {"plan": saved.id, "step": "priorities", "language": "en"}
        return app.run(), saved

    return on_priorities


def shown(app):
    return "".join(element.proto.body for element in app.get("html") if "<style>" not in element.proto.body)


def values(app):
    """What a browser sends of the page as it stands. It sends nothing of a button that is not pressed."""
    states = app._tree.get_widget_states()
    kept = [widget for widget in states.widgets if not widget.HasField("trigger_value")]
    return type(states)(widgets=kept)


def test_values_that_the_browser_sends_late_change_nothing(opened):
    app, saved = opened(ward()[0])
    late = values(app)
    app.query_params["step"] = "plan"
    app.run()
    app._run(late)
    assert len(Store().versions(saved.id)) == 1
    assert "wp-bad" not in shown(app)


def test_a_change_is_saved_once_and_a_huge_weight_is_refused(opened):
    app, saved = opened(pharmacy())
    assert "Even workload" in shown(app)
    assert "Less waiting" not in shown(app)
    app.number_input[0].set_value(3)
    late = values(app)
    app.run()
    app._run(late)
    assert "wp-bad" not in shown(app)
    app.number_input[0].set_value(1e30).run()
    assert "1e+30 is too large" in shown(app)
    assert app.number_input[0].value == 3
    assert [version.label for version in Store().versions(saved.id)][:-1] == ["Place everything: weight 3"]


def test_arrows_are_whole_at_1024_pixels_and_labels_hold_no_markdown(planner, store):
    own = ["Jean-Luc's (day_1): R&D", "<b>*x*</b> [a](b) :red[c] :smile: $1$ &lt; ~~d~~ `e` _f_ 10:30"]
    requests = [Request(who=ADA, request="Avoids", objective=name) for name in own]
    page = planner.page
    page.set_viewport_size({"width": 1024, "height": 768})
    planner.open(store.create(ward()[0].replace(requests=requests), None).id, step="priorities", chat="open")
    expect(
        page.get_by_role("combobox", name=f"Priority: {own[0].replace('&', '&' + chr(0x2060))}")
    ).to_be_visible()
    assert "\\" not in page.locator(".st-key-ranking").aria_snapshot().replace('\\"', "")
    labels = page.locator(
        "[class*='st-key-icon-upward'] [data-testid='stMarkdownContainer']"
    ).all_text_contents()
    assert [label.replace("\u2060", "") for label in labels[-3:-1]] == [f"Move {name} up" for name in own]
    row = page.locator(".st-key-objective-1")
    column = row.get_by_test_id("stColumn").first.bounding_box()
    arrow = row.locator("[class*='st-key-icon-downward'] button").bounding_box()
    assert arrow["x"] + arrow["width"] <= column["x"] + column["width"] + 0.5
