"""The real app, served on loopback with a data folder of its own."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
# No test needs the kernels to be compiled ahead, and compiling would take a core from the other tests.
# A file named clock, if there is one, says what time it is.
LAUNCH = """
import sys, solvers
from datetime import datetime
from pathlib import Path
from assistant import clock
from assistant.ui.launcher import launch
solvers.prepare = lambda: None
real, set_to = clock.wall, Path("clock")
clock.wall = lambda zone="": datetime.fromisoformat(set_to.read_text()) if set_to.exists() else real(zone)
sys.exit(launch(sys.argv[1], int(sys.argv[2]), browser=False))
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        return holder.getsockname()[1]


def started(folder, host="127.0.0.1", port=None, **variables):
    """The launcher's process. It runs in `folder`, away from the checkout's Streamlit settings."""
    usual = {
        name: value
        for name, value in os.environ.items()
        if name not in ("WARDPLAN_PASSWORD", "WARDPLAN_HOSTS")
    }
    own = {"WARDPLAN_DATA": str(folder / "data"), "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    return subprocess.Popen(
        [sys.executable, "-c", LAUNCH, host, str(port or free_port())],
        cwd=folder,
        env=usual | own | variables,
        stdout=subprocess.PIPE,
        stderr=(folder / "server.log").open("w", encoding="utf-8"),
        encoding="utf-8",
    )


@contextmanager
def serving(folder, **options):
    """Yields the app's address."""
    with started(folder, **options) as process:
        try:
            line = next((line for line in process.stdout if "http://" in line), None)
            assert line, (folder / "server.log").read_text(encoding="utf-8")
            yield next(word for word in line.split() if word.startswith("http://"))
        finally:
            process.kill()
