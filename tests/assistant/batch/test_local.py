import os
import threading

from assistant.batch.local import Local
from tests.assistant.batch.jobs import ended, jobs, scripted, tries


def test_a_lost_process_costs_only_its_own_job(tmp_path):
    names = ["a", "dies", "dies once", "b"]
    reports = ended(Local(2).run(scripted, jobs(tmp_path, *names), threading.Event()))
    assert [reports[n].status for n in range(4)] == ["feasible", "failed", "feasible", "feasible"]
    assert [len(tries(tmp_path, name)) for name in names] == [1, 2, 2, 1]
    assert os.getpid() not in tries(tmp_path, "a")


def test_few_jobs_share_out_the_cores(tmp_path):
    assert ended(Local(4).run(scripted, jobs(tmp_path, "a"), threading.Event()))[0].findings == 4


def test_a_stuck_job_is_ended(tmp_path):
    reports = ended(
        Local(1, grace=0.2).run(scripted, jobs(tmp_path, "hangs", time_limit=0), threading.Event())
    )
    assert reports[0].status == "failed"


def test_stopping_keeps_what_is_done_and_starts_nothing_more(tmp_path):
    stop, done = threading.Event(), []
    for index, outcome in Local(1).run(scripted, jobs(tmp_path, "a", "hangs", "b"), stop):
        done += [index] * bool(outcome)
        if index == 1:
            stop.set()
    assert done == [0]
    assert not tries(tmp_path, "b")
