"""Set Wardplan up in an environment of its own beside this file, then open the app or run the tests.

python launch.py             open the app; further arguments go to the `wardplan` command
python launch.py test        run the tests; further arguments go to pytest
python launch.py install     only install, with the developers' tools
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(for_developers: bool) -> None:
    """Install the project, unless this same pyproject.toml was installed before."""
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()[:16]
    everything, app_only = ENVIRONMENT / f"dev-{digest}", ENVIRONMENT / f"app-{digest}"
    if everything.exists() or (app_only.exists() and not for_developers):
        return
    print("Installing Wardplan. This takes a few minutes, once.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    target = ".[dev]" if for_developers else "."
    if subprocess.call([str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", target], cwd=ROOT):
        sys.exit("The installation failed: see the messages above, and check the network connection.")
    (everything if for_developers else app_only).touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before anything checks the version)
        sys.exit("Wardplan needs Python 3.11 or later.")
    command = arguments[0] if arguments else ""
    install(for_developers=command in ("test", "install"))
    if command == "install":
        return 0
    if command == "test":
        parallel = ["-n", "2", "--dist", "loadfile"]
        return subprocess.call([str(PYTHON), "-m", "pytest", *parallel, *arguments[1:]], cwd=ROOT)
    return subprocess.call([str(PYTHON), "-m", "wardplan", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
