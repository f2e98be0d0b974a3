"""Small plans made by hand, and ways to look into what is written."""

from datetime import date, datetime
from io import BytesIO

import openpyxl

from exporters.workbook import workbook_bytes
from planning.result import Result
from planning.roster.model import Demand, Person, Request, Roster, RosterProblem, Rule, Shift
from planning.selectors import Pick
from planning.timetable.model import Appointment, Booking, Need, Resource, Timetable, TimetableProblem

MONDAY = date(2027, 1, 4)


def ward(names=("Ana", "Ben"), rows=None, start=MONDAY, **changes):
    """Thursday's day shift is open, and Ben's night on Monday leaves him no rest before Tuesday."""
    problem = RosterProblem(
        name="Ward 3",
        start=start,
        end=date.fromordinal(start.toordinal() + 6),
        staff=tuple(Person(name=name) for name in names),
        shifts=(Shift(code="D", name="Day", start=420, end=900), Shift(code="N", start=1320, end=420)),
        demand=(Demand(shifts="D", days="Mon-Fri", min=1),),
        requests=(Request(who=Pick.of(names[0]), request="Leave", first=date(2027, 1, 7)),),
        rules=(Rule(rule="Minimum rest", min=11),),
    ).replace(**changes)
    rows = rows or (("D", "", "D", "Leave", "D", "", ""), ("N", "D", "", "", "", "N", ""))
    return Result.checked(problem, Roster(start=start, rows=dict(zip(names, rows, strict=False))))


def radiology(**changes):
    """One day. CT is open in the afternoon, when Ana is free and Ben is away."""
    problem = RosterProblem(
        kind="posts",
        start=MONDAY,
        end=MONDAY,
        staff=(Person(name="Ana"), Person(name="Ben")),
        shifts=(Shift(code="CT"), Shift(code="MRI")),
        demand=(Demand(shifts="CT", min=1), Demand(shifts="MRI", days="AM", min=1)),
        requests=(Request(who="Ben", request="Unavailable", days="PM"),),
    ).replace(**changes)
    return Result.checked(problem, Roster(start=MONDAY, rows={"Ana": ("CT", ""), "Ben": ("MRI", "")}))


def clinic(doctor="Dr Ana", patient="Pat", activity="Scan", **changes):
    """A1 and A2 share the gym, A3 runs past midnight, and A4 is not placed."""
    needs = (Need(skill="doctor"), Need(skill="gym"))
    problem = TimetableProblem(
        name="Clinic",
        start=MONDAY,
        end=date(2027, 1, 5),
        opening_hours="Always",
        resources=(
            Resource(name=doctor, skills=("doctor",)),
            Resource(name="Gym", type="Room", skills=("gym",), capacity=2),
        ),
        appointments=(
            Appointment(id="A1", patient=patient, activity=activity, minutes=60, needs=needs),
            Appointment(id="A2", patient="Quinn", activity="Walk", minutes=30, needs=needs[1:]),
            Appointment(id="A3", patient=patient, activity="Sleep study", minutes=180, needs=needs[:1]),
            Appointment(id="A4", patient="Quinn", activity="Marathon", minutes=5000, needs=needs[:1]),
        ),
    ).replace(**changes)
    bookings = (
        Booking(id="A1", start=datetime(2027, 1, 4, 9), resources=(patient, doctor, "Gym")),
        Booking(id="A2", start=datetime(2027, 1, 4, 9, 30), resources=("Quinn", "Gym")),
        Booking(id="A3", start=datetime(2027, 1, 4, 22), resources=(patient, doctor)),
    )
    return Result.checked(problem, Timetable(bookings=bookings))


def opened(result):
    data = result if isinstance(result, bytes) else workbook_bytes(result.problem, result)
    return openpyxl.load_workbook(BytesIO(data))


def texts(sheet):
    return [cell.value for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)]


def row_of(sheet, first):
    return next(row for row in sheet.iter_rows() if row[0].value == first)


def fill(cell):
    return cell.fill.fgColor.rgb[2:] if cell.fill.fill_type else ""
