"""Work for the runners' tests. A job's data is a folder in which it leaves a mark for each try."""

import os
import time
from pathlib import Path

from assistant.batch.job import Done, Job, Report
from solvers import Options


def jobs(folder, *names, time_limit=30):
    return [Job(name, str(folder).encode(), Options(time_limit=time_limit)) for name in names]


def tries(folder, name):
    """The process of each try."""
    return [int(path.suffix[1:]) for path in sorted(Path(folder).glob(f"{name}.*"))]


def scripted(job):
    folder = Path(job.data.decode())
    first = not tries(folder, job.file)
    (folder / f"{job.file}.{len(tries(folder, job.file))}.{os.getpid()}").touch()
    print("what a library prints must not reach the pipe")
    if job.file == "dies" or (job.file == "dies once" and first):
        os._exit(1)
    if job.file == "hangs" or (job.file == "hangs once" and first):
        time.sleep(600)
    return Done(Report(status="feasible", unit=job.file, findings=job.options.workers))


def ended(events):
    return {index: done.report for index, done in events if done}


QUICK = Options(method="exact", workers=1, time_limit=60)


def clinic_file(name="Clinic"):
    """A workbook that solves at once, with one appointment that fits nowhere."""
    from exporters.workbook import workbook_bytes
    from tests.exporters.plans import clinic

    return workbook_bytes(clinic(name=name, time_step=30).problem)
