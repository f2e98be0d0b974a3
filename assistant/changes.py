"""Before and after: what each objective gained and lost."""

from collections import Counter
from collections.abc import Iterable

from planning import wording
from planning.changes import Change, differences
from planning.findings import Audit, Finding
from planning.language import _, ngettext
from planning.objectives import Rank, label
from planning.problem import Plan, Problem, audit
from planning.rows import Record


class Movement(Record):
    """An objective's penalty before and after; lower is better. None where it was off."""

    name: str
    priority: Rank
    before: float | None
    after: float | None

    @property
    def loss(self) -> float:
        """Negative for a gain."""
        return 0 if self.before is None or self.after is None else round(self.after - self.before, 6)


class Effect(Record):
    """What a change does, from the audits before and after it."""

    scores: tuple[Movement, ...]
    added: tuple[Finding, ...]  # Must first, then in order of priority
    removed: tuple[Finding, ...]
    changes: tuple[Change, ...]
    penalties: tuple[float, ...]  # afterwards, as `Audit.penalties`
    legal: bool  # afterwards

    @property
    def broken(self) -> tuple[Finding, ...]:
        """The breaches of Must rules that it brings."""
        return tuple(finding for finding in self.added if finding.must)

    def cost(self) -> str:
        """Wishes +2, Fairness -1"""
        moved = [score for score in self.scores if abs(score.loss) >= 0.005]
        signed = (f"{label(s.name)} {'+' if s.loss > 0 else '-'}{wording.number(abs(s.loss))}" for s in moved)
        return ", ".join(signed) or _("no cost")

    def lines(self, most: int = 3) -> list[str]:
        """A few plain sentences: what it breaks, what it mends, and which objectives gain and lose."""
        said = [_("Breaks a Must rule: {text}").format(text=f.text) for f in self.broken[:most]]
        gaps = [finding.text for finding in self.added if finding.kind != "breach" and not finding.must]
        said += gaps[:most]
        if more := len(self.broken) + len(gaps) - len(said):
            said.append(ngettext("And {count} more.", "And {count} more.", more).format(count=more))
        if (mended := sum(finding.must for finding in self.removed) - len(self.broken)) > 0:
            text = ngettext(
                "Mends {count} breach of a Must rule.", "Mends {count} breaches of Must rules.", mended
            )
            said.append(text.format(count=mended))
        for text, sign in ((_("Better: {objectives}."), -1), (_("Worse: {objectives}."), 1)):
            if moved := [_moved(score) for score in self.scores if score.loss * sign >= 0.005]:
                said.append(text.format(objectives=", ".join(moved)))
        return said or [_("No rule or objective is affected.")]


def _moved(score: Movement) -> str:
    return f"{label(score.name)} ({wording.number(score.before or 0)} → {wording.number(score.after or 0)})"


def _lacking(these: Iterable[Finding], those: Iterable[Finding]) -> tuple[Finding, ...]:
    """The findings among these that those do not have. A row's place and a reason do not count."""
    left = Counter((finding.rule, finding.text) for finding in those)
    found = []
    for finding in these:
        left[finding.rule, finding.text] -= 1
        if left[finding.rule, finding.text] < 0:
            found.append(finding)
    return tuple(found)


def between(before: Audit, after: Audit, changes: tuple[Change, ...] = ()) -> Effect:
    old, new = ({score.name: score for score in found.scores} for found in (before, after))
    scores = (
        Movement(
            name=name,
            priority=new[name].priority if name in new else "Off",
            before=old[name].penalty if name in old else None,
            after=new[name].penalty if name in new else None,
        )
        for name in new | old
    )
    return Effect(
        scores=tuple(scores),
        added=_lacking(after.findings, before.findings),
        removed=_lacking(before.findings, after.findings),
        changes=changes,
        penalties=after.penalties,
        legal=after.legal,
    )


def effect(problem: Problem, plan: Plan, new_problem: Problem, new_plan: Plan) -> Effect:
    """Each plan is audited against its own problem."""
    before, after = audit(problem, plan, reasons=False), audit(new_problem, new_plan, reasons=False)
    return between(before, after, differences(new_problem, plan, new_plan))
