"""Compiling the timetable kernels, by running each on a tiny problem."""

from datetime import date

import numpy as np

from planning.timetable.model import Appointment, TimetableProblem
from solvers.timetable.choices import choices_of
from solvers.timetable.kernels.annealing import anneal
from solvers.timetable.kernels.arrays import OUT
from solvers.timetable.kernels.ejection import eject
from solvers.timetable.kernels.flatten import flatten
from solvers.timetable.kernels.workbench import Workbench
from solvers.timetable.project.breeding import breed, found, population, random_key
from solvers.timetable.project.pools import Pools


def warm() -> None:
    day = date(2027, 1, 4)
    visits = tuple(
        Appointment(id=name, patient="P", minutes=60, after=tuple(name[1:])) for name in ("A", "BA")
    )
    choices = choices_of(TimetableProblem(start=day, end=day, appointments=visits))
    bench, weight = Workbench(choices, flatten(choices), 0), np.ones(len(visits))
    eject(bench.tables, bench.board, bench.desk, weight, -OUT, 100)
    anneal(bench.tables, bench.board, bench.desk, 1, weight, 1.0, 100)
    project, members, key = Pools(choices).project(), population(2, 2, bench.desk.seed), np.zeros(2)
    random_key(project, np.argsort(-project.depth), members.seed, key)
    for member in range(2):
        found(project, members, member, key)
    breed(project, members, 1, 1, 1.0)
