"""The checks on a row of Staff, Shifts, Demand, Requests or Balances."""

from collections.abc import Iterable, Iterator

from planning import wording
from planning.language import _
from planning.objectives import BUILT_IN
from planning.roster.model import Balance, Demand, Person, Request, Shift
from planning.roster.shifts import DAY, span
from planning.roster.validation.known import MEASURES, Known, Slip, ordered
from planning.selectors.names import Names
from planning.selectors.pick import ALL, ANY, EACH, KEYWORDS, LEAVE, OFF, WORK
from planning.validation import suggestion


def _own_names(field: str, name: str, groups: Iterable[str], taken: Names) -> Iterator[Slip]:
    if not name.strip():
        yield Slip(field, _("this row has no name or code. Give it one."))
    for place, word in ((field, name), *(("groups", group) for group in groups)):
        if word in KEYWORDS:
            text = _("'{text}' already has a meaning in Wardplan. Choose another name, or delete it.")
            yield Slip(place, text.format(text=word))
        elif place == "groups" and word in taken and word != name:
            yield Slip(
                place,
                _("'{text}' is the name of a row as well as a group. Rename the group.").format(text=word),
            )


def check_person(known: Known, row: Person) -> Iterator[Slip]:
    yield from _own_names("name", row.name, row.groups, known.names)
    yield from known.what("can_work", [row.can_work], OFF, LEAVE)
    yield from known.what("in_training", [row.in_training])
    if (row.hours_per_week or 0) > 168:
        yield Slip("hours_per_week", _("a week has only 168 hours. Write the hours of one week."))
    elif 0 < (row.hours_per_week or 0) <= 1:
        text = _("this looks like a share of full time. Write hours, such as 28.")
        yield Slip("hours_per_week", text, False)


def check_shift(known: Known, row: Shift) -> Iterator[Slip]:
    yield from _own_names("code", row.code, row.groups, known.codes)
    if known.problem.kind == "posts":
        return
    start, end = span(row)
    if row.start is None and row.end is not None:
        yield Slip("start", _("this shift has an End but no Start. Fill it in."))
    elif row.start is None or (row.end is None and row.paid_hours is None):
        text = _("this shift lacks its times, and is taken to run {start}-{end}. Fill in Start and End.")
        yield Slip("end", text.format(start=wording.clock(start), end=wording.clock(end % DAY)), False)
    if (row.paid_hours or 0) > 72:
        yield Slip("paid_hours", _("no shift is that long. Write hours, not minutes."))


def check_demand(known: Known, row: Demand) -> Iterator[Slip]:
    yield from known.what("shifts", [row.shifts], EACH, OFF, LEAVE)
    yield from known.who("who", row.who.items, known.people, ALL, ANY)
    yield from known.days(row.days)
    yield from ordered(row, "min", "target", "max")
    if row.min is None and row.target is None and row.max is None:
        yield Slip("min", _("this row has no Min, Target or Max, so it asks for no one."), False)


def check_request(known: Known, row: Request) -> Iterator[Slip]:
    yield from known.who("who", row.who.items, known.people, ALL, ANY)
    yield from known.what("shifts", [row.shifts], OFF, LEAVE)
    yield from known.days(row.days)
    yield from ordered(row, "min", "max")
    repeats = row.days or row.request == "Leave window" or row.first is None
    first = row.first or min(known.problem.start, row.last or known.problem.start)
    last = row.last or (max(known.problem.end, first) if repeats else first)
    if last < first:
        yield Slip("last", _("To is before From. Correct one of the two dates."))
    elif last < known.problem.start or first > known.problem.end:
        yield known.outside(
            "first" if row.first else "last", " - ".join(dict.fromkeys(map(str, (first, last))))
        )
    if row.request == "Leave window" and row.min is None and row.max is None:
        yield Slip("min", _("a leave window needs the number of days to take. Fill in Min or Max."))
    if row.request.startswith("Leave") and set(row.shifts.items) - {ALL, ANY, WORK, OFF, LEAVE}:
        text = _("leave is for all shifts, so this cell is not used. To ban one shift, use Unavailable.")
        yield Slip("shifts", text, False)


def check_balance(known: Known, row: Balance) -> Iterator[Slip]:
    yield from known.who("name", [row.name], known.names)
    if row.measure not in (*MEASURES, *BUILT_IN) and (hint := suggestion(row.measure, MEASURES, sure=True)):
        yield Slip("measure", _("'{text}' cannot be measured.").format(text=row.measure) + hint)
