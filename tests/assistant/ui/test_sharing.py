import http.client
import logging
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from assistant.folder import data_folder
from assistant.store import Store
from assistant.ui import launcher, privacy, signin
from tests.assistant.ui.plans import ward
from tests.assistant.ui.provider import providing
from tests.assistant.ui.serving import ROOT, free_port, serving, started

PASSWORD = "a long enough one"


def test_a_checkout_has_the_settings_of_the_launcher():
    packaged, checkout = launcher.HERE / "settings.toml", ROOT / ".streamlit" / "config.toml"
    assert checkout.read_text(encoding="utf-8") == packaged.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("host", "password", "refused"),
    [
        ("127.0.0.1", "", False),
        ("::1", "", False),
        ("localhost", "", False),
        ("0.0.0.0", "", True),
        ("plans.example", "", True),
        ("0.0.0.0", "short", True),
        ("0.0.0.0", PASSWORD, False),
    ],
)
def test_beyond_loopback_needs_a_sign_in(monkeypatch, host, password, refused):
    monkeypatch.setenv("WARDPLAN_PASSWORD", password)
    monkeypatch.delenv("WARDPLAN_HOSTS", raising=False)
    monkeypatch.setattr(signin, "oidc", dict)
    monkeypatch.setattr(signin.st, "get_option", launcher.settings(host, 8501).get)
    assert bool(signin.refusal()) == refused


def test_behind_a_proxy_it_does_not_start_without_a_sign_in(tmp_path):
    with started(tmp_path, WARDPLAN_HOSTS="plans.example") as process:
        try:
            assert process.wait(120) == 2
        finally:
            process.kill()
    assert "WARDPLAN_PASSWORD" in (tmp_path / "server.log").read_text(encoding="utf-8")


@pytest.mark.parametrize(("name", "status"), [("localhost", 101), ("other.example", 403)])
def test_it_answers_only_under_its_own_names(app, name, status):
    connection = http.client.HTTPConnection(urlsplit(app[0]).netloc)
    upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Version": "13"}
    headers = upgrade | {"Host": name, "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA=="}
    connection.request("GET", "/_stcore/stream", headers=headers)
    assert connection.getresponse().status == status
    connection.close()


def test_nothing_is_looked_up_and_logs_hold_no_names(monkeypatch, caplog):
    looked_up, usual = [], logging.getLogRecordFactory()
    monkeypatch.setattr(net_util, "get_external_ip", lambda: looked_up.append("outside"))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: looked_up.append("inside"))
    privacy.protect.__wrapped__()
    try:
        logging.getLogger("page").error("Ada Alder", exc_info=KeyError("Ada Alder"))
    finally:
        logging.setLogRecordFactory(usual)
    logged = caplog.text + (data_folder() / "errors.log").read_text(encoding="utf-8")
    assert "KeyError" in logged
    assert "Ada" not in logged
    assert not is_url_from_allowed_origins("https://other.example")
    assert not looked_up


def test_the_password_guards_every_page(visit, tmp_path):
    saved = Store(tmp_path / "data").create(*ward())
    with serving(tmp_path, WARDPLAN_PASSWORD=PASSWORD) as address:
        planner = visit(address).open(saved.id)
        planner.page.get_by_role("textbox", name="Password").fill("a wrong one")
        planner.press("Sign in")
        planner.sees("That is not the password")
        expect(planner.page.get_by_text("Small ward")).to_have_count(0)
        planner.page.get_by_role("textbox", name="Password").fill(PASSWORD)
        planner.press("Sign in")
        planner.saved("Small ward")


def test_with_oidc_people_see_only_their_own_plans(visit, tmp_path):
    port = free_port()
    with providing() as provider:
        (tmp_path / ".streamlit").mkdir()
        (tmp_path / ".streamlit" / "secrets.toml").write_text(
            f"""[auth]
            redirect_uri = "http://127.0.0.1:{port}/oauth2callback"
            cookie_secret = "only for this test, and long enough"
            client_id = "wardplan"
            client_secret = "only for this test"
            server_metadata_url = "{provider.address}/.well-known/openid-configuration"
            """,
            encoding="utf-8",
        )
        with serving(tmp_path, port=port) as address:

            def signed_in(user):
                provider.user, planner = user, visit(address).open()
                planner.press("Sign in")
                planner.sees("Fill in a template")
                return planner

            ada = signed_in("ada")
            ada.press("Open the example")
            ada.saved("Opened")
            boris = signed_in("boris")
            expect(boris.page.get_by_text("Your plans")).to_have_count(0)
            boris.page.goto(ada.page.url)
            boris.sees("not among your saved plans")
            ada.keyed("icon-home").click()
            ada.sees("Your plans")
