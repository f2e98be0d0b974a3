"""The stretch of time over which a rule counts."""

import re
from dataclasses import dataclass
from typing import Literal, Self

from planning.language import Language, _
from planning.selectors.notation import Notation, NotationError
from planning.text import fold

_LENGTH = r"(\d{1,3}) ?(days?|d|jours?|j|weeks?|semaines?)"
_ROLLING = (
    rf"(?:any|rolling|toute periode de|sur) {_LENGTH}(?: glissante?s?)?|{_LENGTH} (?:glissante?s?|rolling)"
)
_AVERAGE = r"(?:average week|weekly average|semaine moyenne|moyenne hebdomadaire)(?: (?:in |over )?(.+))?"


def _days(match: re.Match[str]) -> int:
    count, unit = filter(None, match.groups())
    return int(count) * (1 if unit[0] in "dj" else 7)


@dataclass(frozen=True)
class Per(Notation):
    """The whole plan, each calendar month, consecutive blocks of `days`, or any `days` days in a row.

    With `average`, limits are for a week and are multiplied by the number of weeks in the stretch.
    """

    kind: Literal["plan", "month", "block", "rolling"] = "plan"
    days: int = 0
    average: bool = False

    @classmethod
    def parse(cls, text: str) -> Self:
        word = re.sub(r"^(?:per|par|each|every|a|chaque) ", "", fold(text))
        if word in ("", "plan", "whole plan", "planning", "period", "periode", "horizon"):
            return cls()
        if word in ("month", "monthly", "1 month", "calendar month", "mois", "1 mois", "mensuel"):
            return cls("month")
        word = {
            "week": "1 week",
            "weekly": "1 week",
            "semaine": "1 week",
            "hebdomadaire": "1 week",
            "any week": "any 1 week",
            "day": "1 day",
            "jour": "1 day",
        }.get(word, "2 weeks" if word in ("fortnight", "quinzaine") else word)
        if average := re.fullmatch(_AVERAGE, word):
            if not average[1]:
                return cls(average=True)
            rolling = re.fullmatch(_ROLLING, average[1]) or re.fullmatch(_LENGTH, average[1])
            if rolling and _days(rolling):
                return cls("rolling", _days(rolling), average=True)
        if (rolling := re.fullmatch(_ROLLING, word)) and _days(rolling):
            return cls("rolling", _days(rolling))
        if (block := re.fullmatch(_LENGTH, word)) and _days(block):
            return cls("block", _days(block))
        raise NotationError(
            _(
                "'{text}' is not a period. Write Plan, Week, 2 weeks, Month, Any 7 days or Average week."
            ).format(text=text)
        )

    def text(self, language: Language = "en") -> str:
        french = language == "fr"
        if self.days > 7 and self.days % 7 == 0:
            length = f"{self.days // 7} {'semaines' if french else 'weeks'}"
        else:
            length = f"{self.days} {'jour' if french else 'day'}{'s' if self.days > 1 else ''}"
        if self.average:
            week = "Semaine moyenne" if french else "Average week"
            return f"{week} {'sur' if french else 'in any'} {length}" if self.days else week
        match self.kind:
            case "plan":
                return "Planning" if french else "Plan"
            case "month":
                return "Mois" if french else "Month"
            case "rolling":
                return f"Toute période de {length}" if french else f"Any {length}"
        return ("Semaine" if french else "Week") if self.days == 7 else length

    def __bool__(self) -> bool:
        return self != Per()
