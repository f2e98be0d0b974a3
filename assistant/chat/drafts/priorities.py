"""Ranking, weighing and switching objectives."""

from assistant.actions import Action, OrderObjectives, SetPriority
from assistant.chat.words import Clause, Doubt, Hindrance
from planning import objectives
from planning.language import _
from planning.objectives import label
from planning.problem import Problem

# Words that stand for an objective only where objectives are being weighed.
_LOOSELY = {
    "COVER": (objectives.MINIMUM_COVER,),
    "NEED": (objectives.MINIMUM_COVER,),
    "TARGET": (objectives.TARGET_COVER,),
    "HOURS": (objectives.CONTRACT_HOURS,),
    "FAIR": (objectives.FAIRNESS, objectives.EVEN_WORKLOAD),
    "WANT": (objectives.WISHES,),
    "URGENT": (objectives.URGENT_FIRST,),
    "BREAK": (objectives.BREAKS,),
}


def named(clause: Clause, problem: Problem) -> list[str]:
    known = {objective.name for objective in problem.objectives}
    found = []
    for word in clause.words:
        meant = _LOOSELY.get(word.tag, ())
        if word.tag == "OBJECTIVE":
            meant = _LOOSELY["FAIR"] if word.value in _LOOSELY["FAIR"] else (word.value,)
            if known.isdisjoint(meant):
                raise Hindrance(
                    _("This kind of plan has no objective '{name}'.").format(name=label(word.value))
                )
        if word.tag != "NEED" or word.text.lower().startswith(("staff", "effectif")):
            found += [name for name in meant if name in known][:1]
    return list(dict.fromkeys(found))


def _ranks(problem: Problem, without: list[str]) -> list[list[str]]:
    ranks: dict[int, list[str]] = {}
    for objective in problem.objectives:
        if isinstance(objective.priority, int):
            ranks.setdefault(objective.priority, []).extend(
                [objective.name] * (objective.name not in without)
            )
    return list(ranks.values())


def _ordered(ranks: list[list[str]]) -> list[Action]:
    return [OrderObjectives(ranks=tuple(tuple(rank) for rank in ranks if rank))]


def _place(problem: Problem, name: str) -> int:
    ranks = _ranks(problem, [])
    return next((n for n, rank in enumerate(ranks) if name in rank), len(ranks))


def _are_equal(clause: Clause) -> bool:
    return (
        clause.has("SAME FAIR") and len(clause.all("OBJECTIVE")) > 1 and not clause.has("OVER BEFORE AFTER")
    )


def _compared(clause: Clause, problem: Problem, names: list[str]) -> list[Action]:
    mover, *_others, pivot = names
    if clause.has("SWAP"):
        ranks = _ranks(problem, [])
        return _ordered([[{mover: pivot, pivot: mover}.get(name, name) for name in rank] for rank in ranks])
    ranks, place = [*_ranks(problem, names[:-1]), []], _place(problem, pivot)
    of_the_last = clause.says("COMMA _* (DOWN|AFTER) _? $") and not clause.find(
        "(DOWN|AFTER) (OBJECTIVE|FAIR|COVER|HOURS|WANT)"
    )
    lower = (clause.has("DOWN AFTER LESSTHAN") and not of_the_last) != clause.has("NOT")  # A first, B after
    first, second = (pivot, mover) if lower else (mover, pivot)
    if _are_equal(clause):
        ranks[place] += names[:-1]
    elif _place(problem, first) < _place(problem, second) and len(names) == 2:
        raise Hindrance(
            _("{first} already comes before {second}.").format(first=label(first), second=label(second))
        )
    elif lower:
        ranks.insert(place + 1, names[:-1])
    else:
        ranks[place:place] = [[name] for name in names[:-1]]
    return _ordered(ranks)


def priority(clause: Clause, problem: Problem) -> list[Action]:
    names = named(clause, problem)
    if not names:
        raise Doubt(_("Which objective?"), [label(objective.name) for objective in problem.objectives])
    current = {objective.name: objective for objective in problem.objectives}
    number = clause.first("NUM ORD")
    if clause.has("DOUBLE") or (clause.has("WEIGHT") and clause.has("NUM")):
        weights = {
            n: 2 * current[n].weight if clause.has("DOUBLE") else clause.values("NUM")[-1] for n in names
        }
        return [SetPriority(objective=name, weight=weight) for name, weight in weights.items()]
    comparing = "THAN OVER BEFORE AFTER MORETHAN LESSTHAN INSTEADOF SWAP SAME THEN IN ON FOLLOWED TO"
    if len(names) > 1 and (clause.has(comparing) or _are_equal(clause)):
        return _compared(clause, problem, names)
    if rival := clause.says("(THAN|MORETHAN|LESSTHAN|OVER|BEFORE|AFTER|INSTEADOF) (THE|OF)* UNKNOWN"):
        raise Hindrance(_("This kind of plan has no objective '{name}'.").format(name=rival[-1].text))
    dropped = clause.has("IGNORE OFF REMOVE CANCEL HALT") or (clause.has("NOT") and not clause.has("SOFTEN"))
    if dropped and not number and not clause.has("LAST DOWN"):
        return [SetPriority(objective=name, priority="Off") for name in names]
    if (clause.has("HARDEN ALWAYS") and not clause.has("PRIORITY")) or (
        clause.has("MUST") and not clause.has("PRIORITY ORD LAST BEFORE UP DOWN FAIR")
    ):
        return [SetPriority(objective=name, priority="Must") for name in names]
    ranks, place = _ranks(problem, names), _place(problem, names[0])
    if number:
        place = int(number) - 1
    elif clause.has("LAST ENABLE SOFTEN") and not clause.has("UP"):
        place = len(ranks) if not current[names[0]].must or clause.has("LAST") else 0
    elif clause.has("DOWN"):
        place += 1 if ranks[place : place + 1] != [[]] else 2  # below its equals, or else the next rank
    elif (clause.has("UP WEIGHT FAIR") and not clause.has("PRIORITY")) or (
        clause.has("UP") and not clause.says("THE UP")
    ):
        place = max(place - 1, 0) if not ranks[place : place + 1] or not ranks[place] or place > 1 else place
    else:
        place = 0
    ranks.insert(place, names)
    return _ordered(ranks)
