from pathlib import Path

from importers import limits
from planning import validation
from templates.reference import updated

DOCS = Path(__file__).resolve().parents[2] / "docs"


def test_the_column_reference_is_current():
    page = (DOCS / "workbooks.md").read_text(encoding="utf-8")
    assert page == updated(page), "run: python -m templates.reference docs/workbooks.md"


def test_the_stated_limits_are_the_real_ones():
    page = (DOCS / "reading.md").read_text(encoding="utf-8")
    stated = {
        "File size": limits.FILE_SIZE // limits.MEGABYTE,
        "Unpacked size": limits.UNPACKED_SIZE // limits.MEGABYTE,
        "in all sheets)": limits.CELLS,
        "rows in a sheet": limits.ROWS,
        "People": validation.MOST_PEOPLE,
        "Days": validation.MOST_DAYS,
        "task counted": validation.MOST_ACTIVITIES,
    }
    assert [name for name, limit in stated.items() if f"{name} | {limit:,}" not in page] == []
