"""How the time of a batch scales with workers.

    python -m benchmarks.batch [--wards 60] [--time-limit 1.5] [--workers 1 2] [--dask]

The wards are the `ward` example, each with other people on leave. Every run ends with a second one on the
same folder, which should skip them all.
"""

import argparse
import json
import random
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from assistant.batch import command
from exporters import save
from planning.roster.model import Request, RosterProblem
from planning.selectors import Pick
from solvers import Options, prepare
from solvers.run import cores
from templates.examples import EXAMPLES


def write_wards(folder: Path, count: int) -> list[Path]:
    ward = cast(RosterProblem, EXAMPLES["ward"].build("en"))
    paths = []
    for number in range(1, count + 1):
        chance = random.Random(number)
        free = [p for p in ward.staff if not any(p.name in row.who.include for row in ward.requests)]
        away = tuple(
            Request(who=Pick.of(person.name), request="Leave", first=chance.choice(ward.dates))
            for person in chance.sample(free, min(len(free), 4))
        )
        paths.append(folder / f"ward-{number:02}.xlsx")
        save(paths[-1], ward.replace(name=f"Ward {number}", requests=ward.requests + away))
    return paths


@contextmanager
def scheduler(workers: int, dask: bool) -> Iterator[str | None]:
    if not dask:
        yield None
        return
    from distributed import LocalCluster

    here = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(n_workers=workers, threads_per_worker=1, **here) as cluster:
        yield cluster.scheduler_address


def timed(files: list[Path], output: Path, options: Options, address: str | None) -> float:
    began = time.perf_counter()
    with redirect_stdout(StringIO()):
        command.run(files, output, options, address)
    return time.perf_counter() - began


def main() -> None:
    parser = argparse.ArgumentParser(description="Time a batch of wards, by number of workers.")
    parser.add_argument("--wards", type=int, default=60)
    parser.add_argument("--time-limit", type=float, default=1.5, help="seconds for each ward")
    parser.add_argument("--workers", type=int, nargs="+", default=sorted({1, 2, cores()}))
    parser.add_argument("--method", default="auto")
    parser.add_argument("--dask", action="store_true", help="on a Dask cluster on this machine")
    given = parser.parse_args()
    if given.method == "auto":
        prepare(wait=True)
    print(
        f"{given.wards} wards, {given.time_limit:g} s each, {'Dask' if given.dask else 'local processes'}\n"
    )
    print("| Workers | Seconds | Speed-up | Every Must rule kept | Open shifts | Second run, seconds |")
    print("|---|---|---|---|---|---|")
    with TemporaryDirectory() as scratch:
        files, first = write_wards(Path(scratch), given.wards), 0.0
        for workers in given.workers:
            output = Path(scratch, f"out-{workers}")
            options = Options(given.time_limit, given.method, workers=1 if given.dask else workers)
            with scheduler(workers, given.dask) as address:
                seconds, again = (timed(files, output, options, address) for _run in range(2))
            first = first or seconds
            results = [json.loads(path.read_bytes()) for path in output.glob("*.json")]
            legal = sum(result["status"] in ("optimal", "feasible") for result in results)
            missing = sum(finding.get("missing", 0) for result in results for finding in result["findings"])
            row = f"{seconds:.1f} | {first / seconds:.2f} | {legal} of {len(files)} | {missing} | {again:.1f}"
            print(f"| {workers} | {row} |", flush=True)


if __name__ == "__main__":
    main()
