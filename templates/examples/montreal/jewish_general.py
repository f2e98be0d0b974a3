"""The emergency doctors of the Jewish General (section 6.1.7): 13 weeks, and nearly every rule is soft."""

from collections.abc import Iterator
from datetime import timedelta
from itertools import pairwise

from planning.language import _
from planning.objectives import CONTRACT_HOURS, FAIRNESS, MINIMUM_COVER, TARGET_COVER, WISHES
from planning.roster.model import RosterProblem, Rule
from planning.selectors import Pick
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, ranked, request, rule, shift

WEEKS = 13
# By shifts a week: the doctors on that contract, and their nights and weekend shifts in the plan.
CONTRACTS = {3: (6, 6, 8), 2: (12, 4, 6), 1: (4, 2, 3)}


def _contract(shifts: int) -> str:
    return _("{count} a week").format(count=shifts)


def jewish_general() -> RosterProblem:
    day, midday, evening, night = _("day"), _("midday"), _("evening"), _("night")
    weekday, weekend = _("weekday shifts"), _("weekend shifts")
    who = names(22)
    loads = [shifts for shifts, (size, _nights, _weekend) in CONTRACTS.items() for _place in range(size)]
    return RosterProblem(
        name=_("Jewish General emergency doctors"),
        start=MONDAY,
        end=MONDAY + timedelta(7 * WEEKS - 1),
        staff=tuple(
            person(name, _contract(load), hours_per_week=8 * load)
            for name, load in zip(who, loads, strict=True)
        ),
        shifts=(
            shift("D1", _("Long day"), "08:00-17:00", day, weekday),
            shift("D2", _("Day"), "08:00-16:00", day, weekday),
            shift("S", _("Short day"), "08:00-12:00", day, weekday),
            shift("FT", _("Fast track"), "08:00-16:00", day, weekday),
            shift("P", _("Afternoon shift"), "12:00-20:00", midday, weekday),
            shift("E1", _("Short evening"), "16:00-23:00", evening, weekday),
            shift("E2", _("Evening"), "16:00-24:00", evening, weekday),
            shift("NT", _("Night"), "23:00-08:00", night, weekday),
            *(shift(code, _("Weekend day"), "08:00-16:00", day, weekend) for code in ("X1", "X2")),
            *(shift(code, _("Weekend evening"), "16:00-24:00", evening, weekend) for code in ("Y1", "Y2")),
            shift("Z", _("Weekend night"), "24:00-08:00", night, weekend),
        ),
        demand=(
            *(demand(code, "Mon-Fri", min=1, max=1) for code in ("D1", "S", "FT", "P", "E1", "E2", "NT")),
            demand("D2", "Mon", min=1, max=1),
            demand("D2", "Tue-Fri", max=0),
            *(demand(code, "Weekend", min=1, max=1) for code in ("X1", "X2", "Y1", "Y2", "Z")),
            demand(weekday, "Weekend", max=0),
            demand(weekend, "Mon-Fri", max=0),
        ),
        requests=tuple(
            request(name, "Leave", MONDAY + timedelta(7 * week), 5) for week, name in enumerate(who[::2], 1)
        ),
        rules=(*_contracts(), *_comfort(who)),
        priorities=ranked(MINIMUM_COVER, _("Comfort"), FAIRNESS, off=(CONTRACT_HOURS, WISHES, TARGET_COVER)),
    )


def _contracts() -> Iterator[Rule]:
    yield rule("Minimum rest", min=11)
    for shifts, (_size, nights, weekend) in CONTRACTS.items():
        group = _contract(shifts)
        yield rule("Count", who=group, shifts="Work", min=(WEEKS - 1) * shifts, max=(WEEKS + 1) * shifts)
        yield rule("Count", who=group, shifts=_("night"), min=nights - 1, max=nights + 1)
        yield rule("Count", who=group, shifts="Work", days="Weekend", min=weekend - 1, max=weekend + 1)


def _comfort(who: list[str]) -> Iterator[Rule]:
    """Each doctor has chosen one of the four ways to order shifts."""
    kinds = day, midday, evening, night = _("day"), _("midday"), _("evening"), _("night")
    others = f"{day}|{midday}|{evening}"
    unmixed = "; ".join(f"{kind} > Off; Off > {kind}" for kind in kinds)
    forward = "; ".join(f"{first} > {second}" for first, second in pairwise(kinds))
    rotation = "; ".join(
        f"{first} > Off > {first}; {first} > Off > {second}; Off > {first} > Off"
        for first, second in pairwise([*kinds, day])
    )
    rows = (
        rule("Never", who=Pick.of(*who[0::4]), pattern=f"{night} > {others}; {others} > {night}"),
        rule("Block order", who=Pick.of(*who[1::4]), pattern=unmixed),
        rule("Block order", who=Pick.of(*who[2::4]), pattern=f"{unmixed}; {forward}"),
        rule("Block order", who=Pick.of(*who[3::4]), pattern=rotation),
        rule("Whole weekends", who=Pick.of(*who[:16])),
        rule("Weekends in a row", who=Pick.of(*who[::2]), shifts="Work", max=1),
        rule("In a row", shifts="Work", min=2, max=4),
        rule("In a row", shifts="Off", min=2),
        rule("In a row", shifts=night, max=3),
        rule("In a row", shifts=f"not {night}", min=14),
        rule("Rest after", shifts=night, min=2),
    )
    return (row.replace(objective=_("Comfort")) for row in rows)
