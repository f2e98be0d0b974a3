"""Every change to a problem or a plan is one of these actions, whether it comes from a click or from chat."""

from collections.abc import Iterable
from functools import cache
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from assistant.actions import diary, grid
from assistant.actions.base import Action, State
from assistant.actions.bookings import Book, Cancel, Move, Unplace
from assistant.actions.cells import SetCell, Swap
from assistant.actions.demand import SetDemand
from assistant.actions.people import Away, Wish
from assistant.actions.pins import Pin, Unpin, pinned_cells
from assistant.actions.plans import TakePlan, TakeWorkbook
from assistant.actions.rows import AddRow, ChangeRow, RemoveRow, ReplaceTable
from assistant.actions.sentences import row_sentence
from assistant.actions.settings import ChangeSettings, CopyPreset, OrderObjectives, SetPriority
from planning.faults import Fault, InputError
from planning.language import _
from planning.problem import Plan, Problem, validate
from planning.roster.model import RosterProblem
from templates.sheets import TEMPLATES

__all__ = [
    "Action",
    "AddRow",
    "AnyAction",
    "Away",
    "Book",
    "Cancel",
    "ChangeRow",
    "ChangeSettings",
    "CopyPreset",
    "Move",
    "OrderObjectives",
    "Pin",
    "RemoveRow",
    "ReplaceTable",
    "SetCell",
    "SetDemand",
    "SetPriority",
    "Swap",
    "TakePlan",
    "TakeWorkbook",
    "Unpin",
    "Unplace",
    "Wish",
    "fitted",
    "from_json",
    "perform",
    "pinned_cells",
    "row_sentence",
    "sentences",
]

_OnPlans = SetCell | Swap | Pin | Unpin | Move | Unplace | TakePlan | TakeWorkbook
_OnRows = Away | Wish | Book | Cancel | AddRow | ChangeRow | RemoveRow | ReplaceTable
_OnSettings = ChangeSettings | SetDemand | SetPriority | OrderObjectives | CopyPreset
AnyAction = Annotated[_OnPlans | _OnRows | _OnSettings, Field(discriminator="action")]


@cache
def _adapter() -> TypeAdapter[Action]:
    return TypeAdapter(AnyAction)


def from_json(text: str | bytes) -> Action:
    """The inverse of `action.model_dump_json()`."""
    return _adapter().validate_json(text)


def fitted(problem: Problem, plan: Plan | None) -> Plan:
    """The plan, less whatever the problem no longer has. With no plan, an empty one."""
    return grid.fitted(problem, plan) if isinstance(problem, RosterProblem) else diary.fitted(problem, plan)


def _placed(fault: Fault, problem: Problem) -> Fault:
    """The fault with the name of its table, which may not be the one that was changed."""
    sheet = next((sheet for sheet in TEMPLATES[problem.kind].sheets if sheet.table == fault.table), None)
    return fault.replace(sheet=sheet.name()) if sheet else fault


def perform(actions: Iterable[Action], problem: Problem, plan: Plan | None) -> State:
    """The problem and plan after these actions. Raises InputError if one fails or leaves unusable rows."""
    for action in actions:
        before = problem
        try:
            problem, plan = action.apply(problem, plan)
        except ValidationError as error:
            text = _("'{value}' does not suit {field}. Choose another value.")
            raise InputError(
                Fault(text=text.format(value=each["input"], field=str(each["loc"][0]).replace("_", " ")))
                for each in error.errors()[:1]
            ) from error
        if problem is not before and (faults := [fault for fault in validate(problem) if fault.blocking]):
            raise InputError(_placed(fault, problem) for fault in faults)
        if plan and isinstance(problem, RosterProblem) and problem.requests != before.requests:
            plan = plan if isinstance(action, TakeWorkbook) else grid.with_leave(problem, plan)
        plan = plan and fitted(problem, plan)
    return problem, plan


def sentences(actions: Iterable[Action], problem: Problem, plan: Plan | None) -> list[str]:
    """What each action does, said as the plan stands when its turn comes. Raises like `perform`."""
    said = []
    for action in actions:
        after = perform([action], problem, plan)
        said.append(action.sentence(problem, plan))
        problem, plan = after
    return said
