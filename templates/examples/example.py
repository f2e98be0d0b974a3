"""What an example is."""

from collections.abc import Callable
from dataclasses import dataclass

from planning.language import Language
from planning.problem import Problem
from planning.unit import Kind


@dataclass(frozen=True)
class Example:
    """`title` and `description` are English: translate them where they are shown."""

    title: str
    description: str
    kind: Kind
    make: Callable[[Language], Problem]

    def build(self, language: Language = "en") -> Problem:
        return self.make(language)
