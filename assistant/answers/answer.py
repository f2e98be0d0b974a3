"""What a question gets back, and trying a change on a copy."""

from collections.abc import Sequence

from assistant import clock
from assistant.actions import AnyAction, fitted, outcome
from assistant.actions.beyond import in_the_past
from assistant.changes import Effect, between
from planning.changes import differences
from planning.findings import Finding
from planning.problem import Plan, Problem, audit
from planning.rows import Record
from planning.timetable.breaches import THE_PAST


class Option(Record):
    """Something that the planner could do, audited."""

    label: str
    actions: tuple[AnyAction, ...]  # what carries it out
    effect: Effect
    beyond: tuple[str, ...] = ()  # what it does that its label does not say


class Answer(Record):
    text: str  # plain text, a sentence a line
    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    options: tuple[Option, ...] = ()  # the best first; they match the first rows of the table


class Trials:
    """Tries changes to one plan, which is audited once."""

    def __init__(self, problem: Problem, plan: Plan | None) -> None:
        self.problem, self.plan = problem, fitted(problem, plan)
        self.now = clock.now(problem)
        self.audit = audit(problem, self.plan, reasons=False)

    def option(self, label: str, actions: Sequence[AnyAction], late: bool = False) -> Option:
        """A change to what has begun counts as a breach, unless it may come `late`."""
        done = outcome(actions, self.problem, self.plan, self.now if late else None)
        problem, plan = done.problem, done.plan or fitted(done.problem, None)
        found = between(
            self.audit, audit(problem, plan, reasons=False), differences(problem, self.plan, plan)
        )
        if not late and (begun := in_the_past(self.problem, self.plan, plan, self.now)):
            found = found.replace(
                added=(*(Finding(rule=THE_PAST, text=text) for text in begun), *found.added)
            )
        return Option(label=label, actions=tuple(actions), effect=found, beyond=done.beyond)


def ranked(options: Sequence[Option]) -> list[Option]:
    """Those that break no Must rule first, each group from the best plan to the worst."""
    return sorted(options, key=lambda o: (bool(o.effect.broken), [round(p, 6) for p in o.effect.penalties]))
