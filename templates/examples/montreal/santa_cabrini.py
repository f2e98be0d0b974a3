"""The emergency doctors of Santa-Cabrini (section 6.1.6). The most available get their hours first."""

from collections.abc import Iterator
from datetime import timedelta

from planning.language import _
from planning.objectives import CONTRACT_HOURS, FAIRNESS, MINIMUM_COVER, TARGET_COVER, WISHES
from planning.roster.model import Request, RosterProblem, Rule
from planning.selectors import Pick
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, ranked, request, rule, shift

WEEKEND = "A > B; B > A; C > D; D > C; E > E; F|Off > F|Off"
# For each group, from the most available: its size, the hours wanted a week, and the most allowed in one.
GROUPS = ((7, 24, 40), (10, 18, 32), (6, 12, 24))
AWAY = (("Mon", "Tue", "Wed", "Thu", "Fri"), ("Mon, Tue", "Wed, Thu", "Thu, Fri"), ("Mon-Wed", "Wed-Fri"))


def _group(index: int) -> str:
    return _("group {number}").format(number=index + 1)


def santa_cabrini() -> RosterProblem:
    day, evening, trauma, cubicles = _("day"), _("evening"), _("trauma"), _("cubicles")
    who = names(23)
    groups = [index for index, (size, _wanted, _most) in enumerate(GROUPS) for _place in range(size)]
    return RosterProblem(
        name=_("Santa-Cabrini emergency doctors"),
        start=MONDAY,
        end=MONDAY + timedelta(27),
        staff=tuple(
            person(name, "senior" if n % 3 else "junior", _group(group), hours_per_week=GROUPS[group][1])
            for n, (name, group) in enumerate(zip(who, groups, strict=True))
        ),
        shifts=(
            shift("A", _("Day, trauma"), "08:00-16:00", day, trauma),
            shift("B", _("Day, cubicles"), "08:00-16:00", day, cubicles),
            shift("C", _("Evening, trauma"), "16:00-24:00", evening, trauma),
            shift("D", _("Evening, cubicles"), "16:00-24:00", evening, cubicles),
            shift("E", _("Night"), "24:00-08:00", _("night"), trauma),
            shift("F", _("Late day"), "10:00-18:00", day, cubicles),
            shift("G", _("Late evening"), "18:00-01:00", evening, cubicles),
            shift("H", _("Early day"), "06:00-14:00", day, cubicles),
        ),
        demand=(
            *(demand(code, min=1, max=1) for code in "ABCDE"),
            demand("F", target=1, max=1),
            *(demand(code, "Mon-Fri", target=1, max=1) for code in "GH"),  # no weekend pattern has them
        ),
        requests=tuple(_requests(who, groups)),
        rules=tuple(_rules(who)),
        priorities=ranked(
            MINIMUM_COVER, TARGET_COVER, (_("Hours wanted"), WISHES), FAIRNESS, off=[CONTRACT_HOURS]
        ),
    )


def _requests(who: list[str], groups: list[int]) -> Iterator[Request]:
    for n, (name, group) in enumerate(zip(who, groups, strict=True)):
        if n >= 2:
            yield request(name, "Unavailable", days=AWAY[group][n % len(AWAY[group])])
    for n, name in enumerate(who[::3]):
        yield request(name, "Avoids", MONDAY + timedelta(5 + 7 * (n % 4)), 2, weight=4)
    for n, name in enumerate(who[2:7]):
        yield request(name, "Prefers", MONDAY + timedelta(8 + n), shifts=_("day"), weight=4)


def _rules(who: list[str]) -> Iterator[Rule]:
    day, evening = _("day"), _("evening")
    for index, (_size, wanted, most) in enumerate(GROUPS):
        group, weight = _group(index), len(GROUPS) - index
        yield rule("Hours", who=group, max=most, per="Week")
        yield rule(
            "Hours", who=group, min=wanted, per="Average week", objective=_("Hours wanted"), weight=weight
        )
    exceptions = tuple(who[:2])
    yield rule("Only patterns", days="Sat", pattern=WEEKEND)
    yield rule("Never", pattern=f"{evening} > {day}; E > {day}|{evening}")
    yield rule("In a row", who=Pick(exclude=exceptions), shifts="Work", max=4)
    yield rule("Weekends", max=1, per="Any 3 weeks")
    yield rule("Count", shifts="Work", days="Weekend", max=4)
    yield rule("Count", who=Pick(exclude=exceptions), shifts="E", max=2)
    yield rule("Count", who=Pick(exceptions), shifts="E", max=6)
    yield rule("Rest after", who=Pick(exceptions), shifts="E", pattern="E > E > E", min=3)
    yield rule("Fair", measure="Hours", objective=FAIRNESS, weight=0.1)
