"""When a shift is worked, and what it is worth."""

from planning.roster.model import Shift
from planning.text import fold

DAY = 1440
_NIGHT = (0, 300)  # a shift that holds three of these five hours is a night
_NIGHT_GROUPS = {"night", "nights", "nuit", "nuits"}


def span(shift: Shift) -> tuple[int, int]:
    """Start and end, in minutes from the midnight that opens the shift's date. With no times, from 08:00."""
    start = 480 if shift.start is None else shift.start
    if shift.end is None:
        return start, start + round(60 * (8 if shift.paid_hours is None else shift.paid_hours))
    return start, start + ((shift.end - start) % DAY or DAY)


def is_night(shift: Shift) -> bool:
    if _NIGHT_GROUPS & set(map(fold, shift.groups)):
        return True
    start, end = span(shift)
    held = sum(max(min(end, day + _NIGHT[1]) - max(start, day + _NIGHT[0]), 0) for day in (0, DAY))
    return shift.start is not None and held >= 180
