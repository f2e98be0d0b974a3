"""The roster model in the form that propagates best with no linear relaxation behind it."""

from collections.abc import Sequence

from planning.roster.primitives import Term
from solvers.roster.cpsat import RosterModel, Sum


class TightModel(RosterModel):
    def counted(self, terms: Sequence[Term], offset: float) -> Sum:
        """One literal a cell. With one a shift, a count would seem reachable by working them all at once."""
        total = Sum(offset)
        for term in terms:
            for literals in self.matches(term):
                total.add(term.weight, self.all_of(literals))
        return total
