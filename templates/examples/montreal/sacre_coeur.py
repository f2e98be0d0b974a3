"""The emergency doctors of Sacré-Coeur (section 6.1.5): too few for the demand, so some shifts stay open.

Two invented holidays, a Friday and a Monday, bring in the patterns that the thesis left out.
"""

from collections.abc import Iterator
from datetime import timedelta

from planning.language import _
from planning.objectives import CONTRACT_HOURS, FAIRNESS, MINIMUM_COVER, TARGET_COVER, WISHES
from planning.roster.model import RosterProblem, Rule
from planning.selectors import Pick, Weekend
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, ranked, request, rule, shift

# Table 6.17, from Friday to Monday.
_OTHER = "not 16|16T|N"
ORDINARY = (
    "16 > 16T > 16 > Off; 16T > 16 > 16T > Off; N > N > N > Off; "
    f"{_OTHER} > 8 > 10 > Off; {_OTHER} > 10 > 8 > Off; {_OTHER} > 18 > 18 > Off; {_OTHER} > Off > Off > Any"
)
HOLIDAY_FRIDAY = (
    "16 > 16T > 16 > Off; 16T > 16 > 16T > Off; N > N > N > Off; "
    "10 > 8 > 10 > Off; 8 > 10 > 8 > Off; 18 > 18 > 18 > Off; Off > Off > Off > Any"
)
HOLIDAY_MONDAY = (
    "Any > 16T > 16 > 16T; Any > 16 > 16T > 16; Any > N > N > N; "
    "Any > 8 > 10 > 8; Any > 10 > 8 > 10; Any > 18 > 18 > 18; Any > Off > Off > Off"
)


def sacre_coeur() -> RosterProblem:
    day, evening, trauma, cubicles = _("day"), _("evening"), _("trauma"), _("cubicles")
    who = names(18)
    staff = [person(name, "junior" if n < 7 else "senior", hours_per_week=22) for n, name in enumerate(who)]
    staff[15:] = [person(name, "senior", _("occasional"), hours_per_week=10) for name in who[15:]]
    weekly = zip(who[5:10], ("Tue", "Wed", "Thu", "Tue", "Wed"), strict=True)
    return RosterProblem(
        name=_("Sacré-Coeur emergency doctors"),
        start=MONDAY,
        end=MONDAY + timedelta(27),
        holiday_dates=(MONDAY + timedelta(11), MONDAY + timedelta(21)),
        week_starts=6,  # or shift 18 on both days of a weekend would break its limit of one a week
        weekend=Weekend.parse("Fri 16:00-Sun"),
        staff=tuple(staff),
        shifts=(
            shift("8", _("Day, trauma"), "08:00-16:00", day, trauma),
            shift("10", _("Long day, cubicles"), "08:00-18:00", day, cubicles),
            shift("8T", _("Day, cubicles"), "08:00-16:00", day, cubicles),
            shift("SS", _("Follow-up care"), "08:00-16:00", day, paid=4),
            shift("16", _("Evening, trauma"), "16:00-24:00", evening, trauma),
            shift("16T", _("Evening, cubicles"), "16:00-24:00", evening, cubicles),
            shift("C", _("Teaching"), "16:00-24:00", evening, cubicles),
            shift("18", _("Short evening"), "18:00-22:00", evening, cubicles),
            shift("N", _("Night"), "24:00-08:00", _("night"), trauma),
        ),
        demand=(
            *(demand(code, min=1, max=1) for code in ("8", "10", "16", "18", "N")),
            demand("16T", "not Wed", min=1, max=1),
            demand("16T", "Wed", max=0),
            demand("C", "Wed", min=1, max=1),
            demand("C", "not Wed", max=0),
            demand("8T", "Mon-Fri, not Holiday", min=1, max=1),
            demand("8T", "Sat, Sun, Holiday", max=0),
            demand("SS", "Mon, Wed, Fri, not Holiday", min=1, max=1),
            demand("SS", "Tue, Thu, Sat, Sun, Holiday", max=0),
        ),
        requests=(
            *(request(name, "Unavailable", days=weekday) for name, weekday in weekly),
            request(who[15], "Unavailable", days="Mon-Wed"),
            request(who[16], "Unavailable", days="Tue-Thu"),
            request(who[17], "Unavailable", MONDAY + timedelta(14), 14),
            request(who[13], "Leave", MONDAY + timedelta(7), 7),
            request(who[14], "Leave", MONDAY, 16),
        ),
        rules=(*_workload(who), *_sequences(who), *_balance()),
        priorities=ranked(
            MINIMUM_COVER, FAIRNESS, _("Mix of shifts"), off=(CONTRACT_HOURS, WISHES, TARGET_COVER)
        ),
    )


def _workload(who: list[str]) -> Iterator[Rule]:
    occasional = _("occasional")
    yield rule("Hours", who=f"not {occasional}", min=64, max=120)
    yield rule("Hours", who=occasional, min=16, max=56)
    yield rule("Hours", max=36, per="Week")
    yield rule("Weekends in a row", who="junior", shifts="Work", max=1)
    yield rule("Weekends", who="senior", max=1)
    yield rule("Weekends", who=Pick.of(who[14]), min=1)  # more than 14 days of leave
    yield rule("Count", shifts="Work", days="Weekend", max=5)
    yield rule("Count", shifts="N", max=3)
    yield rule("Count", shifts="C", max=1)
    yield rule("Count", shifts="18", max=4)
    yield rule("Count", shifts="18", days="not Holiday", max=1, per="Week")
    yield rule("Count", shifts="SS", max=2, per="Week")


def _sequences(who: list[str]) -> Iterator[Rule]:
    day, evening, trauma = _("day"), _("evening"), _("trauma")
    yield rule("Only patterns", days="Fri", pattern=ORDINARY)
    yield rule("Only patterns", days="Fri and Holiday", pattern=HOLIDAY_FRIDAY)
    yield rule("Only patterns", days="Fri and Holiday-3, not Holiday", pattern=HOLIDAY_MONDAY)
    yield rule("Never", pattern=f"{evening} > {day}; N > {day}|{evening}")
    yield rule("Never", pattern=f"Leave > {trauma}; Leave > Any > {trauma}")
    yield rule("In a row", shifts="Work", max=4)
    yield rule("In a row", shifts="N", min=3, max=3)
    yield rule("In a row", shifts="not N", min=14)
    yield rule("Rest after", who=Pick.of(*who[0:3]), shifts="N", min=2)
    yield rule("Rest after", who=Pick.of(*who[8:11]), shifts="N", pattern="N > N > N", min=3)


def _balance() -> Iterator[Rule]:
    """Days are 43 % of the unit's shifts, and cubicles 52 %."""
    yield rule("Share", shifts=_("day"), min=30, max=55, objective=_("Mix of shifts"))
    yield rule("Share", shifts=_("cubicles"), min=40, max=65, objective=_("Mix of shifts"))
    for code in ("18", "SS", "C"):
        yield rule("Fair", shifts=code, measure="Shifts", objective=FAIRNESS)
    yield rule("Fair", measure="Hours", objective=FAIRNESS, weight=0.1)
