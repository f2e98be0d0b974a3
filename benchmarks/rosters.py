"""The default roster engine beside plain CP-SAT.

python -m benchmarks.rosters instances FOLDER    Curtois-Qu instances, with best_known.csv
python -m benchmarks.rosters wards WORKBOOK      that ward, the examples, and that ward ten times over
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

import importers
import solvers
from benchmarks.trials import alone, header, peak_megabytes, row
from exporters.json_files import result_json
from planning.findings import better
from planning.roster.model import RosterProblem
from planning.selectors import Pick
from templates.examples import EXAMPLES


@dataclass(frozen=True)
class Trial:
    penalties: tuple[float, ...]
    curve: list[tuple[float, float]]  # seconds, and the last rank's penalty, of each better legal roster
    seconds: float
    proved: bool
    bound: float | None
    megabytes: int | None
    json: str


def _trial(problem: RosterProblem, options: solvers.Options, enough: tuple[float, ...]) -> Trial:
    """It stops early once its first penalties are as good as `enough`. Loading the kernels is timed too."""
    stop, seen, curve, began = threading.Event(), [], [], time.monotonic()

    def watch(progress: solvers.Progress) -> None:
        seen.append(progress.seconds)
        if not progress.penalties[0] and len(seen) > 1:  # the first is the empty roster
            curve.append((progress.seconds, progress.penalties[-1]))
        if enough and not better(enough, progress.penalties[: len(enough)]):
            stop.set()

    result = solvers.solve(problem, options, watcher=watch, stop=stop)
    seconds, bound = time.monotonic() - began, result.bounds[1] if len(result.bounds) > 1 else None
    proved = result.status == "optimal"
    return Trial(result.audit.penalties, curve, seconds, proved, bound, peak_megabytes(), result_json(result))


def trial(
    arguments: argparse.Namespace, problem: RosterProblem, method: str, enough: tuple[float, ...] = ()
) -> Trial:
    return alone(_trial, problem, solvers.Options(arguments.time_limit, method, arguments.seed), enough)


def _output(script: Path, *words: object) -> str:
    return subprocess.run(
        [sys.executable, str(script), *map(str, words)], capture_output=True, text=True
    ).stdout


def _refereed(script: Path, instance: Path, ours: Trial) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "result.json")).write_text(ours.json, encoding="utf-8")
        return f"penalty {ours.penalties[1]:.0f}, 0 hard" in _output(script, instance, path)


def _plain(
    arguments: argparse.Namespace, path: Path, problem: RosterProblem, best: int
) -> list[tuple[float, float]]:
    """Plain CP-SAT's curve. A script gives only its last point."""
    if not arguments.baseline_script:
        return trial(arguments, problem, "exact", (0, best)).curve
    penalty = json.loads(_output(arguments.baseline_script, path, arguments.time_limit, 8))["penalty"]
    return [] if penalty is None else [(arguments.time_limit, penalty)]


def instances(arguments: argparse.Namespace) -> None:
    with (arguments.path / "best_known.csv").open(encoding="utf-8") as file:
        known = {
            line["instance"].removeprefix("Instance"): int(line["best_known"])
            for line in csv.DictReader(file)
        }
    header(
        "Instance",
        "People x weeks",
        "Best known",
        "Wardplan",
        "Gap, %",
        "Bound",
        "Legal after, s",
        "Seconds",
        "MB",
        "Plain CP-SAT",
    )
    gaps, curves = [], {}
    for name in arguments.only or [name for name in known if int(name) <= 21]:
        path = arguments.path / f"Instance{name}.txt"
        problem = importers.read(path).problem
        assert isinstance(problem, RosterProblem)
        ours = trial(arguments, problem, "auto", (0, known[name] * (1 + arguments.within / 100)))
        plain = _plain(arguments, path, problem, known[name]) if arguments.baseline else []
        other = round(plain[-1][1]) if plain else "none" if arguments.baseline else None
        legal = not ours.penalties[0] and (not arguments.referee or _refereed(arguments.referee, path, ours))
        gaps.append(100 * (ours.penalties[1] / known[name] - 1) if legal else float("inf"))
        curves[name] = known[name], ours, plain
        size, first = (
            f"{len(problem.staff)} x {len(problem.dates) // 7}",
            ours.curve and f"{ours.curve[0][0]:.1f}",
        )
        found = round(ours.penalties[1]) if legal else "not legal"
        bound = ours.bound and round(ours.bound)
        row(
            name,
            size,
            known[name],
            found,
            f"{gaps[-1]:.2f}",
            bound,
            first,
            f"{ours.seconds:.1f}",
            ours.megabytes,
            other,
        )
    print(f"\nMean gap {mean(gaps):.2f} %, worst {max(gaps):.2f} %.")
    if arguments.plot:
        plot(curves, arguments.time_limit, arguments.plot)


