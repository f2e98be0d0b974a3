"""The cells of a new Rules row, from the words of its clause."""

from dataclasses import replace
from typing import Any

from assistant.chat.contrasts import shifts_denied
from assistant.chat.drafts import selections
from assistant.chat.intents.rules import LIMITS, about_weekends
from assistant.chat.words import Clause, Doubt, Word
from planning.language import _
from planning.roster.model import RosterProblem
from planning.selectors import Days, Patterns, Per, Pick
from planning.selectors.pick import EACH, LEAVE, OFF, WORK

_KEYWORDS = {"OFF": OFF, "REST": OFF, "LEAVE": LEAVE, "SHIFTS": WORK, "WORK": WORK}
_LINKS = "AFTER BEFORE FOLLOWED THEN NEXTDAY"


def _steps(words: tuple[Word, ...]) -> list[Pick]:
    """Shifts joined by "or" are one step, and a number repeats the step after it."""
    steps: list[Pick] = []
    either, times = False, 1
    for word in words:
        items = (
            word.value
            if word.tag == "SHIFT"
            else (_KEYWORDS[word.tag],)
            if word.tag in ("OFF", "REST", "LEAVE")
            else ()
        )
        if items and either and steps:
            steps[-1] = Pick.of(*steps[-1].include, *items)
        elif items:
            steps += [Pick.of(*items)] * times
        if items or word.tag in ("OR", "NUM"):
            either, times = word.tag == "OR", min(int(word.value), 14) if word.tag == "NUM" else 1
    return steps


def _sole_holders(clause: Clause) -> tuple[Word, ...]:
    """Only seniors do nights; no nights for anyone but seniors."""
    if not clause.shifts:
        return ()
    named = "((PERSON|GROUP) (AND|OR)?)+"
    if clause.negated:
        return clause.find(f"(NOBODY|SOMEONE|ALL|ANY) (BUT|EXCEPT) {named}")
    return clause.find(f"^ ONLY {named}|^ SHIFT _? ONLY FOR {named}|^ SHIFT _? FOR {named} ONLY")


def _banned(clause: Clause, problem: RosterProblem) -> dict[str, Any]:
    days = selections.days(clause)
    if not all(_steps(part.words) for part in clause.cut("THEN")):
        clause = clause.without("THEN")  # she is pregnant, so no nights
    if not clause.has(_LINKS) and not clause.says("SHIFT (TO|DASH|IN|PER|AT) SHIFT|ROW"):
        if holders := _sole_holders(clause):
            rest = Pick(exclude=selections.who(Clause(holders).without("EXCEPT")).include)
            return {"who": rest, "pattern": Patterns(((Pick.of(*clause.shifts),),)), "days": days}
        if denied := shifts_denied(clause) or (
            clause.find("EXCEPT SHIFT") and not clause.negated and clause.shifts
        ):
            return {"pattern": Patterns(((Pick.of(*denied),),)), "days": days}
        if not clause.has("ONLY EXCEPT MAX") or (clause.negated and not clause.has("EXCEPT")):
            return {"pattern": Patterns(((Pick.of(*clause.shifts or [WORK]),),)), "days": days}
        if clause.shifts:
            others = [shift.code for shift in problem.worked if shift.code not in clause.shifts]
            return {"pattern": Patterns(((Pick.of(*others),),)), "days": days}
        return {"pattern": Patterns(((Pick.of(WORK),),)), "days": Days(exclude=days.include or days.exclude)}
    before, after = (_steps(part.words) for part in clause.cut(_LINKS))
    if clause.find("^ _? AFTER"):  # after a night, no day shift
        before, after = after[:1], after[1:]
    elif clause.has("AFTER NEXTDAY") and not clause.find("NEXTDAY $"):
        before, after = after, before
    if not clause.has(_LINKS) or clause.find("NEXTDAY $"):
        before, after = before[:1], before[1:]
    before, after = before or [Pick.of(WORK)], after or [Pick.of(WORK)]
    if not clause.negated and not clause.has(
        "HALT WITHOUT REMOVE"
    ):  # a night must be followed by a night or a day off
        after = [Pick(exclude=after[0].include)]
    return {"pattern": Patterns(((*before, *after),)), "days": days}


def _listed_patterns(clause: Clause) -> Patterns:
    """Sequences are parted by a semicolon or, where arrows join the steps, by "and" or a comma."""
    cuts = ("STOP", "AND", "COMMA") if clause.has("FOLLOWED") else ("STOP",)
    runs: list[list[Word]] = [[]]
    for word in clause.words:
        runs += [[]] if word.tag in cuts else []
        runs[-1].append(word)
    sequences = [tuple(steps) for run in runs if len(steps := _steps(tuple(run))) > 1]
    if not sequences:
        raise Doubt(
            _("Which shifts, in which order? For example: {example}").format(example="N > N > " + _("Off"))
        )
    return Patterns(tuple(sequences))


