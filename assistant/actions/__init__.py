"""Every change to a problem or a plan is one of these actions, whether it comes from a click or from chat."""

from functools import cache
from typing import Annotated

from pydantic import Field, TypeAdapter

from assistant.actions.base import Action
from assistant.actions.bookings import Book, Cancel, Move, Unplace
from assistant.actions.cells import SetCell, Swap
from assistant.actions.defaults import CopyDefault
from assistant.actions.demand import SetDemand
from assistant.actions.fitting import fitted
from assistant.actions.people import Away, Wish
from assistant.actions.performing import Outcome, outcome, perform, sentences
from assistant.actions.pins import Pin, Unpin, pinned_cells
from assistant.actions.plans import TakePlan, TakeWorkbook
from assistant.actions.rows import AddRow, ChangeRow, RemoveRow, ReplaceTable
from assistant.actions.sentences import row_sentence
from assistant.actions.settings import ChangeSettings, CopyPreset, OrderObjectives, SetPriority

__all__ = [
    "Action",
    "AddRow",
    "AnyAction",
    "Away",
    "Book",
    "Cancel",
    "ChangeRow",
    "ChangeSettings",
    "CopyDefault",
    "CopyPreset",
    "Move",
    "OrderObjectives",
    "Outcome",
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
    "outcome",
    "perform",
    "pinned_cells",
    "row_sentence",
    "sentences",
]

_OnPlans = SetCell | Swap | Pin | Unpin | Move | Unplace | TakePlan | TakeWorkbook
_OnRows = Away | Wish | Book | Cancel | AddRow | ChangeRow | RemoveRow | ReplaceTable
_OnSettings = ChangeSettings | SetDemand | SetPriority | OrderObjectives | CopyPreset | CopyDefault
AnyAction = Annotated[_OnPlans | _OnRows | _OnSettings, Field(discriminator="action")]


@cache
def _adapter() -> TypeAdapter[Action]:
    return TypeAdapter(AnyAction)


def from_json(text: str | bytes) -> Action:
    """The inverse of `action.model_dump_json()`."""
    return _adapter().validate_json(text)
