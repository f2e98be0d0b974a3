"""A week on a ward that has contracts, its own code of absence, a joiner and bank staff."""

from planning.objectives import FAIRNESS, Priority
from planning.roster.frame import frame_of
from planning.roster.model import Demand, Person, RosterProblem, Shift
from planning.roster.tables import totals
from tests.assistant.plans import MONDAY, day, roster


def ward(**changes):
    """E is a morning of 4 h, D a day of 8 h and N a night of 12 h."""
    problem = RosterProblem(
        name="Ward 9",
        start=MONDAY,
        end=day(6),
        full_week=40,
        leave_counts_as="A shift",
        staff=(
            Person(name="Ana", fte=0.9),
            Person(name="Ben", hours_per_week=40),
            Person(name="Cleo", hours_per_week=35, first=day(3)),
            Person(name="Dev", cover_only=True, cost_per_hour=50),
            Person(name="Eli", cover_only=True, cost_per_hour=30),
            Person(name="Fay", hours_per_week=8),
        ),
        shifts=(
            Shift(code="SD", name="Study day", type="Absence", paid_hours=7),
            Shift(code="E", name="Early", start=480, end=720),
            Shift(code="D", name="Day", start=480, end=960),
            Shift(code="N", name="Night", start=1200, end=480),
        ),
        demand=(Demand(shifts="D", min=1), Demand(shifts="E, N", max=2)),
        priorities=(Priority(objective=FAIRNESS, priority="Off"),),
    )
    plan = roster(Ana="DDD..N.", Ben="EE.DDD.", Cleo="....EED", Dev=".......", Eli="..E....", Fay=".......")
    return problem.replace(**changes), plan


def account(problem, plan, name):
    return next(total.account for total in totals(frame_of(problem), plan) if total.name == name)
