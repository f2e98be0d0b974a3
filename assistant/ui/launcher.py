"""Starting the app's server, with the same settings from a checkout and from an installed package."""

import os
import socket
import sys
import threading
import time
import tomllib
import webbrowser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from planning.language import _

HERE = Path(__file__).parent
USUAL_PORTS = range(8501, 8601)
EVERYWHERE = ("0.0.0.0", "::")


def _flat(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def settings(host: str, port: int) -> dict[str, Any]:
    """Streamlit's options. They are passed as flags, which no other Streamlit set-up can override."""
    options = dict(_flat(tomllib.loads((HERE / "settings.toml").read_text(encoding="utf-8"))))
    names = [name.strip() for name in os.environ.get("WARDPLAN_HOSTS", "").split(",") if name.strip()]
    own = [host] if host not in EVERYWHERE else [] if names else ["*"]
    return options | {
        "server.address": host,
        "server.port": port,
        "server.allowedHosts": list(dict.fromkeys([*options["server.allowedHosts"], *own, *names])),
        "logger.hideWelcomeMessage": True,
    }


def _free(host: str, port: int) -> bool:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError):
        return False
    return True


def _announce(host: str, port: int, browser: bool) -> None:
    """Give the address once the server answers on it."""
    host = "localhost" if host in EVERYWHERE else host
    while True:
        try:
            socket.create_connection((host, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    print(_("Wardplan is open at {address} (press Ctrl+C to close it).").format(address=address), flush=True)
    if browser:
        webbrowser.open(address)


def launch(host: str = "127.0.0.1", port: int | None = None, browser: bool = True) -> int:
    """Serve until interrupted, and return the exit status. Without a port, take the first free one."""
    from streamlit.web import bootstrap

    import solvers
    from assistant.ui import privacy, signin

    host = host.strip("[]") or EVERYWHERE[0]
    privacy.protect()
    bootstrap.load_config_options(settings(host, port or USUAL_PORTS[0]))
    if reason := signin.refusal():
        print(reason, file=sys.stderr)
        return 2
    chosen = next((number for number in ([port] if port else USUAL_PORTS) if _free(host, number)), None)
    if chosen is None:
        message = _("Wardplan cannot listen on {host}, port {port}. Check --host, or choose another --port.")
        print(message.format(host=host, port=port or USUAL_PORTS[0]), file=sys.stderr)
        return 2
    options = settings(host, chosen)
    bootstrap.load_config_options(options)
    solvers.prepare()
    threading.Thread(target=_announce, args=(host, chosen, browser), daemon=True).start()
    bootstrap.run(str(HERE / "entry" / "app.py"), False, [], options)
    return 0