def _rest_after(clause: Clause) -> dict[str, Any]:
    rest = clause.find("NUM (HOURS|DAY|OFF|REST|FREE)")
    run = clause.find("NUM ROW? SHIFT")
    shifts = Pick.of(*clause.shifts)
    return {
        "min": rest[0].value if rest else 1,
        "max": None,
        "measure": "Hours" if clause.has("HOURS") else "",
        "pattern": Patterns(((shifts,) * min(int(run[0].value), 14),))
        if run and run[0].value > 1
        else Patterns(),
    }


def _weekends(clause: Clause, fields: dict[str, Any], problem: RosterProblem) -> dict[str, Any]:
    if ratio := clause.says("(NUM|A) WEEKEND _{0,2} (IN|ON|PER|EVERY) NUM|NUM IN NUM _? WEEKEND"):
        worked, out_of = (word.value or 1 for word in ratio if word.tag in ("NUM", "A"))
        fields = {"max": worked, "min": None, "per": Per("rolling", 7 * int(out_of))}
    if clause.has("OFF FREE REST"):  # two weekends off is so many fewer worked
        per = fields["per"]
        weeks = per.days // 7 or (4 if per.kind == "month" else len(problem.dates) // 7)
        return {"per": per, "min": None, "max": max(weeks - (fields.get("min") or fields.get("max") or 0), 0)}
    return fields


def fields_of(name: str, clause: Clause, problem: RosterProblem) -> dict[str, Any]:
    """More than the rule may use: the caller keeps those that it does."""
    off = clause.has("OFF REST FREE") and not clause.shifts
    at_least = (
        name in ("Minimum rest", "Weekly rest") or off or (clause.has("NEED MUST") and not clause.negated)
    )
    per = clause.first("PERIOD") or Per()
    if clause.has("AVERAGE"):
        spans = [each for each in clause.values("PERIOD") if each.days > 7]
        per = replace(spans[0], kind="rolling", average=True) if spans else Per(average=True)
    fields: dict[str, Any] = {
        "who": selections.who(clause),
        "shifts": Pick.of(*clause.shifts or [OFF if off else WORK]),
        "days": selections.days(clause),
        "per": per,
    } | {
        key: value
        for key, value in selections.limits(clause, "min" if at_least else "max").items()
        if key != "target"
    }
    outright = clause.has("NOT NEVER NOBODY DISLIKE HALT") and not clause.has(
        LIMITS
    )  # never three nights running
    match name:
        case "Never":
            return fields | _banned(clause, problem)
        case "Only patterns" | "Block order":
            return fields | {"pattern": _listed_patterns(clause)}
        case "Rest after":
            return fields | _rest_after(clause)
        case "Minimum rest" | "Weekly rest":
            return fields | {"min": clause.first("NUM"), "max": None, "shifts": Pick()}
        case "Weekends":
            return fields | _weekends(clause, fields, problem) | {"days": Days(), "shifts": Pick()}
        case "In a row" | "Weekends in a row":
            if clause.has("SINGLE") or (clause.has("ROW") and not clause.has("NUM") and off):
                return fields | {"min": 2, "max": None}
            if (name == "Weekends in a row" and not clause.has("NUM")) or outright:
                banned = clause.cut("NOT NEVER")[1].first("NUM") or clause.first("NUM") or 2
                return fields | {"min": None, "max": max(banned - 1, 1)}
        case "Count" if (
            not clause.shifts
            and clause.find("SAME|TOGETHER|(EVERY|PER|ANY) SHIFTS")
            and problem.kind == "posts"
        ):
            return fields | {"shifts": Pick.of(EACH)}
        case "Fair":
            measure = (
                "Hours"
                if clause.has("HOURS")
                else "Weekends"
                if about_weekends(clause) and not clause.shifts
                else "Shifts"
            )
            counted = {
                "shifts": Pick.of(*clause.shifts),
                "min": None,
                "max": clause.first("NUM"),
                "measure": measure,
            }
            return fields | counted | ({"days": Days()} if measure == "Weekends" else {})
        case "Spare staff" | "Pay":
            most = clause.first("NUM") or (0 if clause.negated else None)
            return {
                "who": fields.get("who", Pick()),
                "shifts": Pick.of(*clause.shifts),
                "days": selections.days(clause),
                "max": most,
            }
        case "Supervised":
            return fields | {
                "who": selections.who(clause.cut("WITH WITHOUT BY PER")[0]),
                "shifts": Pick.of(*clause.shifts),
            }
        case (
            "Together"
            | "Apart"
            | "Even cover"
            | "Same all day"
            | "Change at noon"
            | "Whole weekends"
            | "Leave together"
        ):
            days = selections.days(clause, halves=False) if name != "Whole weekends" else Days()
            return fields | {"shifts": Pick.of(*clause.shifts), "days": days}
    return fields
