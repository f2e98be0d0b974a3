"""Stretches of time. A span is (start, end) in minutes; a mask is an integer with one bit a slot."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from math import inf

DAY = 1440
Span = tuple[int, int]


def up(minutes: int, step: int) -> int:
    """The slots that it takes to cover so many minutes."""
    return -(-minutes // step)


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with those that touch or overlap joined."""
    found: list[Span] = []
    for start, end in sorted(spans):
        if found and start <= found[-1][1]:
            found[-1] = (found[-1][0], max(end, found[-1][1]))
        elif start < end:
            found.append((start, end))
    return found


def without(spans: Iterable[Span], holes: Iterable[Span]) -> list[Span]:
    left = list(spans)
    for first, last in merged(holes):
        pieces = (piece for a, b in left for piece in ((a, min(b, first)), (max(a, last), b)))
        left = [(a, b) for a, b in pieces if a < b]
    return left


def inside(spans: Sequence[Span], start: int, end: int) -> bool:
    """Whether one of these merged spans holds all the time from start to end."""
    place = bisect_right(spans, (start, inf))
    return place > 0 and max(end, start + 1) <= spans[place - 1][1]


def touches(spans: Sequence[Span], start: int, end: int) -> bool:
    """Whether one of these merged spans holds any of the time from start to end."""
    place = bisect_right(spans, (max(end, start + 1) - 1, inf))
    return place > 0 and start < spans[place - 1][1]


def between(first: int, last: int) -> int:
    """The mask of the slots from first to last, both included."""
    first = max(first, 0)
    return ((1 << (last - first + 1)) - 1) << first if last >= first else 0


def covered(spans: Iterable[Span], step: int) -> int:
    """The slots that lie wholly within the spans."""
    mask = 0
    for start, end in spans:
        mask |= between(up(start, step), end // step - 1)
    return mask


def runs(free: int, length: int) -> int:
    """The slots that begin `length` free slots in a row. All of them (-1) if the length is 0."""
    found, reach = (free if length else -1), 1
    while reach < length:
        jump = min(reach, length - reach)
        found &= found >> jump
        reach += jump
    return found


def each(mask: int) -> Iterator[int]:
    """The slots of a mask, in order."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