def plot(curves: dict[str, tuple[int, Trial, list[tuple[float, float]]]], seconds: float, path: Path) -> None:
    from matplotlib.figure import Figure

    axes = (figure := Figure(figsize=(7, 4), layout="constrained")).subplots()
    for n, (best, ours, plain) in enumerate(curves.values()):
        for curve, colour, label in ((ours.curve, "#0072B2", "Wardplan"), (plain, "#D55E00", "Plain CP-SAT")):
            if curve:
                times, penalties = zip(*curve, (seconds, curve[-1][1]), strict=True)
                gaps = [100 * (penalty / best - 1) for penalty in penalties]
                style = {"color": colour, "alpha": 0.6, "marker": "o", "markevery": [-1]}
                axes.step(times, gaps, where="post", label=None if n else label, **style)  # type: ignore[arg-type]
    axes.set_yscale("symlog", linthresh=1)
    axes.set(xlabel="Seconds", ylabel="Gap to the best known, %", ylim=(-0.05, None))
    figure.legend(title="One line for each instance", loc="outside upper center", ncols=2)
    figure.savefig(path, dpi=100)


def times_over(problem: RosterProblem, times: int) -> RosterProblem:
    """The same ward with each person copied, and its demand multiplied."""
    names = {person.name for person in problem.staff}

    def copies(pick: Pick, numbers: Sequence[int]) -> Pick:
        sides = (
            [f"{x} {n}" if x in names else x for x in side for n in numbers]
            for side in (pick.include, pick.exclude)
        )
        return Pick(*(tuple(dict.fromkeys(side)) for side in sides))

    def scaled(limit: int | None) -> int | None:
        return limit and limit * times

    every = range(1, times + 1)
    return problem.replace(
        staff=[person.replace(name=f"{person.name} {n}") for n in every for person in problem.staff],
        requests=[
            request.replace(who=copies(request.who, [n])) for n in every for request in problem.requests
        ],
        rules=[rule.replace(who=copies(rule.who, every)) for rule in problem.rules],
        demand=[
            d.replace(min=scaled(d.min), target=scaled(d.target), max=scaled(d.max)) for d in problem.demand
        ],
    )


def _shown(found: Trial) -> str:
    ranks = ", ".join(f"{round(penalty, 1):g}" for penalty in found.penalties[1:])
    return "not legal" if found.penalties[0] else ranks + " (proved)" * found.proved


def wards(arguments: argparse.Namespace) -> None:
    ward = importers.read(arguments.path).problem
    assert isinstance(ward, RosterProblem)
    problems = {arguments.path.name: ward} | {name: example.build() for name, example in EXAMPLES.items()}
    header("Roster", "Legal after, s", "auto, rank by rank", "exact", "auto at least as good")
    for name, problem in problems.items():
        if isinstance(problem, RosterProblem) and (not arguments.only or name in arguments.only):
            ours, plain = trial(arguments, problem, "auto"), trial(arguments, problem, "exact")
            first = ours.curve and f"{ours.curve[0][0]:.2f}"
            row(
                name,
                first,
                _shown(ours),
                _shown(plain),
                "no" if better(plain.penalties, ours.penalties) else "yes",
            )
    if not arguments.only or "large" in arguments.only:
        large = trial(arguments, times_over(ward, 10), "auto", (0, 0))
        print(
            f"\n{10 * len(ward.staff)} people: first rank {large.penalties[1]:g} after {large.seconds:.1f} s."
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("part", choices=["instances", "wards"])
    parser.add_argument("path", type=Path)
    parser.add_argument("--only", nargs="+", help="instance numbers, or examples' names and 'large'")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--within", type=float, default=0, help="stop a run this many percent above the best known"
    )
    parser.add_argument("--no-baseline", dest="baseline", action="store_false")
    parser.add_argument(
        "--baseline-script", type=Path, help="run as SCRIPT INSTANCE SECONDS WORKERS, in place of exact"
    )
    parser.add_argument(
        "--referee", type=Path, help="run as SCRIPT INSTANCE RESULT.json, to confirm each penalty"
    )
    parser.add_argument("--plot", type=Path, help="a picture of quality against time")
    arguments = parser.parse_args()
    solvers.prepare(wait=True)
    {"instances": instances, "wards": wards}[arguments.part](arguments)


if __name__ == "__main__":
    main()
