"""The sets in sentences/ are model-labelled. The assistant was built on them, so they only guard."""

from pathlib import Path

import pytest

import importers
from benchmarks.chat import trials
from tests.assistant.chat import plans

SETS = sorted((Path(__file__).parent / "sentences").glob("*.tsv"))


@pytest.mark.parametrize("path", SETS, ids=lambda path: path.stem)
def test_a_set_is_read_right(path):
    tried = trials(path, getattr(plans, path.stem.split("_")[0])())
    misses = "\n".join(str(trial) for trial in tried if not trial.right)
    assert sum(trial.right for trial in tried) >= 0.97 * len(tried), misses
    assert sum(trial.wrong_change for trial in tried) <= 0.01 * len(tried), misses


def test_every_sample_sentence_is_read_right(shared):
    problem = importers.read(shared / "samples" / "ward.xlsx").problem
    tried = trials(shared / "samples" / "chat.tsv", problem)
    assert tried
    assert [str(trial) for trial in tried if not (trial.right and trial.agrees("shifts"))] == []
