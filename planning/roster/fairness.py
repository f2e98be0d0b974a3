"""Where each person stands against their fair share, and what that carries into the next plan."""

from dataclasses import dataclass

from planning.roster.catalogue import rules_of
from planning.roster.contracts import contracts_of
from planning.roster.frame import Frame
from planning.roster.model import Balance, Roster
from planning.roster.rules.base import PersonalRule
from planning.roster.rules.fair import Fair, Fairness


@dataclass(frozen=True)
class Standing:
    name: str
    measure: str  # as the Balances sheet names it
    title: str  # as a planner says it
    worked: float  # in this plan
    balance: float  # carried over from earlier plans
    due: float  # the fair share of the two together

    @property
    def amount(self) -> float:
        return self.worked + self.balance


def standings(frame: Frame, plan: Roster) -> list[Standing]:
    """For the usual measures, even if Fairness is off, and for those of the Fair rows."""
    lines, rules = frame.lines(plan), rules_of(frame)
    usual = Fairness(frame)
    usual.others = [rule for rule in rules if isinstance(rule, PersonalRule)]
    found: dict[tuple[int, str], Standing] = {}
    for rule in (usual, *(rule for rule in rules if isinstance(rule, Fair))):
        for measure in rule.measures():
            worked = {p: measure.value(p, lines[p]) for p in measure.shares}
            for person, due in measure.dues({p: worked[p] + measure.balance(p) for p in worked}).items():
                key, figures = measure.keys[0], (worked[person], measure.balance(person), due)
                found.setdefault((person, key), Standing(frame.people[person], key, measure.title, *figures))
    return list(found.values())


def carried(frame: Frame, plan: Roster) -> tuple[Balance, ...]:
    """The next plan's Balances. Those that this plan does not measure stay as they are."""
    amounts = {(row.name, row.measure): row.amount for row in frame.problem.balances}
    amounts |= {(row.name, row.measure): row.amount - row.due for row in standings(frame, plan)}
    for person, line in enumerate(frame.lines(plan)):
        if (account := contracts_of(frame).account(person, line)).weekly is not None:
            amounts[frame.people[person], "Hours"] = account.balance
    return tuple(
        Balance(name=name, measure=measure, amount=round(amount, 2))
        for (name, measure), amount in amounts.items()
        if round(amount, 2)
    )
