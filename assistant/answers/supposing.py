"""What if: make the change on a copy, repair the copy, and compare."""

from collections.abc import Sequence
from datetime import datetime

from assistant import changes
from assistant.actions import AnyAction, TakePlan, fitted, perform, sentences
from assistant.answers.answer import Answer, Option, Trials
from assistant.replan import replan, solve_from
from exporters import calls
from planning.changes import count as count_of
from planning.changes import differences
from planning.findings import better
from planning.language import _, ngettext
from planning.problem import Plan, Problem, audit
from solvers import Options
from solvers.run import Stop


def what_if(
    problem: Problem,
    plan: Plan | None,
    actions: Sequence[AnyAction],
    options: Options | None = None,
    now: datetime | None = None,
    stop: Stop | None = None,
) -> Answer:
    """A change that opens a shift or breaks a rule is replanned; one of priorities is solved again.

    A change to the plan itself is only audited, because a repair would undo it.
    """
    options, trials = options or Options(time_limit=5), Trials(problem, plan)
    label = "; ".join(sentences(actions, problem, trials.plan))
    option = trials.option(label, actions, late=True)
    lines = [_("Suppose: {change}.").format(change=label), *option.beyond, *option.effect.lines()]
    changed, moved = perform(actions, problem, trials.plan)
    start = fitted(changed, moved)
    if any(action.chosen for action in actions) and start != trials.plan:
        return Answer(text="\n".join(lines), options=(option,))
    if plan is None or changed.priorities != problem.priorities:
        result = solve_from(changed, start, now if plan else None, options, stop=stop)
    elif any(finding.must or finding.kind != "breach" for finding in option.effect.added):
        result = replan(changed, start, now, options, stop=stop)
    else:
        return Answer(text="\n".join(lines), options=(option,))
    if not better(result.audit.penalties, audit(changed, start, reasons=False).penalties):
        lines += [_("No better plan was found for that."), *(f"{c.text} {c.cure}" for c in result.conflicts)]
        return Answer(text="\n".join(lines), options=(option,))
    listed = differences(changed, trials.plan, result.plan)
    effect, count = changes.between(trials.audit, result.audit, listed), count_of(listed)
    text = ngettext(
        "After replanning, with {count} change:", "After replanning, with {count} changes:", count
    )
    repaired = Option(
        label=label,
        actions=(*actions, TakePlan(plan=result.plan, source="replan")),
        effect=effect,
        beyond=option.beyond,
    )
    told = calls.between(changed, trials.plan, result.plan, listed)[:1]
    return Answer(
        text="\n".join([*lines, text.format(count=count), *effect.lines()]),
        columns=tuple(header for section in told for header in section.headers),
        rows=tuple(tuple(row) for section in told for row in section.rows),
        options=(repaired,),
    )
