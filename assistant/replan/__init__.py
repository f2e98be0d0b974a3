"""Solving a plan that is under way: mending it with few changes, or making the rest of it anew."""

from assistant.replan.holding import solve_from
from assistant.replan.repair import replan

__all__ = ["replan", "solve_from"]
