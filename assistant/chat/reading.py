"""A sentence, understood: for each of its requests, the intent and either actions or a question back."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from assistant import clock
from assistant.actions import Action
from assistant.chat import doubts, employment
from assistant.chat.clauses import clauses_of
from assistant.chat.drafts import draft
from assistant.chat.drafts.absence_kinds import with_halves
from assistant.chat.intents import CHANGES, classify
from assistant.chat.intents.changing import takes_back
from assistant.chat.tagging import tagged
from assistant.chat.words import ENTITIES, UNCLEAR, Clause, Doubt, Hindrance
from planning.faults import InputError
from planning.language import _
from planning.problem import Plan, Problem

LONGEST = 1000  # characters; more is a paste gone wrong
_SUPPOSING = "WHATIF IF HAPPEN WHAT HOW HOWMANY QUERY ASK SOUND WRONG GAP SHOW PLAN WHO YES"


@dataclass(frozen=True)
class Reading:
    intent: str
    clause: Clause
    actions: tuple[Action, ...] = ()  # of a change, or of the change that a what-if supposes
    doubt: Doubt | None = None

    def data(self) -> dict[str, Any]:
        """As `wardplan ask --dry-run` prints it."""
        unclear = self.intent == UNCLEAR or (self.doubt and not isinstance(self.doubt, Hindrance))
        if unclear:
            return {"intent": UNCLEAR, "people": [], "dates": [], "shifts": [], "question": str(self.doubt)}
        found = {
            "intent": self.intent,
            "people": self.clause.people,
            "dates": [day.isoformat() for day in self.clause.dates],
            "shifts": self.clause.shifts,
        }
        return found | (
            {"withdrawn": True} if self.intent in ("absence", "wish") and takes_back(self.clause) else {}
        )


def _settled(clause: Clause, intent: str, problem: Problem) -> Clause:
    """With the senses that depend on the intent. Raises Doubt."""
    if intent == "rule" and problem.kind in ("roster", "posts") and employment.column(clause):
        employment.require_person(clause)
        return employment.with_later_date(clause)
    return with_halves(clause) if intent == "absence" and problem.kind == "roster" else clause


def _supposed(clause: Clause, problem: Problem, plan: Plan | None) -> list[Action]:
    facts = len(clause.all(f"{ENTITIES} NUM OBJECTIVE"))
    parts = clause.parts("IF WHATIF WITHOUT QUERY STOP")  # the talk around the supposition is no part of it
    whole = (part for part in parts if facts and len(part.all(f"{ENTITIES} NUM OBJECTIVE")) == facts)
    inner = next(whole, clause).without(_SUPPOSING)
    if inner.find("^ CAN PERSON"):
        inner = inner.without("CAN")
    intent = classify(inner, problem.kind)
    if intent not in CHANGES:
        raise Hindrance(
            _("I can try out an absence, a swap, a shift, a rule, a need or a priority. Which is it?")
        )
    inner = _settled(inner, intent, problem)
    doubts.check(inner, intent)
    return draft(intent, inner, problem, plan)


def read(clause: Clause, problem: Problem, plan: Plan | None, intent: str = "") -> Reading:
    intent = intent or classify(clause, problem.kind)
    try:
        clause = _settled(clause, intent, problem)
        doubts.check(clause, intent)
        if intent == "what_if":
            return Reading(intent, clause, tuple(_supposed(clause, problem, plan)))
        return Reading(
            intent, clause, tuple(draft(intent, clause, problem, plan) if intent in CHANGES else ())
        )
    except Doubt as doubt:
        return Reading(intent, clause, doubt=doubt)
    except InputError as error:
        return Reading(intent, clause, doubt=Hindrance(str(error)))


def read_all(clauses: list[Clause], problem: Problem, plan: Plan | None) -> list[Reading]:
    readings: list[Reading] = []
    for clause in clauses:
        if readings and readings[-1].intent == "what_if" and classify(clause, problem.kind) in CHANGES:
            last, more = readings.pop(), read(clause, problem, plan, "what_if")
            doubt = last.doubt or more.doubt
            readings.append(
                replace(
                    last, clause=last.clause + clause.words, actions=last.actions + more.actions, doubt=doubt
                )
            )
        else:
            readings.append(read(clause, problem, plan))
    return readings


def understand(
    sentence: str, problem: Problem, plan: Plan | None = None, today: date | None = None
) -> list[Reading]:
    """At least one reading. Nothing is changed, audited or solved."""
    if len(sentence) > LONGEST:
        return [
            Reading(
                UNCLEAR,
                Clause(()),
                doubt=Doubt(_("That is too long for me. Say one or two things at a time.")),
            )
        ]
    clauses = clauses_of(tagged(sentence, problem, today or clock.today(problem)))
    return read_all(clauses or [Clause(())], problem, plan)


def as_data(readings: list[Reading]) -> dict[str, Any]:
    first, *others = (reading.data() for reading in readings)
    return first | ({"more": others} if others else {})
