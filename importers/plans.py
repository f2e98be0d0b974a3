"""Roster, History and List, read back with the planner's edits."""

from datetime import date, timedelta
from typing import Any

from importers.grid.blocks import Block, find_blocks
from importers.pages import Page
from importers.tables import TOTAL, find_header
from planning import wording
from planning.faults import Fault
from planning.language import _
from planning.roster.model import Roster, RosterProblem
from planning.selectors import NotationError
from planning.selectors.names import Names
from planning.selectors.pick import LEAVE, OFF, keyword
from planning.text import fold
from planning.timetable.model import Booking, Timetable, TimetableProblem
from planning.validation import MOST_DAYS, suggestion
from templates import layout
from templates.columns import unreadable
from templates.context import Context
from templates.values import Cell, Unreadable, brief, shown, tidy
from templates.words import Lexicon

_LIST_HEADERS = Lexicon((column.name, column) for column in layout.LIST_COLUMNS)


def grid_value(cell: Cell, codes: Names) -> str:
    """A code, Leave, or nothing for a day off."""
    if isinstance(cell, Unreadable):
        raise NotationError(unreadable(cell))
    text = tidy(shown(cell))
    if code := codes.find(text):
        return code
    if keyword(text) in (LEAVE, OFF) or text in ("", "-", "–", "—", ".", "/"):
        return LEAVE if keyword(text) == LEAVE else ""
    message = _("'{text}' is not a code here. Write one of {codes} or Leave, or empty the cell.")
    raise NotationError(
        message.format(text=brief(text), codes=", ".join(list(codes)[:20])) + suggestion(text, codes)
    )


def _people(page: Page, block: Block, staff: Names, faults: list[Fault]) -> dict[str, int]:
    """The row of each person. Below the first gap stand cover and legend, so only known names count."""
    rows: dict[str, int] = {}
    strangers, previous, gap = [], None, False
    for number, row in block.rows.items():
        text = tidy(shown(row.get(block.names)))
        gap = gap or (bool(rows) and previous is not None and number > previous + 1)
        previous, name = number, staff.find(text)
        if any(mark.fits(text) for mark in layout.GRID_ENDS) and (gap or not name):
            break
        if name in rows and not gap:
            message = _("{name} already has row {row}. Delete one of the two.").format(
                name=name, row=rows[name]
            )
            faults.append(page.fault(message, number, block.names, blocking=row != block.rows[rows[name]]))
        elif name:
            rows.setdefault(name, number)
        elif text and row.keys() & block.periods.keys() and not TOTAL.fullmatch(fold(text)):
            strangers.append((number, text))
    absent = [name for name in staff if name not in rows]
    for number, text in strangers:
        hint = suggestion(text, absent, sure=True)
        message = (
            _("no one is called '{text}'.")
            if hint
            else _("'{text}' is not in Staff, so this row is not read.")
        )
        faults.append(page.fault(message.format(text=brief(text)) + hint, number, block.names, bool(hint)))
    return rows


def _grid(
    page: Page, problem: RosterProblem, context: Context, faults: list[Fault], past: bool
) -> Roster | None:
    """History ends the day before the plan. Of a roster, only the dates inside the plan are kept."""
    near = problem.start - timedelta(past)
    blocks = find_blocks(page, context.calendar, near, ends_near=past, least=1)
    blocks = [block for block in blocks if block.headed or len(block.periods) > 4]
    if not blocks:
        return None
    staff, codes = Names(p.name for p in problem.staff), Names(s.code for s in problem.shifts)
    first, last = (near - timedelta(MOST_DAYS), near) if past else (problem.start, problem.end)
    cells: dict[str, dict[tuple[date, int], str]] = {}
    days: set[date] = set()
    values: dict[tuple[type, Cell], str] = {}
    for block in blocks:
        periods = {column: period for column, period in block.periods.items() if first <= period[0] <= last}
        if outside := sorted(block.periods.keys() - periods.keys()):
            message = (
                _("the days {span} are not before Start date, and are not read.")
                if past
                else _(
                    "the days {span} are outside the plan, and are not read. Earlier days belong in History."
                )
            )
            span = wording.span(block.periods[outside[0]][0], block.periods[outside[-1]][0])
            faults.append(page.remark(message.format(span=span), block.header, outside[0]))
        for column in block.repeated(problem.periods_per_day):
            message = _("{day} has too many columns. Correct this date, or delete the column.")
            faults.append(
                page.fault(message.format(day=wording.day(block.periods[column][0])), block.header, column)
            )
        for column in block.gaps():
            message = _("this column stands among the days, but has no date. It is not read.")
            faults.append(page.remark(message, block.header, column))
        days |= {day for day, _half in periods.values()}
        for name, number in _people(page, block, staff, faults).items() if periods else ():
            row, own = block.rows[number], cells.setdefault(name, {})
            for column, (day, half) in periods.items():
                cell = row.get(column)
                try:
                    if (type(cell), cell) not in values:
                        values[type(cell), cell] = grid_value(cell, codes)
                except NotationError as error:
                    faults.append(page.fault(str(error), number, column))
                    continue
                for part in range(problem.periods_per_day) if half is None else (half,):
                    own[day, part] = values[type(cell), cell]
    if not days or not cells:
        return Roster(start=near, rows={})
    start = min(days)
    wanted = [start + timedelta(step) for step in range((max(days) - start).days + 1)]
    if past and max(days) < near:
        message = _("History ends on {day}, not on the day before Start date. The days between count as off.")
        faults.append(
            page.remark(
                message.format(day=wording.day(max(days))), blocks[-1].header, max(blocks[-1].periods)
            )
        )
    if not past and (len(days) < len(problem.dates) or len(cells) < len(staff)):
        faults.append(
            page.remark(_("some people or days of the plan are not in this sheet. They count as off."))
        )
    halves = range(problem.periods_per_day)
    rows = {
        name: tuple(own.get((day, half), "") for day in wanted for half in halves)
        for name, own in cells.items()
    }
    return Roster(start=start, rows=rows)


