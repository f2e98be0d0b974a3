"""The process that carries out one job: `python -m assistant.jobs.worker FOLDER JOB`."""

import json
import os
import sys
import threading
import time
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from typing import Any

from assistant import answers, clock, log
from assistant.alternatives import alternatives
from assistant.compare import compare
from assistant.jobs import presence
from assistant.jobs.job import Product, Task
from assistant.replan import replan, solve_from
from assistant.store import Saved, Stale, Store
from assistant.store.database import Database
from assistant.store.saved import packed
from planning.faults import InputError
from planning.language import speaking
from planning.problem import anchored
from planning.result import Result
from planning.roster.model import RosterProblem
from planning.selectors import Moment
from planning.weights import weight_faults
from solvers import Progress
from solvers.run import cores

GLANCE = 0.1  # seconds between two looks at the job's row
PATIENCE = 60  # seconds that a solver may overrun a stop before its process is ended
MOST_POINTS = 400  # of a curve


class Worker:
    def __init__(self, database: Database, job: int) -> None:
        self.database, self.job = database, job
        self.stop, self.finished = threading.Event(), threading.Event()
        self.curve: list[tuple[float, tuple[float, ...]]] = []
        self.best: Progress | None = None

    def update(self, **values: Any) -> None:
        with self.database.writing() as db:
            columns = ", ".join(f"{name} = ?" for name in values)
            db.execute(f"UPDATE jobs SET {columns} WHERE id = ?", [*values.values(), self.job])

    def wait_for_turn(self) -> bool:
        """First come, first served, as cores come free. False if the job was cancelled or deleted."""
        while True:
            presence.sweep(self.database)
            with self.database.writing() as db:
                rows = db.execute("SELECT id, state, cores FROM jobs WHERE state IN ('queued', 'running')")
                active = sorted(map(tuple, rows))
                queued = {job: wanted for job, state, wanted in active if state == "queued"}
                busy = sum(wanted for _job, state, wanted in active if state == "running")
                if self.job not in queued:
                    return False
                if self.job == min(queued) and (not busy or busy + queued[self.job] <= cores()):
                    db.execute(
                        "UPDATE jobs SET state = 'running', began = ? WHERE id = ?", [time.time(), self.job]
                    )
                    return True
            time.sleep(3 * GLANCE)

    def watch(self, progress: Progress) -> None:
        self.best = progress
        self.curve.append((round(progress.seconds, 3), progress.penalties))
        if len(self.curve) > MOST_POINTS:
            self.curve = [*self.curve[:-1:2], self.curve[-1]]

    def report(self) -> None:
        """Pass a stop on to the solver, and its progress on to the store."""
        written, next_write, stopped = None, 0.0, None
        while not self.finished.wait(GLANCE):
            with self.database.reading() as db:
                row = db.execute("SELECT stop FROM jobs WHERE id = ?", [self.job]).fetchone()
            now, best = time.monotonic(), self.best
            if row is None or row["stop"]:
                self.stop.set()
                stopped = stopped or now
                if now - stopped > PATIENCE:
                    os._exit(1)  # the best plan so far is in the store
            if best is not written and best and now >= next_write:
                self.update(curve=json.dumps(self.curve[:]), product=packed(Product(plan=best.plan())))
                written, next_write = best, now + max(0.4, 20 * (time.monotonic() - now))

    def work(self, saved: Saved, task: Task) -> Result | Product:
        problem, plan, options = saved.problem, saved.plan, task.options
        if faults := list(weight_faults(problem)):  # an earlier release may have saved them
            raise InputError(faults)
        now = task.since.opens if task.since else clock.now(problem)
        if plan is None and isinstance(problem, RosterProblem):
            now = None  # nobody has worked to a roster that does not exist
        elif now and now > Moment(problem.start).opens:
            now += timedelta(minutes=options.time_limit // 60)  # what begins during a long solve stays too
        if task.kind == "compare":
            return Product(comparison=compare(anchored(problem, plan, now), task.methods, options, self.stop))
        if task.kind == "solve" or plan is None:
            return solve_from(problem, plan, now, options, self.watch, self.stop, task.afresh)
        if task.kind == "replan":
            return replan(problem, plan, now, options, self.watch, self.stop)
        if task.kind == "alternatives":
            return Product(alternatives=alternatives(problem, plan, task.count, options, self.stop, now))
        return Product(answer=answers.what_if(problem, plan, task.actions, options, now, self.stop))

    def run(self) -> None:
        with self.database.reading() as db:
            query = (
                "SELECT owner, plan, version, task FROM jobs JOIN plans ON plans.id = plan WHERE jobs.id = ?"
            )
            owner, plan_id, version, asked = db.execute(query, [self.job]).fetchone()
        store, task = Store(self.database.folder, owner), Task.model_validate_json(asked)
        reporter = threading.Thread(target=self.report, daemon=True)
        reporter.start()
        with speaking(task.language):
            try:
                saved = store.open(plan_id, version)
                try:
                    made = self.work(saved, task)
                finally:
                    self.finished.set()
                    reporter.join()
                outcome = _kept(store, saved, made, task.kind == "replan")
            except InputError as error:
                outcome = {"state": "failed", "message": str(error)}
        self.update(**outcome, curve=json.dumps(self.curve), ended=time.time())


def _kept(store: Store, saved: Saved, made: Result | Product, repair: bool) -> dict[str, Any]:
    """Save a solved plan as the next version, unless the plan has moved on from the one that was solved."""
    if isinstance(made, Product):
        return {"state": "done", "product": packed(made)}
    try:
        state, kept = "done", store.keep(store.open(saved.id, saved.version), made, repair=repair)
    except Stale:
        state, kept = "aside", store.keep(saved, made, aside=True, repair=repair)
    return {"state": state, "saved_as": kept.version, "product": packed(Product(plan=made.plan))}


def main(folder: Path, job: int) -> None:
    database = Database(folder)
    try:
        with closing(presence.attend(database, job)):
            worker = Worker(database, job)
            if worker.wait_for_turn():
                worker.run()
    except Exception as error:
        log.record(error, folder)
    presence.ended(database, job)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
