from docs.write_rules import PAGE, refreshed
from planning.roster.catalogue import CATALOGUE


def test_the_page_is_current():
    page = PAGE.read_text(encoding="utf-8")
    assert page == refreshed(page), "run: python -m docs.write_rules"


def test_the_page_gives_every_rules_miss():
    misses = PAGE.read_text(encoding="utf-8").partition("## What a miss costs")[2].partition("\n## ")[0]
    rows = [line.split("|")[1].strip() for line in misses.splitlines() if line.startswith("| ")]
    assert {name for row in rows[1:] for name in row.split(", ")} == set(CATALOGUE)
