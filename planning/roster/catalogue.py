"""Every rule that a planner can write, and all the rules of one problem."""

from functools import lru_cache

from planning.objectives import GRANTED_LEAVE
from planning.roster.frame import Frame, distinct
from planning.roster.model import Demand, Request, Rule
from planning.roster.presets import preset_rules
from planning.roster.rules.base import PersonalRule, RosterRule, SheetRule
from planning.roster.rules.changes import FewestChanges, GrantedLeave
from planning.roster.rules.counts import Count, Hours, Share
from planning.roster.rules.cover import EvenCover, cover_rules, demand_sentence
from planning.roster.rules.employment import ContractHours, Employed, Pay
from planning.roster.rules.fair import Fair, Fairness
from planning.roster.rules.pairs import Apart, InTraining, Supervised, Together
from planning.roster.rules.patterns import ChangeAtNoon, Never, OnlyPatterns, SameAllDay
from planning.roster.rules.requests import CanWork, ClosedPosts, LeaveTogether, Requested
from planning.roster.rules.rest import MinimumRest, NightBeforeLeave, NoOverlap, RestAfter
from planning.roster.rules.runs import BlockOrder, InARow
from planning.roster.rules.weekends import Weekends, WeekendsInARow, WholeWeekends
from planning.roster.rules.weekly_rest import WeeklyRest
from planning.roster.shifts import DAY

_RULES: tuple[type[SheetRule], ...] = (
    MinimumRest,
    WeeklyRest,
    Hours,
    Count,
    InARow,
    Never,
    OnlyPatterns,
    BlockOrder,
    RestAfter,
    WholeWeekends,
    Weekends,
    WeekendsInARow,
    Share,
    Fair,
    EvenCover,
    Pay,
    LeaveTogether,
    Together,
    Apart,
    Supervised,
    SameAllDay,
    ChangeAtNoon,
)
CATALOGUE = {rule.name: rule for rule in _RULES}


def sentence(row: Rule | Demand | Request, frame: Frame) -> str:
    """What a row says, in the current language."""
    if isinstance(row, Demand):
        return demand_sentence(frame, row)
    return (Requested(frame, row) if isinstance(row, Request) else CATALOGUE[row.rule](frame, row)).sentence()


@lru_cache(maxsize=2)
def rules_of(frame: Frame) -> list[RosterRule]:
    """The rules whose objective is on: the planner's rows, the preset's, and those built in."""
    problem, everyone = frame.problem, range(len(frame.people))
    written = [CATALOGUE[row.rule](frame, row) for row in distinct((*problem.rules, *preset_rules(problem)))]
    rules: list[RosterRule] = [
        *written,
        *cover_rules(frame),
        *(Requested(frame, row) for row in frame.requests),
    ]
    rules += [CanWork(frame, person) for person in everyone if frame.skills[person] != frame.work]
    rules += [InTraining(frame, person) for person in everyone if frame.staff[person].in_training]
    rules += [Employed(frame, n) for n, person in enumerate(frame.staff) if person.first or person.last]
    rules += [ContractHours(frame), Fairness(frame)]
    if any(end > DAY for _start, end in frame.spans[-1]):
        resting = [
            r
            for r in written
            if type(r) is MinimumRest and r.objective.must and not (r.row.shifts or r.row.days)
        ]
        rules.append(NoOverlap(frame, sorted(set(everyone).difference(*(rule.people for rule in resting)))))
        if not problem.night_before_leave:
            rules.append(NightBeforeLeave(frame))
    if problem.kind == "posts":
        rules.append(ClosedPosts(frame))
    if problem.anchor and problem.repair:
        rules.append(FewestChanges(frame, problem.anchor))
        if GRANTED_LEAVE in frame.objectives:
            rules.append(GrantedLeave(frame, problem.anchor))
    rules = [rule for rule in rules if rule.objective.on and rule.weight]
    personal = [rule for rule in rules if isinstance(rule, PersonalRule)]
    for rule in rules:
        if isinstance(rule, Fair):
            rule.others = personal
    return rules
