"""The task plans and appointment books on offer."""

from collections.abc import Callable

from planning.language import N_, Language, speaking
from planning.problem import Problem
from planning.timetable.model import TimetableProblem
from planning.unit import Kind
from templates.examples import care_pathways, pharmacy
from templates.examples.example import Example


def _spoken(make: Callable[[], TimetableProblem]) -> Callable[[Language], Problem]:
    def build(language: Language) -> Problem:
        with speaking(language):
            return make().replace(language=language)

    return build


EXAMPLES = {
    "pharmacy": Example(
        N_("Hospital pharmacy"),
        N_("A week of 172 recurring tasks, shared evenly among 7 technicians."),
        "tasks",
        _spoken(pharmacy.week),
    ),
    "theatres": Example(
        N_("Operating theatres"),
        N_("A day of 16 operations for 4 surgeons and 4 theatres, the urgent ones first."),
        "appointments",
        _spoken(care_pathways.theatres),
    ),
    "admission": Example(
        N_("Admission week"),
        N_("8 patients with 17 visits each. The nurse has too few hours, and the plan says so."),
        "appointments",
        _spoken(care_pathways.admission),
    ),
    "rehabilitation-day": Example(
        N_("Rehabilitation day"),
        N_("24 patients with 4 sessions each, in a day that has no free hour."),
        "appointments",
        _spoken(care_pathways.rehabilitation_day),
    ),
    "cardiac-rehabilitation": Example(
        N_("Cardiac rehabilitation"),
        N_("16 patients see 5 specialists twice in a week, the same person each time if possible."),
        "appointments",
        _spoken(care_pathways.cardiac_rehabilitation),
    ),
}
STARTERS: dict[Kind, Callable[[Language], Problem]] = {
    "tasks": _spoken(pharmacy.starter),
    "appointments": _spoken(care_pathways.starter),
}
