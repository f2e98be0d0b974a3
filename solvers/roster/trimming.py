"""Taking out shifts that nothing asks for, so that whoever is not needed shows as free."""

import time

from planning.findings import better
from planning.roster.openings import Slot, slots
from planning.roster.rules.cover import staffed
from solvers.roster.best import Best

MOST_SECONDS = 0.4


def trim(best: Best) -> None:
    """Try each shift that is beyond every demand on it, of people whom no contract holds to it."""
    frame, choices = best.lowered.frame, best.lowered.choices
    if frame.problem.anchor or not best.legal:
        return
    until = time.monotonic() + MOST_SECONDS
    days: dict[int, list[Slot]] = {}
    for slot in slots(frame):
        for period, _mask in slot.cells:
            days.setdefault(period, []).append(slot)
    grid = [list(row) for row in best.grid]
    for period in range(frame.periods):
        lines = [row + past for row, past in zip(grid, frame.past, strict=True)]
        for person, row in enumerate(grid):
            if best.run.iterations is None and time.monotonic() > until:
                return
            value = row[period]
            if (
                value >= frame.OFF
                or frame.staff[person].hours_per_week
                or not choices[person][period] >> frame.OFF & 1
            ):
                continue
            here = (s for s in days.get(period, ()) if dict(s.cells)[period] >> value & 1)
            crews = (
                (staffed(frame, lines, slot), max(slot.row.min or 0, slot.row.target or 0)) for slot in here
            )
            if any(person in crew and len(crew) <= wanted for crew, wanted in crews):
                continue
            row[period] = frame.OFF
            if better(best.penalties, penalties := best.score(grid)):
                row[period] = value
            else:
                lines[person][period] = frame.OFF
                best.offer([list(row) for row in grid], penalties)
