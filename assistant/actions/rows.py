"""Adding, changing and removing the rows of any input table."""

from collections.abc import Sequence
from typing import Literal

from assistant.actions import names
from assistant.actions.base import Action, State
from assistant.actions.sentences import TABLES, row_sentence
from planning.faults import InputError
from planning.language import _, current
from planning.objectives import Priority
from planning.problem import Plan, Problem
from planning.roster import model as roster
from planning.rows import Row
from planning.timetable import model as timetable
from templates.context import Context
from templates.sheets import TEMPLATES, sheets_of
from templates.values import brief

RosterRow = roster.Person | roster.Shift | roster.Demand | roster.Request | roster.Rule | roster.Balance
TimetableRow = (
    timetable.Resource
    | timetable.Absence
    | timetable.Appointment
    | timetable.Task
    | timetable.Wish
    | timetable.Pin
)
AnyRow = RosterRow | TimetableRow | Priority


def _table(problem: Problem, row: Row) -> tuple[str, tuple[Row, ...]]:
    """The field that holds rows like this one, and what it holds now."""
    field = TABLES[type(row)]
    other_shape = TimetableRow if isinstance(problem, roster.RosterProblem) else RosterRow
    if isinstance(row, other_shape) or all(sheet.table != field for sheet in TEMPLATES[problem.kind].sheets):
        raise InputError.saying(_("this kind of plan has no such table."))
    return field, getattr(problem, field)


def _require(row: Row, rows: Sequence[Row]) -> None:
    if row.content() not in (other.content() for other in rows):
        raise InputError.saying(_("that row is no longer in the plan. Look at the table again."))


def _changed_cells(old: Row, new: Row, problem: Problem) -> list[str]:
    context = Context.of(problem, current())
    return [
        (_("{column}: {new} instead of {old}") if was else _("{column}: {new}")).format(
            column=column.name(context.language), new=now or _("nothing"), old=was
        )
        for sheet in sheets_of(problem)
        if sheet.row is type(old) is type(new)
        for column in sheet.columns
        if (was := brief(column.write(old, context))) != (now := brief(column.write(new, context)))
    ]


def _sheet(problem: Problem, table: Row | str) -> str:
    return TEMPLATES[problem.kind].sheet(table if isinstance(table, str) else TABLES[type(table)]).name()


class AddRow(Action):
    """Add a row to the table that holds its kind."""

    action: Literal["add row"] = "add row"
    row: AnyRow

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        field, rows = _table(problem, self.row)
        if self.row.content() in (row.content() for row in rows):
            raise InputError.saying(
                _("{sheet} already has this row.").format(sheet=_sheet(problem, self.row))
            )
        return problem.replace(**{field: (*rows, self.row)}), plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Add to {sheet}: {row}").format(
            sheet=_sheet(problem, self.row), row=row_sentence(self.row, problem)
        )


class ChangeRow(Action):
    """Put `new` in the place of `old`. A new name, code or ID is carried wherever the old one was used."""

    action: Literal["change row"] = "change row"
    old: AnyRow
    new: AnyRow

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        field, rows = _table(problem, self.old)
        _require(self.old, rows)
        if type(self.new) is not type(self.old):
            raise InputError.saying(_("a row cannot move to another table. Remove it, and add a new one."))
        changed = tuple(
            self.new.replace(origin=row.origin, extra=self.new.extra or row.extra)
            if row.content() == self.old.content()
            else row
            for row in rows
        )
        return names.renamed(problem.replace(**{field: changed}), plan, self.old, self.new)

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        row = row_sentence(self.new, problem)
        if row == row_sentence(self.old, problem) and (cells := _changed_cells(self.old, self.new, problem)):
            row += f" ({'; '.join(cells)})"
        return _("Change in {sheet}: {row}").format(sheet=_sheet(problem, self.new), row=row)


class RemoveRow(Action):
    """Remove a row and its repeats. A person takes their own requests, absences and balances along."""

    action: Literal["remove row"] = "remove row"
    row: AnyRow

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        field, rows = _table(problem, self.row)
        _require(self.row, rows)
        kept = tuple(row for row in rows if row.content() != self.row.content())
        return names.forgotten(problem.replace(**{field: kept}), self.row), plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Remove from {sheet}: {row}").format(
            sheet=_sheet(problem, self.row), row=row_sentence(self.row, problem)
        )


class ReplaceTable(Action):
    """Save an edited table. `table` is the problem's field, such as "staff"."""

    action: Literal["replace table"] = "replace table"
    table: str
    rows: tuple[AnyRow, ...]

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        fields = {sheet.table for sheet in TEMPLATES[problem.kind].sheets}
        if self.table not in fields or any(_table(problem, row)[0] != self.table for row in self.rows):
            raise InputError.saying(_("this kind of plan has no such table."))
        renames, removed = names.compare(getattr(problem, self.table), self.rows)
        problem = problem.replace(**{self.table: self.rows})
        for old, new in renames:
            problem, plan = names.renamed(problem, plan, old, new)
        for row in removed:
            problem = names.forgotten(problem, row)
        return problem, plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("Edit {sheet}").format(sheet=_sheet(problem, self.table))
