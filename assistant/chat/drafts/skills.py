"""Standing rules in a timetable, where what a person may do is their skills."""

from assistant.actions import Action, ChangeRow
from assistant.chat.drafts.activities import patients
from assistant.chat.intents.rules import changes_skill
from assistant.chat.words import Clause, Doubt, Hindrance
from planning.language import _
from planning.problem import Plan
from planning.timetable.model import TimetableProblem


def rule(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    if not changes_skill(clause):
        raise Hindrance(
            _(
                "This kind of plan has no such rule. Its limits are in the tables: each person's hours, "
                "the gaps between activities, and the break."
            )
        )
    if patients(clause, problem):
        raise Doubt(_("On which day?"))
    named = clause.values("SKILL")
    actions: list[Action] = []
    for row in problem.resources:
        others = [skill for skill in row.skills if skill not in named]
        skills = others if clause.negated else [*others, *named]
        if row.name in clause.people and set(skills) != set(row.skills):
            actions.append(ChangeRow(old=row, new=row.replace(skills=tuple(skills))))
    if not actions:
        raise Hindrance(_("The plan has that already."))
    return actions
