"""What the rows of a roster get wrong together.

A fault blocks when a row cannot mean what it says. A row that merely has no effect gets a remark.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from planning import wording
from planning.faults import Fault
from planning.language import N_, _, current
from planning.objectives import BUILT_IN
from planning.roster.catalogue import CATALOGUE
from planning.roster.model import Balance, Demand, Person, Request, RosterProblem, Rule, Shift
from planning.roster.shifts import DAY, span
from planning.rows import Row
from planning.selectors import Days, Pick
from planning.selectors.names import Names
from planning.selectors.pick import ALL, ANY, EACH, KEYWORDS, LEAVE, OFF, WORK
from planning.validation import beyond_limits, suggestion, validate_unit

MEASURES = ("Shifts", "Hours", "Weekends", "Nights", "Holidays")
_HINTS = 200  # a near name is looked for this many times
# The headers that messages name, in English and in French.
COLUMNS = {
    "who": ("Who", "Qui"),
    "shifts": ("Shifts", "Horaires"),
    "days": ("Days", "Jours"),
    "min": ("Min", "Min"),
    "target": ("Target", "Cible"),
    "max": ("Max", "Max"),
    "per": ("Per", "Par"),
    "pattern": ("Pattern", "Séquence"),
    "measure": ("Measure", "Mesure"),
}
_WHOLE_NUMBERS = ("Count", "In a row", "Weekends", "Weekends in a row")
_BACKWARDS = N_("{low} is more than {high}. Lower the first, or raise the second.")


class Slip(NamedTuple):
    field: str
    text: str
    blocking: bool = True


def _column(field: str) -> str:
    return COLUMNS[field][current() == "fr"]


def _ordered(row: Row, *fields: str) -> Iterator[Slip]:
    given = [(field, value) for field in fields if (value := getattr(row, field)) is not None]
    for (low, least), (high, most) in combinations(given, 2):
        if least > most:
            pair = f"{_column(low)} {wording.number(least)}", f"{_column(high)} {wording.number(most)}"
            yield Slip(high, _(_BACKWARDS).format(low=pair[0], high=pair[1]))
            return


class _Checker:
    def __init__(self, problem: RosterProblem) -> None:
        self.problem = problem
        self.names, self.codes = Names(p.name for p in problem.staff), Names(s.code for s in problem.shifts)
        self.people = Names([*self.names, *(group for p in problem.staff for group in p.groups)])
        self.shifts = Names([*self.codes, *(group for s in problem.shifts for group in s.groups)])
        self.hints = _HINTS

    def hint(self, text: str, known: Names) -> str:
        self.hints -= 1
        return suggestion(text, known) if self.hints > 0 else ""

    def who(self, field: str, items: Iterable[str], known: Names, *keywords: str) -> Iterator[Slip]:
        for item in (item for item in items if item not in known and item not in keywords):
            cure = self.hint(item, known) or " " + _("Correct the name, or add it to Staff.")
            yield Slip(field, _("no one is called '{text}'.").format(text=item[:80]) + cure)

    def what(self, field: str, picks: Iterable[Pick], *keywords: str) -> Iterator[Slip]:
        for item in dict.fromkeys(item for pick in picks for item in pick.items):
            if item in self.shifts or item in (ALL, ANY, WORK, *keywords):
                continue
            codes = _("Write one of: {codes}.").format(codes=", ".join(list(self.shifts)[:20]))
            if item in KEYWORDS:
                yield Slip(
                    field, _("'{text}' cannot be used in this column.").format(text=item) + " " + codes
                )
                continue
            named = Names(shift.name for shift in self.problem.shifts).find(item)
            meant = next((shift.code for shift in self.problem.shifts if shift.name == named), None)
            hint = (
                " " + _("Did you mean '{meant}'?").format(meant=meant)
                if meant
                else self.hint(item, self.shifts)
            )
            cure = hint or " " + (codes if self.shifts else _("Add it to the sheet of shifts or posts."))
            yield Slip(field, _("no shift or post has the code '{text}'.").format(text=item[:80]) + cure)

    def days(self, days: Days) -> Iterator[Slip]:
        problem, kinds = self.problem, {test.kind for test in days.tests}
        if "half" in kinds and problem.kind != "posts":
            yield Slip(
                "days", _("only a post rota has mornings and afternoons. Name the shift under Shifts.")
            )
        if "holiday" in kinds and not (problem.holiday_region or problem.holiday_dates):
            yield Slip(
                "days", _("no day is a holiday yet. Fill in Public holidays on the sheet Plan."), False
            )
        for test in (test for clause in days.include for test in clause if test.kind == "dates"):
            if test.last < problem.start or test.first > problem.end:
                yield self.outside("days", test.text("en").replace(" to ", " - "))

    def outside(self, field: str, dates: str) -> Slip:
        text = _("{dates} is outside the plan ({first} to {last}), so it has no effect. Check the date.")
        return Slip(field, text.format(dates=dates, first=self.problem.start, last=self.problem.end), False)

    def own_names(self, field: str, name: str, groups: Iterable[str], taken: Names) -> Iterator[Slip]:
        if not name.strip():
            yield Slip(field, _("this row has no name or code. Give it one."))
        for place, word in ((field, name), *(("groups", group) for group in groups)):
            if word in KEYWORDS:
                text = _("'{text}' already has a meaning in Wardplan. Choose another name, or delete it.")
                yield Slip(place, text.format(text=word))
            elif place == "groups" and word in taken and word != name:
                yield Slip(
                    place,
                    _("'{text}' is the name of a row as well as a group. Rename the group.").format(
                        text=word
                    ),
                )

    def person(self, row: Person) -> Iterator[Slip]:
        yield from self.own_names("name", row.name, row.groups, self.names)
        yield from self.what("can_work", [row.can_work], OFF, LEAVE)
        yield from self.what("in_training", [row.in_training])
        if (row.hours_per_week or 0) > 168:
            yield Slip("hours_per_week", _("a week has only 168 hours. Write the hours of one week."))
        elif 0 < (row.hours_per_week or 0) <= 1:
            text = _("this looks like a share of full time. Write hours, such as 28.")
            yield Slip("hours_per_week", text, False)

    def shift(self, row: Shift) -> Iterator[Slip]:
        yield from self.own_names("code", row.code, row.groups, self.codes)
        if self.problem.kind == "posts":
            return
        start, end = span(row)
        if row.start is None and row.end is not None:
            yield Slip("start", _("this shift has an End but no Start. Fill it in."))
        elif row.start is None or (row.end is None and row.paid_hours is None):
            text = _("this shift lacks its times, and is taken to run {start}-{end}. Fill in Start and End.")
            yield Slip("end", text.format(start=wording.clock(start), end=wording.clock(end % DAY)), False)
        if (row.paid_hours or 0) > 72:
            yield Slip("paid_hours", _("no shift is that long. Write hours, not minutes."))

    def demand(self, row: Demand) -> Iterator[Slip]:
        yield from self.what("shifts", [row.shifts], EACH, OFF, LEAVE)
        yield from self.who("who", row.who.items, self.people, ALL, ANY)
        yield from self.days(row.days)
        yield from _ordered(row, "min", "target", "max")
        if row.min is None and row.target is None and row.max is None:
            yield Slip("min", _("this row has no Min, Target or Max, so it asks for no one."), False)

    def request(self, row: Request) -> Iterator[Slip]:
        yield from self.who("who", row.who.items, self.people, ALL, ANY)
        yield from self.what("shifts", [row.shifts], OFF, LEAVE)
        yield from self.days(row.days)
        yield from _ordered(row, "min", "max")
        repeats = row.days or row.request == "Leave window" or row.first is None
        first = row.first or min(self.problem.start, row.last or self.problem.start)
        last = row.last or (max(self.problem.end, first) if repeats else first)
        if last < first:
            yield Slip("last", _("To is before From. Correct one of the two dates."))
        elif last < self.problem.start or first > self.problem.end:
            yield self.outside(
                "first" if row.first else "last", " - ".join(dict.fromkeys(map(str, (first, last))))
            )
        if row.request == "Leave window" and row.min is None and row.max is None:
            yield Slip("min", _("a leave window needs the number of days to take. Fill in Min or Max."))
        if row.request.startswith("Leave") and set(row.shifts.items) - {ALL, ANY, WORK, OFF, LEAVE}:
            text = _("leave is for all shifts, so this cell is not used. To ban one shift, use Unavailable.")
            yield Slip("shifts", text, False)

    def rule(self, row: Rule) -> Iterator[Slip]:
        yield from self.who("who", row.who.items, self.people, ALL, ANY)
        yield from self.what("shifts", [row.shifts], OFF, LEAVE, EACH)
        yield from self.what(
            "pattern", (step for steps in row.pattern.sequences for step in steps), OFF, LEAVE
        )
        yield from self.days(row.days)
        yield from _ordered(row, "min", "max")
        if row.rule not in CATALOGUE:
            names = Names(map(_, CATALOGUE))
            cure = self.hint(row.rule, names) or " " + _("Write one of: {codes}.").format(
                codes=", ".join(names)
            )
            yield Slip("rule", _("no rule is called '{text}'.").format(text=row.rule[:80]) + cure)
            return
        kind, name = CATALOGUE[row.rule], _(row.rule)
        given = {
            field
            for field in COLUMNS
            if getattr(row, field, None) not in (None, "")
            and (field in ("min", "max") or getattr(row, field))
        }
        for either in (need.split("|") for need in kind.needs if not given & set(need.split("|"))):
            text = _("the rule {rule} needs {columns}. Fill it in.")
            yield Slip(
                either[0], text.format(rule=name, columns=wording.listing(map(_column, either), either=True))
            )
        idle = {"who", *kind.uses} | ({"shifts"} if set(row.shifts.items) <= {ALL, ANY, WORK} else set())
        for field in sorted(given - idle):
            text = _("the rule {rule} does not use {column}, so this cell has no effect. Empty it.")
            yield Slip(field, text.format(rule=name, column=_column(field)), False)
        yield from self.figures(row)

    def figures(self, row: Rule) -> Iterator[Slip]:
        """What only some rules can get wrong."""
        in_days = row.rule == "Rest after" and row.measure != "Hours"
        for field, value in ((f, v) for f in ("min", "max") if (v := getattr(row, f)) is not None):
            if value % 1 and (in_days or row.rule in _WHOLE_NUMBERS) and not row.per.average:
                yield Slip(
                    field, _("{value} is not a whole number. Round it.").format(value=wording.number(value))
                )
            elif row.rule == "Share" and (value > 100 or 0 < value < 1):
                yield Slip(field, _("a share is a percentage from 0 to 100. Write 40 for 40 %."), value > 100)
            elif field == "min" and "rest" in row.rule.lower() and value > (62 if in_days else 62 * 24):
                yield Slip(
                    field, _("this rest lasts over two months. Check its unit: days, or hours as in 46 h.")
                )
        if row.rule in ("Same all day", "Change at noon") and self.problem.kind != "posts":
            yield Slip("rule", _("this rule is about half-days, which only a post rota has. Delete the row."))
        if row.rule == "Block order" and any(len(steps) not in (2, 3) for steps in row.pattern.sequences):
            yield Slip("pattern", _("each pattern of this rule has two or three steps, as in D > Off > N."))
        if (
            row.rule in ("Together", "Apart")
            and len(row.who.items) == 1
            and row.who.include
            and row.who.items[0] in self.names
        ):
            yield Slip("who", _("this rule is about two people or more. Add a name."))
        if row.rule == "Fair" and row.measure:
            known = Names([*MEASURES[:3], *(objective.name for objective in self.problem.objectives)])
            if row.measure not in known:
                cure = self.hint(row.measure, known) or " " + _(
                    "Write Shifts, Hours, Weekends or an objective."
                )
                yield Slip("measure", _("'{text}' cannot be measured.").format(text=row.measure[:80]) + cure)

    def balance(self, row: Balance) -> Iterator[Slip]:
        yield from self.who("name", [row.name], self.names)
        if row.measure not in (*MEASURES, *BUILT_IN) and (
            hint := suggestion(row.measure, MEASURES, sure=True)
        ):
            yield Slip("measure", _("'{text}' cannot be measured.").format(text=row.measure) + hint)


def _repeats(rows: Iterable[Row], key: str) -> Iterator[tuple[int, Slip]]:
    contents, names = set(), set()
    for index, row in enumerate(rows):
        name = getattr(row, key) if key else None
        if row.content() in contents:
            yield index, Slip(key, _("this row repeats an earlier one, and counts once."), False)
        elif key and name in names:
            yield (
                index,
                Slip(key, _("an earlier row is also called '{name}'. Rename one of them.").format(name=name)),
            )
        contents.add(row.content())
        names.add(name)


def _whole(problem: RosterProblem, checker: _Checker) -> Iterator[Fault]:
    for table, text in (
        ("staff", _("there is no one to plan yet. Add a row for each person.")),
        ("shifts", _("there is no shift or post yet. Add a row for each.")),
    ):
        if not getattr(problem, table):
            yield Fault(text=text, table=table)
    morning, afternoon = problem.half_days
    if problem.kind == "posts" and morning.start + morning.minutes > afternoon.start:
        yield Fault(text=_("the morning must end before the afternoon starts."), field="half_days")
    if problem.history:
        for code in sorted(
            {code for row in problem.history.rows.values() for code in row} - {"", LEAVE, *checker.codes}
        ):
            yield Fault(text=_("no shift or post has the code '{text}'.").format(text=code), table="history")


def validate_roster(problem: RosterProblem) -> list[Fault]:
    if faults := beyond_limits(problem):
        return faults
    checker = _Checker(problem)
    faults = [*validate_unit(problem), *_whole(problem, checker)]
    checks = {
        "staff": (checker.person, "name"),
        "shifts": (checker.shift, "code"),
        "demand": (checker.demand, ""),
        "requests": (checker.request, ""),
        "rules": (checker.rule, ""),
        "balances": (checker.balance, ""),
    }
    for table, (check, key) in checks.items():
        rows = getattr(problem, table)
        slips = [
            *_repeats(rows, key),
            *((index, slip) for index, row in enumerate(rows) for slip in check(row)),
        ]  # type: ignore[operator]
        faults += (Fault(table=table, index=index, **slip._asdict()) for index, slip in slips)
    return faults
