"""Every page of every kind of plan is drawn, without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from assistant.actions import fitted
from assistant.store import Store
from assistant.ui import privacy
from assistant.ui.views import board
from importers import editing
from templates.examples import starter
from tests.assistant.ui.serving import ROOT

VIEWS = ("plan", "other", "findings", "charts", "changes", "alternatives")


@pytest.mark.parametrize(
    ("kind", "language"), [("roster", "en"), ("posts", "fr"), ("tasks", "fr"), ("appointments", "en")]
)
def test_every_page_is_drawn_without_a_complaint(monkeypatch, kind, language):
    monkeypatch.setattr(privacy, "protect", lambda: None)  # it would change this process's logging for good
    monkeypatch.setattr(board, "_component", board._component.__wrapped__)  # each run has its own registry
    monkeypatch.setattr("assistant.ui.signin.refusal", str)
    problem = starter(kind, language)
    saved = Store().create(problem, fitted(problem, None))
    places = [{"step": "inputs", "table": table.key} for table in editing.tables(problem)]
    places += [{"step": "priorities"}, {"step": "download", "chat": "open"}, *({"view": v} for v in VIEWS)]
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    for place in places:
        app.query_params = place | {"plan": saved.id, "language": language}
        app.run()
        shown = "".join(element.proto.body for element in app.get("html"))
        assert not app.exception, place
        assert "wp-title" in shown, place
        assert not (Store().database.folder / "errors.log").exists(), place
        assert "discard" not in [button.key for button in app.button], place  # no table starts out as edited
