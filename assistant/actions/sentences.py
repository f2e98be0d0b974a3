"""Any row of any table, said in a few words."""

from datetime import datetime

from planning import wording
from planning.objectives import Priority, label
from planning.problem import Problem
from planning.roster import model as roster
from planning.rows import Row
from planning.selectors import Moment
from planning.timetable import model as timetable
from planning.timetable.sentences import moment
from planning.timetable.sentences import sentence as timetable_sentence

TABLES: dict[type[Row], str] = {  # the problem's field that holds such rows
    roster.Person: "staff",
    roster.Shift: "shifts",
    roster.Demand: "demand",
    roster.Request: "requests",
    roster.Rule: "rules",
    roster.Balance: "balances",
    timetable.Resource: "resources",
    timetable.Absence: "absences",
    timetable.Appointment: "appointments",
    timetable.Task: "tasks",
    timetable.Wish: "requests",
    timetable.Pin: "pins",
    Priority: "priorities",
}


def instant(when: datetime) -> str:
    """Sat 9 Jan at 08:30"""
    return moment(Moment.at(when))


def row_sentence(row: Row, problem: Problem) -> str:
    match row:
        case roster.Rule() | roster.Demand() | roster.Request() if isinstance(problem, roster.RosterProblem):
            from planning.roster.catalogue import sentence
            from planning.roster.frame import frame_of

            return sentence(row, frame_of(problem)).rstrip(".")
        case roster.Person() | timetable.Resource():
            return row.name
        case roster.Shift():
            return f"{row.code} ({row.name})" if row.name else row.code
        case roster.Balance():
            return f"{row.name}, {row.measure} {wording.number(row.amount)}"
        case timetable.Absence() | timetable.Wish() | timetable.Pin():
            return timetable_sentence(row).rstrip(".")
        case timetable.Appointment():
            about = ", ".join(filter(None, (row.activity, row.patient)))
            return f"{row.id} ({about})" if about else row.id
        case timetable.Task():
            return row.task
        case Priority():
            return label(row.objective)
    raise TypeError(f"A {type(problem).__name__} has no {type(row).__name__} rows.")
