"""A first workbook, estimated from nothing but a planner's own grid."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import groupby, pairwise
from statistics import median_low
from typing import Literal, cast

from importers.grid.codes import Meaning
from importers.grid.finding import Grid, Line
from importers.grid.months import named_months
from importers.grid.uses import answers_for, new_shifts, use_grid
from importers.loaded import Loaded
from planning import wording
from planning.faults import Fault, InputError
from planning.language import _, current
from planning.roster.model import Demand, Person, Roster, RosterProblem, Rule, Shift
from planning.roster.next_period import next_period
from planning.roster.shifts import DAY, span
from planning.selectors import Days, Interval, Pick
from planning.selectors.pick import LEAVE, WORK

USUAL_REST = 11  # hours


def _demand(grid: Grid, shifts: Iterable[Shift], values: Mapping[str, str]) -> Iterable[Demand]:
    """Min is what the grid had on nine days in ten, and Target what it usually had."""
    working = [
        Counter(map(values.__getitem__, cells))
        for cells in zip(*(line.cells for line in grid.people), strict=True)
    ]
    per_day, dates = grid.periods_per_day, grid.dates
    for shift in shifts:
        for weekend, days in enumerate(("Mon-Fri", "Weekend")):
            for half, suffix in enumerate(("",) if per_day == 1 else (" AM", " PM")):
                chosen = (n for n, day in enumerate(dates) if (day.weekday() > 4) == weekend)
                if counts := sorted(working[n * per_day + half][shift.code] for n in chosen):
                    least, usual = counts[len(counts) // 10], median_low(counts)
                    if per_day == 1 or counts[-1]:  # a post with no demand is closed
                        yield Demand(
                            shifts=Pick.of(shift.code),
                            days=Days.parse(days + suffix),
                            min=least or None,
                            target=usual,
                        )


def _rules(grid: Grid, shifts: Iterable[Shift], values: Mapping[str, str]) -> Iterable[Rule]:
    """Limits that the grid itself keeps, so that a better plan is never a harsher one."""
    spans = {shift.code: span(shift) for shift in shifts}
    plans = [[spans.get(values[cell]) for cell in line.cells] for line in grid.people]
    rests = [(DAY + b[0] - a[1]) / 60 for plan in plans for a, b in pairwise(plan) if a and b]
    if (rest := min([USUAL_REST, *rests])) >= 1:
        yield Rule(rule="Minimum rest", min=int(rest))
    if runs := [len(list(run)) for plan in plans for worked, run in groupby(plan, bool) if worked]:
        yield Rule(rule="In a row", shifts=Pick.of(WORK), max=max(runs))


def draft(grid: Grid, meanings: Iterable[Meaning] | None = None) -> Loaded:
    """A new problem from nothing but the grid: Staff, Shifts, Demand and leave. The grid is its plan."""
    if not grid.people:
        raise InputError.saying(_("no row of this grid is a person. Choose at least one."))
    kind: Literal["roster", "posts"] = "posts" if grid.periods_per_day == 2 else "roster"
    problem = RosterProblem(
        kind=kind, name=grid.sheet, start=grid.start, end=grid.dates[-1], language=current()
    )
    meanings = list(meanings or ())
    shifts, values = new_shifts(problem, grid, answers_for(problem, grid, meanings))
    hours = {s.code: Interval(s.start or 0, s.end or 0).minutes / 60 for s in shifts}

    def weekly(line: Line) -> float | None:
        """The hours worked, over the weeks that were not leave."""
        plan = [values[cell] for cell in line.cells]
        weeks = (len(plan) - plan.count(LEAVE)) / 7
        worked = sum(hours.get(value, 0) for value in plan)
        return min(round(worked / weeks), 168) if kind == "roster" and worked and weeks >= 5 / 7 else None

    staff = tuple(Person(name=line.name, hours_per_week=weekly(line)) for line in grid.people)
    problem = problem.replace(staff=staff, shifts=shifts, demand=tuple(_demand(grid, shifts, values)))
    if kind == "roster":
        problem = problem.replace(rules=tuple(_rules(grid, shifts, values)))
    loaded = use_grid(problem, grid, "plan", meanings)
    message = _(
        "Hours per week, Demand and Rules are estimated from the grid. Check them, and add what is missing."
    )
    return Loaded(loaded.problem, loaded.plan, (Fault(text=message, blocking=False), *loaded.remarks))


def draft_next(grid: Grid, meanings: Iterable[Meaning] | None = None) -> Loaded:
    """The period that follows the grid, still to be solved. The grid is its History."""
    drafted = draft(grid, meanings)
    problem = next_period(cast(RosterProblem, drafted.problem), cast(Roster, drafted.plan))
    if named_months([problem.name])[0]:  # a sheet called January is no name for February
        problem = problem.replace(name="")
    message = _("This plan runs {period}, and your grid is its History. Add the leave and the wishes.")
    said = Fault(text=message.format(period=wording.span(problem.start, problem.end)), blocking=False)
    return Loaded(problem, None, (said, *(fault for fault in drafted.remarks if fault.table != "requests")))
