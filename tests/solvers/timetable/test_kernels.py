"""The compiled board against the audit, which shares no logic with it."""

from random import Random

import numpy as np
import pytest

from planning.problem import audit
from planning.timetable.slots import each
from solvers.timetable.choices import choices_of
from solvers.timetable.first_plan import Diary
from solvers.timetable.kernels.annealing import anneal
from solvers.timetable.kernels.arrays import OUT
from solvers.timetable.kernels.board import place, remove
from solvers.timetable.kernels.flatten import flatten
from solvers.timetable.kernels.moves import drop_orphans
from solvers.timetable.kernels.spots import find_spot, free_starts
from solvers.timetable.kernels.workbench import Workbench
from tests.planning.timetable.clinic import clinic, staff, visit
from tests.planning.timetable.random_clinics import random_clinic
from tests.solvers.timetable.varied import varied


def bench_for(problem, seed=0):
    choices = choices_of(problem)
    return Workbench(choices, flatten(choices, most_listed=seed % 4 * 2 - 1), seed)


def audited(problem, bench):
    return audit(problem, bench.choices.timetable(bench.draft(bench.plan())), reasons=False).penalties


@pytest.mark.parametrize("seed", range(60))
def test_the_board_has_the_audits_penalties_whatever_is_placed_and_removed(seed):
    problem, random = varied(seed), Random(seed)
    bench = bench_for(problem, seed)
    tables, board, desk = bench.tables, bench.board, bench.desk
    movable = [a.index for a in bench.choices.activities if not a.frozen]
    for a in random.choices(movable, k=25) if movable else ():
        if board.start[a] != OUT and random.random() < 0.4:
            remove(tables, board, a)
        elif (
            board.start[a] == OUT
            and (slot := find_spot(tables, board, desk, a, 0, -OUT, 0.0, 0.0, 1.0)) != OUT
        ):
            place(tables, board, a, slot, desk.pick)
        drop_orphans(tables, board, desk)
        assert board.penalties == pytest.approx(audited(problem, bench), abs=1e-7)


@pytest.mark.parametrize("seed", range(60, 120))
def test_moves_and_their_undoing_keep_the_penalties_exact(seed):
    problem = varied(seed)
    bench = bench_for(problem, seed)
    for level in range(bench.choices.level_count):
        bench.focus(level)
        bench.desk.counters["scale"] = 1
        anneal(bench.tables, bench.board, bench.desk, level, bench.desk.weight.copy(), 5.0, 30_000)
        assert bench.board.penalties == pytest.approx(audited(problem, bench), abs=1e-7)


@pytest.mark.parametrize("seed", range(30))
def test_free_starts_are_those_that_the_plain_diary_finds(seed):
    bench = bench_for(random_clinic(seed, binding=False), seed)
    choices, diary, found = bench.choices, Diary(bench.choices), np.zeros(200, np.int64)
    for a in choices.order:
        bench.load(diary.draft)
        spots = [spot for slot in each(choices.starts[a]) for spot in diary.spots(a, 1 << slot)]
        if all(link.first in diary.draft for link in choices.links_of[a] if link.second == a):
            count = free_starts(bench.tables, bench.board, bench.desk, a, found)
            assert found[:count].tolist() == [slot for slot, _seats in spots]
        if spots:
            diary.book(a, Random(seed).choice(spots))


def test_someone_with_two_skills_is_kept_for_the_role_that_needs_them():
    # Only Ada is a doctor, so the two nurses must be the others, however cheap she looks as a nurse.
    people = [
        staff("Ada", "doctor", "nurse"),
        staff("Bob", "nurse"),
        staff("Cleo", "nurse"),
        staff("Dan", "nurse"),
    ]
    bench = bench_for(clinic(visit("A", "2 nurse, doctor", patient=""), resources=people))
    bench.desk.toll[:4] = 9, 0, 1, 2
    assert find_spot(bench.tables, bench.board, bench.desk, 0, 0, -OUT, 0.0, 0.0, 0.0) == 16  # 08:00
    assert sorted(bench.desk.pick) == [0, 1, 2]
