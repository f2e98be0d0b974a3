"""What a name in Priorities means, once the rows that may use it have been read."""

from planning.objectives import default_called
from planning.problem import Problem
from planning.roster.model import RosterProblem


def with_default_names(problem: Problem) -> Problem:
    """A default objective's name, in either language, means the built-in unless a row has made it its own."""
    if not isinstance(problem, RosterProblem):
        return problem
    own = set(map(default_called, problem.named_objectives))
    measured = {rule.measure for rule in problem.rules}
    rows = tuple(
        row.replace(objective=name)
        if (name := default_called(row.objective)) and name not in own and row.objective not in measured
        else row
        for row in problem.priorities
    )
    return problem.model_copy(update={"priorities": rows})
