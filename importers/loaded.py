"""What reading gives, and the checks that every reading ends with."""

from collections.abc import Iterable
from dataclasses import dataclass

from importers import limits
from planning.faults import Fault, InputError
from planning.language import _
from planning.problem import Plan, Problem


@dataclass(frozen=True)
class Loaded:
    problem: Problem
    plan: Plan | None = None
    remarks: tuple[Fault, ...] = ()


def remarks_of(faults: Iterable[Fault]) -> tuple[Fault, ...]:
    """The faults, if none of them blocks. Otherwise they are raised, those that block first."""
    listed = sorted(dict.fromkeys(faults), key=lambda fault: not fault.blocking)
    if len(listed) > limits.FAULTS:
        message = _("{count} more are not shown. Mend these first.").format(count=len(listed) - limits.FAULTS)
        listed[limits.FAULTS :] = [Fault(text=message, blocking=listed[limits.FAULTS].blocking)]
    if listed and listed[0].blocking:
        raise InputError(listed)
    return tuple(listed)
