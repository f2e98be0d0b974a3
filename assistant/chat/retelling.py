"""Actions in words, with all that a yes depends on: what a row replaces, and how firm it is."""

from collections.abc import Iterable, Iterator

from assistant.actions import Action, AddRow, Book, ChangeRow, SetDemand, perform, row_sentence
from assistant.actions.sentences import instant
from planning import wording
from planning.language import _
from planning.objectives import MUST, label
from planning.problem import Plan, Problem
from planning.roster.model import Person, Request, Rule
from planning.selectors import Interval, Moment
from planning.timetable.model import Task
from planning.timetable.words import length


def _rule(row: Rule, problem: Problem) -> str:
    firmness = (
        _("Must")
        if row.objective == MUST
        else _("if possible, under {objective}").format(objective=label(row.objective))
    )
    return f"{row_sentence(row, problem)} ({firmness})"


def _moment(moment: Moment) -> str:
    return wording.day(moment.day) if moment.minute is None else instant(moment.opens)


def _told(action: Action, problem: Problem, plan: Plan | None) -> str:
    match action:
        case AddRow(row=Rule() as row):
            return _("New rule: {rule}").format(rule=_rule(row, problem))
        case ChangeRow(old=Rule() as old, new=Rule() as new):
            return _("{new}, in place of: {old}").format(new=_rule(new, problem), old=_rule(old, problem))
        case ChangeRow(old=Person() as before, new=Person() as person):
            if person.first and person.first != before.first:
                return _("{name} starts on {day} (From, in Staff)").format(
                    name=person.name, day=wording.dated(person.first)
                )
            if person.last and person.last != before.last:
                text = _("The last day of {name} on the staff is {day} (Until, in Staff)")
                return text.format(name=person.name, day=wording.dated(person.last))
            if person.can_work != before.can_work:
                return _("{name} can work {shifts}").format(
                    name=person.name, shifts=wording.listing(person.can_work.include)
                )
            return _("{name} has a contract of {hours} a week").format(
                name=person.name, hours=wording.hours(person.hours_per_week or 0)
            )
        case AddRow(row=Request() as request):
            return row_sentence(request, problem)
        case AddRow(row=Task() as task):
            often = _("{count} a week").format(count=task.times_per_week)
            window = Interval(task.not_before or 0, task.done_by or 1440)
            hours = str(window) if task.not_before or task.done_by else ""
            times = task.days.said(), hours if task.at is None else wording.clock(task.at)
            parts = action.sentence(problem, plan), length(task.minutes), often, *times, *task.named
            return ", ".join(filter(None, parts))
        case SetDemand():
            return _("People needed: {need}").format(need=action.sentence(problem, plan))
        case Book(appointment=wanted):
            ends = () if action.start else (wanted.earliest, wanted.latest, None if plan else wanted.fixed_at)
            when = " - ".join(dict.fromkeys(_moment(end) for end in ends if end))
            with_whom = "" if action.start else wording.listing(wanted.named)
            return ", ".join(
                filter(None, (action.sentence(problem, plan), length(wanted.minutes), when, with_whom))
            )
    return action.sentence(problem, plan)


def retold(actions: Iterable[Action], problem: Problem, plan: Plan | None) -> Iterator[str]:
    """A sentence for each. Raises InputError if one cannot be carried out."""
    for action in actions:
        after = perform([action], problem, plan)
        yield _told(action, problem, plan).removesuffix(".") + "."
        problem, plan = after
