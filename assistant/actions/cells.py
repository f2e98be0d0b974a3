"""Changing the cells of a roster by hand."""

from datetime import date
from itertools import product
from typing import ClassVar, Literal

from assistant.actions import grid
from assistant.actions.base import Action, Asked, State, roster_only, when
from assistant.actions.grid import Half
from assistant.actions.people import Away
from assistant.actions.pins import pinning, pins_following
from assistant.actions.requests import Place, is_leave, without
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem
from planning.roster.absences import absences_of
from planning.roster.frame import frame_of
from planning.roster.model import Request, RosterProblem
from planning.selectors.pick import LEAVE


class SetCell(Action):
    """Put a shift, "Leave" or "" (off) in one cell or a run of them. Leave is entered in Requests too."""

    chosen: ClassVar[bool] = True
    action: Literal["set cell"] = "set cell"
    person: str
    day: date
    value: str
    last: date | None = None
    half: Half = None
    pin: bool = False
    repin: bool = True  # a pin follows the cell; otherwise it stays, and the audit holds it against it

    def cells(self, problem: RosterProblem) -> list[Place]:
        name = grid.person(problem, self.person)
        return [(name, period) for period in grid.periods(problem, self.day, self.last, self.half)]

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        return Asked(cells=self.cells(roster_only(problem)), pins=self.value != LEAVE)

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        problem = roster_only(problem)
        name, value = grid.person(problem, self.person), grid.cell_value(problem, self.value)
        if value == LEAVE:
            away = Away(people=(name,), first=self.day, last=self.last, half=self.half)
            return away.apply(problem, grid.fitted(problem, plan))
        cells = dict.fromkeys(self.cells(problem), value)
        frame = frame_of(problem)

        def fills(row: Request, cell: Place) -> bool:
            """Half a day's absence stands beside the cell of a shift roster, and stays."""
            return is_leave(row, cell) and not frame.halves(row, [cell[1]])

        plan, problem = grid.written(grid.fitted(problem, plan), cells), without(problem, cells, fills)
        if self.pin:
            return pinning(problem, cells), plan
        return pins_following(problem, cells) if self.repin else problem, plan

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        value = grid.cell_value(roster_only(problem), self.value)
        wordings = {"": _("{name} is off {when}"), LEAVE: _("{name} is on leave {when}")}
        text = wordings.get(value, _("{name} works {shift} {when}")).format(
            name=self.person, shift=value, when=when(self.day, self.last, self.half)
        )
        return _("{change}, pinned").format(change=text) if self.pin and value != LEAVE else text


class Swap(Action):
    """Exchange two people's cells. An absence is not for exchange: those days stay as they are."""

    chosen: ClassVar[bool] = True
    action: Literal["swap"] = "swap"
    person: str
    other: str
    day: date
    last: date | None = None
    half: Half = None
    repin: bool = True  # as in SetCell

    def asked(self, problem: Problem, plan: Plan | None) -> Asked:
        problem = roster_only(problem)
        people = (grid.person(problem, name) for name in (self.person, self.other))
        return Asked(
            cells=set(product(people, grid.periods(problem, self.day, self.last, self.half))), pins=True
        )

    def apply(self, problem: Problem, plan: Plan | None) -> State:
        problem = roster_only(problem)
        one, other = grid.person(problem, self.person), grid.person(problem, self.other)
        if one == other:
            raise InputError.saying(_("a swap takes two different people. Choose another."))
        roster = grid.fitted(problem, plan)
        periods = grid.periods(problem, self.day, self.last, self.half)
        cells: dict[tuple[str, int], str] = {}
        for period in periods:
            mine, theirs = roster.rows[one][period], roster.rows[other][period]
            if LEAVE not in (mine, theirs):
                cells |= {(one, period): theirs, (other, period): mine}
        if not cells:
            name, frame = one if roster.rows[one][periods[0]] == LEAVE else other, frame_of(problem)
            text = (
                _("{name} is on leave {when}, so there is nothing to swap.")
                if absences_of(frame).kind(frame.people.index(name), periods[0]) == LEAVE
                else _("{name} is away {when}, so there is nothing to swap.")
            )
            raise InputError.saying(text.format(name=name, when=when(self.day, self.last, self.half)))
        return pins_following(problem, cells) if self.repin else problem, grid.written(roster, cells)

    def sentence(self, problem: Problem, plan: Plan | None = None) -> str:
        return _("{name} and {other} swap {when}").format(
            name=self.person, other=self.other, when=when(self.day, self.last, self.half)
        )
