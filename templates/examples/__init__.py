"""Plans that a planner can open and solve. Everyone in them is invented."""

from planning.language import Language
from planning.problem import Problem
from planning.unit import Kind
from templates.examples import rosters, timetables
from templates.examples.example import Example

__all__ = ["EXAMPLES", "Example", "starter"]

EXAMPLES: dict[str, Example] = {**rosters.EXAMPLES, **timetables.EXAMPLES}


def starter(kind: Kind, language: Language = "en") -> Problem:
    """The small plan that fills a new template of this kind."""
    return (rosters.STARTERS[kind] if kind in rosters.STARTERS else timetables.STARTERS[kind])(language)
