"""The checks on a row of Rules, against what the catalogue says that its rule needs and uses."""

from collections.abc import Iterator

from planning import wording
from planning.language import _
from planning.roster.catalogue import CATALOGUE
from planning.roster.model import Rule
from planning.roster.validation.known import COLUMNS, MEASURES, Known, Slip, column, ordered
from planning.selectors.names import Names
from planning.selectors.pick import ALL, ANY, EACH, LEAVE, OFF, WORK

_WHOLE_NUMBERS = ("Count", "In a row", "Weekends", "Weekends in a row")


def check_rule(known: Known, row: Rule) -> Iterator[Slip]:
    yield from known.who("who", row.who.items, known.people, ALL, ANY)
    leave = _("In a rule, Leave stands for every absence.")
    pattern = (step for steps in row.pattern.sequences for step in steps)
    yield from known.what("shifts", [row.shifts], OFF, LEAVE, EACH, instead=leave)
    yield from known.what("pattern", pattern, OFF, LEAVE, instead=leave)
    yield from known.days(row.days)
    yield from ordered(row, "min", "max")
    if row.rule not in CATALOGUE:
        names = Names(map(_, CATALOGUE))
        cure = known.hint(row.rule, names) or " " + _("Write one of: {codes}.").format(codes=", ".join(names))
        yield Slip("rule", _("no rule is called '{text}'.").format(text=row.rule[:80]) + cure)
        return
    kind, name = CATALOGUE[row.rule], _(row.rule)
    given = {field for field in COLUMNS if (value := getattr(row, field, None)) or value == 0}
    for either in (need.split("|") for need in kind.needs if not given & set(need.split("|"))):
        text = _("the rule {rule} needs {columns}. Fill it in.")
        yield Slip(
            either[0], text.format(rule=name, columns=wording.listing(map(column, either), either=True))
        )
    idle = {"who", *kind.uses} | ({"shifts"} if set(row.shifts.items) <= {ALL, ANY, WORK} else set())
    for field in sorted(given - idle):
        text = _("the rule {rule} does not use {column}, so this cell has no effect. Empty it.")
        yield Slip(field, text.format(rule=name, column=column(field)), False)
    yield from _figures(known, row)


def _figures(known: Known, row: Rule) -> Iterator[Slip]:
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
    if row.rule in ("Same all day", "Change at noon") and known.problem.kind != "posts":
        yield Slip("rule", _("this rule is about half-days, which only a post rota has. Delete the row."))
    if row.rule == "Pay" and row.objective in known.musts:
        text = _(
            "the rule Pay prices every hour worked, so as a Must nobody could work. Name an "
            "objective with a rank, such as Budget."
        )
        yield Slip("objective", text)
    if row.rule == "Block order" and any(len(steps) not in (2, 3) for steps in row.pattern.sequences):
        yield Slip("pattern", _("each pattern of this rule has two or three steps, as in D > Off > N."))
    if (
        row.rule in ("Together", "Apart")
        and len(row.who.items) == 1
        and row.who.include
        and row.who.items[0] in known.names
    ):
        yield Slip("who", _("this rule is about two people or more. Add a name."))
    if row.rule == "Fair" and row.measure:
        measures = Names([*MEASURES[:3], *(objective.name for objective in known.problem.objectives)])
        if row.measure not in measures:
            cure = known.hint(row.measure, measures) or " " + _(
                "Write Shifts, Hours, Weekends or an objective."
            )
            yield Slip("measure", _("'{text}' cannot be measured.").format(text=row.measure[:80]) + cure)
