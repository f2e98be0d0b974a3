import pytest
from playwright.sync_api import sync_playwright

from assistant.store import Store
from tests.assistant.ui.planner import LAPTOP, Planner
from tests.assistant.ui.serving import serving


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium)
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def app(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("app")
    with serving(folder) as address:
        yield address, folder / "data"


@pytest.fixture
def store(app):
    """The served app's own store, to set plans up in and to check what was saved."""
    return Store(app[1])


@pytest.fixture
def visit(browser):
    """Opens a browser of its own on an address. The test fails if a page asks any other site for anything."""
    contexts, strays = [], []

    def visitor(address, language="en"):
        context = browser.new_context(viewport=LAPTOP, locale=language, reduced_motion="reduce")
        contexts.append(context)
        here = ("http://127.0.0.1:", "blob:", "data:")
        context.on("request", lambda request: request.url.startswith(here) or strays.append(request.url))
        return Planner(context.new_page(), address, language)

    yield visitor
    for context in contexts:
        context.close()
    assert not strays


@pytest.fixture
def planner(app, visit):
    yield visit(app[0])
    store = Store(app[1])
    for plan in store.plans():
        store.delete(plan.id)  # which also stops a solve that a failed test left running
    log = app[1] / "errors.log"
    errors = log.read_text(encoding="utf-8") if log.exists() else ""
    log.unlink(missing_ok=True)
    assert not errors


@pytest.fixture
def app_clock(app):
    """Sets the served app's clock, until the test ends."""
    file = app[1].parent / "clock"
    yield lambda instant: file.write_text(instant.isoformat())
    file.unlink(missing_ok=True)
