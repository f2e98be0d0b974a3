"""What a question gets back, and trying a change on a copy."""

from collections.abc import Sequence

from assistant.actions import AnyAction, fitted, perform
from assistant.changes import Effect, between, differences
from planning.problem import Plan, Problem, audit
from planning.rows import Record


class Option(Record):
    """Something that the planner could do, audited."""

    label: str
    actions: tuple[AnyAction, ...]  # what carries it out
    effect: Effect


class Answer(Record):
    text: str  # plain text, a sentence a line
    columns: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    options: tuple[Option, ...] = ()  # the best first; they match the first rows of the table


class Trials:
    """Tries changes to one plan, which is audited once."""

    def __init__(self, problem: Problem, plan: Plan | None) -> None:
        self.problem, self.plan = problem, fitted(problem, plan)
        self.audit = audit(problem, self.plan, reasons=False)

    def option(self, label: str, actions: Sequence[AnyAction]) -> Option:
        problem, changed = perform(actions, self.problem, self.plan)
        plan = changed or fitted(problem, None)
        found = between(
            self.audit, audit(problem, plan, reasons=False), differences(problem, self.plan, plan)
        )
        return Option(label=label, actions=tuple(actions), effect=found)


def ranked(options: Sequence[Option]) -> list[Option]:
    """Those that break no Must rule first, each group from the best plan to the worst."""
    return sorted(options, key=lambda o: (bool(o.effect.broken), [round(p, 6) for p in o.effect.penalties]))
