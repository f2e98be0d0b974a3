"""What if: make the change on a copy, repair the copy, and compare."""

from collections.abc import Sequence

from assistant import changes
from assistant.actions import AnyAction, TakePlan, fitted, perform, sentences
from assistant.answers.answer import Answer, Option, Trials
from assistant.replan import replan
from planning.findings import better
from planning.language import _, ngettext
from planning.problem import Plan, Problem, audit
from planning.selectors import Moment
from solvers import Options, solve
from solvers.run import Stop


def what_if(
    problem: Problem,
    plan: Plan | None,
    actions: Sequence[AnyAction],
    options: Options | None = None,
    since: Moment | None = None,
    stop: Stop | None = None,
) -> Answer:
    """A change that opens a shift or breaks a rule is replanned; one of priorities is solved again.

    A change to the plan itself is only audited, because a repair would undo it.
    """
    options, trials = options or Options(time_limit=5), Trials(problem, plan)
    label = "; ".join(sentences(actions, problem, trials.plan))
    option = trials.option(label, actions)
    lines = [_("Suppose: {change}.").format(change=label), *option.effect.lines()]
    changed, moved = perform(actions, problem, trials.plan)
    start = fitted(changed, moved)
    if any(action.chosen for action in actions) and start != trials.plan:
        return Answer(text="\n".join(lines), options=(option,))
    if plan is None or changed.priorities != problem.priorities:
        result = solve(changed, options, start, stop=stop)
    elif any(finding.must or finding.kind != "breach" for finding in option.effect.added):
        result = replan(changed, start, options, since, stop=stop)
    else:
        return Answer(text="\n".join(lines), options=(option,))
    if not better(result.audit.penalties, audit(changed, start, reasons=False).penalties):
        lines += [_("No better plan was found for that."), *(f"{c.text} {c.cure}" for c in result.conflicts)]
        return Answer(text="\n".join(lines), options=(option,))
    listed = changes.differences(changed, trials.plan, result.plan)
    effect, count = changes.between(trials.audit, result.audit, listed), changes.count(listed)
    text = ngettext(
        "After replanning, with {count} change:", "After replanning, with {count} changes:", count
    )
    repaired = Option(
        label=label, actions=(*actions, TakePlan(plan=result.plan, source="replan")), effect=effect
    )
    return Answer(
        text="\n".join([*lines, text.format(count=count), *effect.lines()]),
        columns=(_("Who"), _("Changes")),
        rows=tuple((name, "; ".join(told)) for name, told in changes.by_person(listed).items()),
        options=(repaired,),
    )
