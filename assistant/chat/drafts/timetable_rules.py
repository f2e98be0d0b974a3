"""Standing rules in a timetable, which are held by people's skills and by tasks' times."""

from collections.abc import Iterator

from assistant.actions import Action, ChangeRow
from assistant.chat.drafts.activities import patients
from assistant.chat.intents.rules import bars_hours, changes_skill, keeps_skill_for_some
from assistant.chat.words import Clause, Doubt, Hindrance
from planning.language import _
from planning.problem import Plan
from planning.timetable.model import TimetableProblem


def _skills(clause: Clause, problem: TimetableProblem) -> Iterator[Action]:
    if patients(clause, problem):
        raise Doubt(_("On which day?"))
    named, sole = clause.values("SKILL"), keeps_skill_for_some(clause)
    for row in problem.resources:
        if row.name in clause.people or (sole and row.type == "Staff"):
            others = [skill for skill in row.skills if skill not in named]
            skills = [*others, *named] if row.name in clause.people and not clause.negated else others
            if set(skills) != set(row.skills):
                yield ChangeRow(old=row, new=row.replace(skills=tuple(skills)))


def _times(clause: Clause, problem: TimetableProblem) -> Iterator[Action]:
    """Narrow the tasks' windows, and never widen one."""
    edge, skills = clause.first("TIME"), set(clause.values("SKILL"))
    for row in problem.tasks:
        needed = {need.skill for need in row.needs}
        if row.task in clause.values("ID") if clause.has("ID") else skills & needed:
            if clause.has("AFTER LATER"):
                new = row.replace(done_by=min(edge, row.done_by or edge))
            else:
                new = row.replace(not_before=max(edge, row.not_before or 0))
            start = (new.not_before or 0) if new.at is None else new.at
            if start < (new.not_before or 0) or start + new.minutes > (new.done_by or 1440):
                text = _("That leaves no time for {task}. Change its times in the Tasks table first.")
                raise Hindrance(text.format(task=row.task))
            if new != row:
                yield ChangeRow(old=row, new=new)


def rule(clause: Clause, problem: TimetableProblem, plan: Plan | None) -> list[Action]:
    if changes_skill(clause):
        actions = list(_skills(clause, problem))
    elif bars_hours(clause) and problem.kind == "tasks":
        actions = list(_times(clause, problem))
    else:
        raise Hindrance(
            _(
                "This kind of plan has no such rule. Its limits are in the tables: each person's hours, "
                "the gaps between activities, and the break."
            )
        )
    if not actions:
        raise Hindrance(_("The plan has that already."))
    return actions
