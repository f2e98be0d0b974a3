"""Any row of any table, said in a few words."""

from datetime import datetime

from planning import wording
from planning.language import N_, _, current
from planning.objectives import Priority, label
from planning.problem import Problem
from planning.roster import model as roster
from planning.rows import Row
from planning.selectors import Moment
from planning.timetable import model as timetable

TABLES: dict[type[Row], tuple[str, str]] = {  # the problem's field that holds such rows, and its sheet
    roster.Person: ("staff", N_("Staff")),
    roster.Shift: ("shifts", N_("Shifts")),
    roster.Demand: ("demand", N_("Demand")),
    roster.Request: ("requests", N_("Requests")),
    roster.Rule: ("rules", N_("Rules")),
    roster.Balance: ("balances", N_("Balances")),
    timetable.Resource: ("resources", N_("Resources")),
    timetable.Absence: ("absences", N_("Absences")),
    timetable.Appointment: ("appointments", N_("Appointments")),
    timetable.Task: ("tasks", N_("Tasks")),
    timetable.Wish: ("requests", N_("Requests")),
    timetable.Pin: ("pins", N_("Pins")),
    Priority: ("priorities", N_("Priorities")),
}


def instant(when: datetime | Moment) -> str:
    """Sat 9 Jan 08:30"""
    moment = when if isinstance(when, Moment) else Moment.at(when)
    return wording.day(moment.day) + ("" if moment.minute is None else f" {wording.clock(moment.minute)}")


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
        case timetable.Absence():
            ends = dict.fromkeys(instant(end) for end in (row.first, row.last) if end)
            return f"{row.name}, {' - '.join(ends)}"
        case timetable.Appointment():
            about = ", ".join(filter(None, (row.activity, row.patient)))
            return f"{row.id} ({about})" if about else row.id
        case timetable.Task():
            return row.task
        case timetable.Wish():
            return _wish(row)
        case timetable.Pin():
            return ", ".join([row.id, *([instant(row.start)] if row.start else []), *row.named])
        case Priority():
            return label(row.objective)
    raise TypeError(f"A {type(problem).__name__} has no {type(row).__name__} rows.")


def _wish(wish: timetable.Wish) -> str:
    parts = [wish.days.text(current())] if wish.days else []
    if wish.first is not None or wish.last is not None:
        parts.append(f"{wording.clock(wish.first or 0)}-{wording.clock(wish.last or 1440)}")
    parts += filter(None, [wish.practitioner])
    text = _("{name} prefers {what}") if wish.request == "Prefers" else _("{name} would rather avoid {what}")
    return text.format(name=wish.name, what=", ".join(parts))
