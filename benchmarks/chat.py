"""How well the chat reads labelled sentences.

    python -m benchmarks.chat WORKBOOK_OR_EXAMPLE SENTENCES.tsv [more.tsv ...]

The columns are sentence, intent, people, dates and shifts; lists are comma-separated. A sentence is right
when its intent, people and dates all are. It is a wrong change when it is not right and was read as a change.
"""

import argparse
import csv
import time
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from typing import Any

import importers
from assistant.chat.intents import CHANGES
from assistant.chat.reading import as_data, understand
from planning.problem import Plan, Problem
from templates.examples import EXAMPLES


@dataclass(frozen=True)
class Trial:
    label: dict[str, str]
    read: dict[str, Any]
    seconds: float

    def agrees(self, column: str) -> bool:
        labelled = {item.strip() for item in (self.label.get(column) or "").split(",")}
        return labelled - {""} == set(self.read[column])

    @property
    def right(self) -> bool:
        return self.label["intent"] == self.read["intent"] and self.agrees("people") and self.agrees("dates")

    @property
    def wrong_change(self) -> bool:
        return not self.right and self.read["intent"] in CHANGES

    def __str__(self) -> str:
        def told(intent: Any, *lists: Any) -> str:
            return " ".join(
                filter(None, (intent, *(x if isinstance(x, str) else ",".join(x or ()) for x in lists)))
            )

        label, read = (
            told(*(side.get(key) for key in ("intent", "people", "dates")))
            for side in (self.label, self.read)
        )
        return f"| {self.label['sentence']} | {label} | {read} {self.read.get('question', '')[:80]} |"


def trials(path: Path, problem: Problem, plan: Plan | None = None) -> list[Trial]:
    today: date = problem.start - timedelta(30)  # so that no sentence depends on the day of the run
    found = []
    with path.open(encoding="utf-8-sig", newline="") as file:
        for label in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            began = time.perf_counter()
            read = as_data(understand(label["sentence"], problem, plan, today))
            found.append(Trial(label, read, time.perf_counter() - began))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("plan", help="a workbook, or the name of an example")
    parser.add_argument("sentences", type=Path, nargs="+")
    given = parser.parse_args()
    if given.plan in EXAMPLES:
        problem, plan = EXAMPLES[given.plan].build(), None
    else:
        loaded = importers.read(Path(given.plan))
        problem, plan = loaded.problem, loaded.plan
    print(
        "| Sentences | Count | Right | Shifts too | Wrong change | First, ms | Median, ms | Next worst, ms |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    misses = []
    for path in given.sentences:
        tried = trials(path, problem, plan)
        shares = (
            sum(trial.right for trial in tried),
            sum(trial.right and trial.agrees("shifts") for trial in tried),
            sum(trial.wrong_change for trial in tried),
        )
        times = [1000 * trial.seconds for trial in tried]
        cells = [f"{100 * count / len(tried):.1f} %" for count in shares]
        cells += [f"{ms:.0f}" for ms in (times[0], median(times), max(times[1:], default=0))]
        print(f"| {path.name} | {len(tried)} | {' | '.join(cells)} |")
        misses += [trial for trial in tried if not trial.right]
    if misses:
        print("\n| Missed | Label | Read as |\n|---|---|---|", *misses, sep="\n")


if __name__ == "__main__":
    main()
