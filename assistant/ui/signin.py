"""Who may use the app. On this machine alone, anyone; from anywhere else, only those who sign in."""

import hashlib
import hmac
import ipaddress
import os
import threading
import time
from collections.abc import Mapping
from importlib.util import find_spec
from typing import Any

import streamlit as st

from planning.language import _

SHORTEST_PASSWORD = 12
_guessing = threading.Lock()


def loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def password() -> str:
    return os.environ.get("WARDPLAN_PASSWORD", "")


def oidc() -> Mapping[str, Any]:
    """The `[auth]` section of Streamlit's secrets, if there is one."""
    return st.secrets.get("auth", {}) if st.secrets.load_if_toml_exists() else {}


def providers() -> list[str | None]:
    """The OIDC providers that are set up in full. None is the one that has no name."""
    auth = oidc()
    sections = {None: auth} | {name: value for name, value in auth.items() if isinstance(value, Mapping)}
    needed = ("client_id", "client_secret", "server_metadata_url")
    return [name for name, section in sections.items() if all(section.get(key) for key in needed)]


def refusal() -> str:
    """Why the app must not run with the server's present settings, or nothing if it may."""
    if auth := oidc():
        if not (providers() and auth.get("redirect_uri") and auth.get("cookie_secret")):
            return _(
                "The [auth] section of secrets.toml needs redirect_uri, cookie_secret, client_id, "
                "client_secret and server_metadata_url."
            )
        return (
            "" if find_spec("authlib") else _("OIDC sign-in needs the login extra: install wardplan[login].")
        )
    hosts = [st.get_option("server.address") or "*", *(st.get_option("server.allowedHosts") or ["*"])]
    if all(map(loopback, hosts)) or len(password()) >= SHORTEST_PASSWORD:
        return ""
    return _(
        "Other machines could reach Wardplan, so it needs a sign-in. Set WARDPLAN_PASSWORD to a password of "
        "at least {count} characters, or set up OIDC as docs/privacy.md describes."
    ).format(count=SHORTEST_PASSWORD)


def owner() -> str | None:
    """Whose plans to show: a code for each OIDC user, or "" for the plans that all share. None: no one's."""
    if refusal():
        return None
    if oidc():
        if not (st.user.get("is_logged_in") and st.user.get("sub")):
            return None
        return hashlib.sha256(f"{st.user.get('iss')}\n{st.user['sub']}".encode()).hexdigest()
    return "" if not password() or st.session_state.get("admitted") else None


def _right(attempt: str) -> bool:
    with _guessing:  # one wrong guess a second, however many tabs are guessing
        right = hmac.compare_digest(attempt.encode(), password().encode())
        if not right:
            time.sleep(1)
    return right


def door() -> None:
    """The page for someone who is not signed in."""
    with st.container(horizontal_alignment="center"), st.container(width=420):
        st.title("Wardplan", anchor=False)
        if reason := refusal():
            st.error(reason)
        elif oidc():
            for provider in providers():
                if st.button(" · ".join(filter(None, (_("Sign in"), provider))), type="primary"):
                    st.login(provider)
        else:
            with st.form("password"):
                attempt = st.text_input(_("Password"), type="password")
                if st.form_submit_button(_("Sign in"), type="primary"):
                    if _right(attempt):
                        st.session_state["admitted"] = True
                        st.rerun()
                    st.error(_("That is not the password."))


def sign_out_button(key: str | None = None) -> None:
    label = _("Sign out")
    if (oidc() or password()) and st.button(
        label, key, key and label, icon=":material/logout:", type="tertiary"
    ):
        st.session_state.clear()
        if oidc():
            st.logout()
        else:
            st.rerun()