def read_history(page: Page, problem: RosterProblem, context: Context, faults: list[Fault]) -> Roster | None:
    history = _grid(page, problem, context, faults, past=True)
    if history is None:
        staff = Names(person.name for person in problem.staff)
        for number, row in page.cells.items():
            if len(row) > 1 and staff.find(tidy(shown(row[min(row)]))):
                message = _("no row above this one holds the dates. Add one, with a date over each column.")
                faults.append(page.fault(message, number, min(row)))
                break
    return history if history and history.rows else None


def read_roster(
    page: Page, problem: RosterProblem, context: Context, faults: list[Fault]
) -> tuple[bool, Roster | None]:
    """Whether the page is a roster at all, and the plan in it."""
    plan = _grid(page, problem, context, faults, past=False)
    return plan is not None, plan if plan and plan.rows else None


def read_list(
    page: Page, problem: TimetableProblem, context: Context, faults: list[Fault]
) -> tuple[bool, Timetable | None]:
    """Whether the page is the List of a result at all, and the plan in it."""
    header, columns = find_header(page, _LIST_HEADERS)
    if not {layout.LIST_ID, layout.LIST_START} <= set(columns.values()):
        return False, None
    places = {column.field: place for place, column in columns.items()}
    patients = {appointment.id: appointment.patient for appointment in problem.appointments}
    tasks, resources = Names(task.task for task in problem.tasks), context.names["resources"]
    bookings: list[Booking] = []
    seen: dict[str, int] = {}
    for number, row in ((number, row) for number, row in page.spread.items() if number > header):
        fields: dict[str, Any] = {}
        for place, column in columns.items():
            try:
                fields |= column.read(row.get(place), context)
            except NotationError as error:
                faults.append(page.fault(str(error), number, place))
        if "start" not in fields:
            continue
        name, start, taking = fields.get("id", ""), fields["start"], fields.get("resources", ())
        task, mark, turn = name.rpartition("#")
        if name not in patients and mark and turn.strip().isdecimal() and tasks.find(task.strip()):
            name = f"{tasks.find(task.strip())}#{turn.strip()}"
        elif name not in patients:
            hint = suggestion(name, patients)
            message = _("no activity has the ID '{text}', so this row is not read.").format(text=brief(name))
            faults.append(page.remark(message + hint, number, places["id"]))
            continue
        if seen.setdefault(name, number) != number:
            message = _("{name} already has row {row}. Delete one of the two.").format(
                name=name, row=seen[name]
            )
            faults.append(page.fault(message, number, places["id"], blocking=row != page.spread[seen[name]]))
            continue
        if start.minute is None:
            message = _("this date has no time. Write it like {date} 08:00.").format(date=start.day)
            faults.append(page.fault(message, number, places["start"]))
        for unknown in (resource for resource in taking if resource not in resources):
            hint = suggestion(unknown, resources, sure=True)
            message = (
                _("no one is called '{text}'.")
                if hint
                else _("'{text}' is not in Resources, and is left out here.")
            )
            faults.append(
                page.fault(
                    message.format(text=brief(unknown)) + hint, number, places["resources"], bool(hint)
                )
            )
        patient = [patients[name]] if patients.get(name) and patients[name] not in taking else []
        known = (*patient, *(resource for resource in taking if resource in resources))
        bookings.append(Booking(id=name, start=start.opens, resources=known))
    if bookings and not any(problem.start <= b.start.date() <= problem.end + timedelta(1) for b in bookings):
        faults.append(page.remark(_("all of this list lies outside the plan's dates, so it is not read.")))
        return True, None
    return True, Timetable(bookings=tuple(bookings))
