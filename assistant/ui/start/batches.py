"""The batches of uploads, held in the server's memory so that a reload finds them."""

from collections.abc import Collection
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # the first page need not wait for it
    from assistant.batch import Batch

KEPT = 8  # finished ones
held: dict[tuple[str, str], "Batch"] = {}  # by owner and token


def make_room() -> None:
    for place in [place for place, batch in held.copy().items() if batch.finished][:-KEPT]:
        held.pop(place, None)


def forget_deleted(owner: str, remaining: Collection[str]) -> None:
    """A batch holds a copy of each result, which must not outlast the plan."""
    for place, batch in held.copy().items():
        if place[0] == owner and batch.finished and set(batch.saved.values()).difference(remaining):
            held.pop(place, None)
