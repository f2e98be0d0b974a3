"""How many people a shift needs."""

from datetime import date
from typing import Any

from assistant.actions import Action, SetDemand
from assistant.chat.drafts import selections
from assistant.chat.drafts.people import chosen_dates
from assistant.chat.words import Clause, Doubt, Hindrance, Word
from planning.language import _
from planning.roster.frame import frame_of
from planning.roster.model import Demand, RosterProblem
from planning.selectors import Days, Interval, Pick


def standing(problem: RosterProblem, code: str, who: Pick, day: date, half: int = 0) -> Demand | None:
    """The row that holds for this shift that day: the one with the fewest days."""
    frame = frame_of(problem)
    group = frame.who(who)
    rows = [
        (len(frame.when(row.days)), row)
        for row in problem.demand
        if not row.interval and not row.objective and frame.who(row.who) == group
        if frame.shifts(row.shifts) == frame.shifts(Pick.of(code))
        and frame.period(day, half) in frame.when(row.days)
    ]
    return min(rows, key=lambda pair: pair[0])[1] if rows else None


def _step(clause: Clause) -> int:
    """The people to add or take away, or 0 where the clause gives the new figure."""
    if clause.says("(TO|AT) NUM|INSTEADOF NUM") or not clause.has("ADD UP DOWN REMOVE"):
        return 0
    if clause.has("NUM") and not clause.find(
        "NUM (PEOPLE|GROUP)? (ADD|UP|DOWN)|(ADD|REMOVE|BY) NUM|DOWN NUM|UP NUM"
    ):
        return 0
    return int(clause.first("NUM") or 1) * (-1 if clause.has("DOWN REMOVE") else 1)


def _adjusted(clause: Clause, problem: RosterProblem, code: str, figures: dict[str, Any]) -> list[Action]:
    """A row for a date hides the general one, so it takes over whatever the planner did not mention."""
    who, step = selections.who(clause), _step(clause)
    by_row: dict[Demand | None, list[date]] = {}
    dates = chosen_dates(clause, problem) if clause.has("DATE DAYS") else problem.dates
    for day in dates:
        by_row.setdefault(standing(problem, code, who, day, selections.half(clause) or 0), []).append(day)
    actions: list[Action] = []
    for row, held in by_row.items():
        if row is None and len(by_row) > 1 and not clause.has("DATE DAYS"):
            continue  # closed on those days
        old = {
            name: value
            for name in ("min", "target", "max")
            if (value := getattr(row, name, None)) is not None
        }
        new: dict[str, Any] = (
            {name: max(value + step, 0) for name, value in (old or {"min": 0}).items()} if step else figures
        )
        low, high = min(new.values()), max(new.values())
        kept = {name: min(value, low) if name == "min" else max(value, high) for name, value in old.items()}
        if "target" in kept and "max" in new:
            kept["target"] = min(old["target"], new["max"])
        days = selections.days(clause)
        if row and not days:
            days = row.days
        elif len(by_row) > 1:
            days = Days.on(held)
        actions.append(SetDemand(shifts=Pick.of(code), who=row.who if row else who, days=days, **kept | new))
    return actions


def demand(clause: Clause, problem: RosterProblem) -> list[Action]:
    if (amended := clause.cut("INSTEAD")[1]).has("NUM"):  # three is too few, make it five
        clause = clause.cut("INSTEAD")[0].without("NUM NOT") + amended.words
    if len(clause.all("NUM")) == 2 and (denied := clause.find("NOT NEED NUM|NEED NOT NUM")):
        kept = (word for word in clause.words if all(word is not other for other in denied))
        clause = Clause((*kept, Word("ONLY")))  # we don't need three, one is enough
    figures: dict[str, Any] = {name: int(value) for name, value in selections.limits(clause, "min").items()}
    if clause.has("ONLY") and "max" in figures:
        figures = dict.fromkeys(("min", "target"), figures["max"])
    lowered = clause.has("DOWN REMOVE") and not clause.has("MIN")
    enough = clause.find("NUM _{0,3} BE SOUND") and not clause.negated  # three is enough
    if (lowered or enough) and set(figures) == {"min"}:
        figures["target"] = figures["min"]  # a lower minimum alone would free nobody
    if not any(figures.values()) and not (figures and clause.has("MIN")):
        closed = clause.has("CLOSED NOBODY NUM")
        figures = dict.fromkeys(("min", "target", "max"), 0) if closed else {"min": 1}
    if len(times := clause.values("TIME")) > 1:
        interval = Interval(times[0], times[1])
        return [
            SetDemand(interval=interval, who=selections.who(clause), days=selections.days(clause), **figures)
        ]
    every = clause.find("(EVERY|PER|ALL) SHIFTS|ALWAYS") or len(problem.worked) == 1
    codes = clause.shifts or [shift.code for shift in problem.worked if every]
    if not codes:
        raise Hindrance(_("On which shift?"), [shift.name or shift.code for shift in problem.worked][:8])
    if len(clause.values("SHIFT")) == 1 and len(codes) > 1 and not _step(clause):
        return [
            SetDemand(
                shifts=Pick.of(*codes), who=selections.who(clause), days=selections.days(clause), **figures
            )
        ]
    if len(clause.values("NUM")) > len(set(figures.values())) + clause.has(
        "INSTEADOF FROM OF NOT"
    ) and not _step(clause):
        raise Doubt(_("I see several figures there. Give me one need at a time."))
    return [action for code in codes for action in _adjusted(clause, problem, code, figures)]
