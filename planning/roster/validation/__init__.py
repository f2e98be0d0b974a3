"""What the rows of a roster get wrong together."""

from planning.roster.validation.whole import validate_roster

__all__ = ["validate_roster"]
