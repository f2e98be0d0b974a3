"""Where the user's data is kept."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    return Path(os.environ.get("WARDPLAN_DATA") or user_data_path("wardplan", appauthor=False))
