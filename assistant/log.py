"""The log of unexpected errors. It holds where in the code they arose and never a message or a value,
because those may name patients or staff."""

import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from assistant.folder import data_folder

LARGEST = 1_000_000  # bytes; past this the log starts again


def record(error: BaseException, folder: Path | None = None) -> Path:
    """Note the error if the log can be written, and say where the log is."""
    path = (folder or data_folder()) / "errors.log"
    lines = [f"{datetime.now():%Y-%m-%d %H:%M:%S} {type(error).__module__}.{type(error).__qualname__}"]
    for frame in traceback.extract_tb(error.__traceback__):
        lines.append(f"  {'/'.join(Path(frame.filename).parts[-3:])}:{frame.lineno} in {frame.name}")
    with suppress(OSError):
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.touch(mode=0o600)
        with path.open("a" if path.stat().st_size < LARGEST else "w", encoding="utf-8") as file:
            file.write("\n".join(lines) + "\n")
    return path
