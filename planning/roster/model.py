"""A shift roster or a post rota, row for row as its sheets hold it."""

from datetime import date
from typing import Annotated, ClassVar, Literal

from pydantic import Field, NonNegativeFloat, NonNegativeInt, PositiveFloat

from planning.anchor import Anchor, Repair
from planning.objectives import GRANTED_LEAVE, MUST, ROSTER_OBJECTIVES, Objective, ahead_of, arrange
from planning.rows import Record, Row
from planning.selectors import Days, Interval, Patterns, Per, Pick, Weekend
from planning.selectors.pick import LEAVE
from planning.unit import Unit

Minute = Annotated[int, Field(ge=0, le=1440)]
RequestKind = Literal["Leave", "Unavailable", "Must work", "Prefers", "Avoids", "Leave window"]
Preset = Literal[
    "EU Directive 2003/88", "France, decree 2002-9", "England, resident doctors", "US, ACGME 2017"
]
HALVES = ("AM", "PM")


class Person(Row):
    name: str
    groups: tuple[str, ...] = ()
    hours_per_week: NonNegativeFloat | None = None
    can_work: Pick = Pick()  # empty: everything
    in_training: Pick = Pick()
    seniority: PositiveFloat | None = None
    colour: str = ""  # RRGGBB


class Shift(Row):
    """A shift, or a post. A post has no times: it takes those of the half-day."""

    code: str
    name: str = ""
    start: Minute | None = None  # 1440 is the midnight that ends the shift's date
    end: Minute | None = None
    paid_hours: NonNegativeFloat | None = None
    groups: tuple[str, ...] = ()
    colour: str = ""  # RRGGBB


class Demand(Row):
    """The Shifts cell holds either `shifts` or a clock `interval`."""

    shifts: Pick = Pick()
    interval: Interval | None = None
    who: Pick = Pick()
    days: Days = Days()
    min: NonNegativeInt | None = None
    target: NonNegativeInt | None = None
    max: NonNegativeInt | None = None
    objective: str = ""  # for Min and Target, in place of Minimum cover and Target cover
    under_weight: NonNegativeFloat = 1
    over_weight: NonNegativeFloat = 1


class Request(Row):
    unsaid: ClassVar[frozenset[str]] = Row.unsaid | {"pinned", "instead_of"}
    who: Pick  # the Name column
    request: RequestKind
    first: date | None = None  # From; empty: the whole plan
    last: date | None = None  # To; empty: one day, or to the plan's end if `days` repeats it weekly
    days: Days = Days()
    shifts: Pick = Pick()  # empty: any work
    min: NonNegativeInt | None = None
    max: NonNegativeInt | None = None
    objective: str = ""  # empty: Wishes for Prefers and Avoids, Must for the others
    weight: NonNegativeFloat = 1
    pinned: bool = False  # made by pinning cells, and not asked for by anyone
    instead_of: tuple[
        tuple[date, int, str], ...
    ] = ()  # the shifts that an absence took: date, half-day, code

    @property
    def grants_leave_by_choice(self) -> bool:
        """Whether a solve decides which of its days are leave."""
        if self.request == "Leave":
            return bool(self.objective) or self.min is not None or self.max is not None
        return self.request == "Leave window" or LEAVE in self.shifts.include


class Rule(Row):
    rule: str  # the English name of a class in the catalogue
    who: Pick = Pick()
    shifts: Pick = Pick()
    days: Days = Days()
    min: NonNegativeFloat | None = None
    max: NonNegativeFloat | None = None
    per: Per = Per()
    pattern: Patterns = Patterns()
    measure: str = ""  # Shifts, Hours, Weekends or an objective. Rest after with Min `46 h` has Hours here
    objective: str = MUST
    weight: NonNegativeFloat = 1


class Balance(Row):
    name: str
    measure: str  # Hours, Shifts, Nights, Weekends, Holidays, an objective, or a Fair row's shifts and days
    amount: float  # ahead if positive


class Roster(Record):
    """A plan, or History. Each person has one cell a period from `start`: a code, "Leave", or "" for off."""

    start: date
    rows: dict[str, tuple[str, ...]]


class RosterAnchor(Anchor):
    plan: Roster


class RosterProblem(Unit):
    kind: Literal["roster", "posts"] = "roster"
    weekend: Weekend = Weekend()
    night_before_leave: bool = False
    hours_tolerance: NonNegativeFloat | None = None  # empty: half the longest shift
    preset: Preset | None = None
    half_days: tuple[Interval, Interval] = (Interval(480, 780), Interval(780, 1080))
    staff: tuple[Person, ...] = ()
    shifts: tuple[Shift, ...] = ()
    demand: tuple[Demand, ...] = ()
    requests: tuple[Request, ...] = ()
    rules: tuple[Rule, ...] = ()
    history: Roster | None = None  # someone who is not in it has an unknown past
    balances: tuple[Balance, ...] = ()
    published: Roster | None = None  # the plan that people were given
    anchor: RosterAnchor | None = None

    @property
    def periods_per_day(self) -> int:
        return 2 if self.kind == "posts" else 1

    @property
    def repair(self) -> Repair | None:
        """Set in a replan."""
        return self.anchor.repair if self.anchor else None

    @property
    def objectives(self) -> tuple[Objective, ...]:
        named = [row.objective for table in (self.demand, self.requests, self.rules) for row in table]
        found = arrange(ROSTER_OBJECTIVES, named, self.priorities, self.repair)
        movable = self.repair and any(row.grants_leave_by_choice for row in self.requests)
        return ahead_of(found, GRANTED_LEAVE) if movable else found
