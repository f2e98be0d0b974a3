"""The figures of the four nursing units (tables 6.1 to 6.13)."""

from planning.language import _
from planning.roster.model import RosterProblem
from templates.examples.montreal.nursing import NursingUnit, cover, roster
from templates.examples.rows import shift


def dialysis() -> RosterProblem:
    day, evening = _("day"), _("evening")
    five, six = (_("level {number}").format(number=number) for number in (5, 6))
    return roster(
        NursingUnit(
            name=_("Dialysis unit"),
            size=38,
            full_time=25,
            levels={five: 5, six: 33},
            shifts=(
                shift("D", _("Day"), "07:30-15:30", day),
                shift("E", _("Evening"), "15:30-23:30", evening),
                shift("DH", _("Late day"), "11:30-19:30", day),
                shift("D2", _("Long day"), "07:30-19:30", day),
                shift("E2", _("Long evening"), "11:30-23:30", evening),
            ),
            demand=(
                cover("07:30-11:30", 0, 2, 17, five),
                cover("11:30-15:30", 0, 2, 17, five),
                cover("15:30-19:30", 0, 1, 16, five),
                cover("19:30-23:30", 0, 1, 9, five),
                cover("07:30-11:30", 0, 10, 18, six),
                cover("11:30-15:30", 0, 10, 18, six),
                cover("15:30-19:30", 0, 9, 19, six),
                cover("19:30-23:30", 2, 8, 12, six),
            ),
            able={"E": 33, "DH": 2, "D2": 23, "E2": 21},
            leave=(4, 2, *[1] * 11),
            fixed_rows=1,
            fixed_days=4,
        )
    )


def paediatrics() -> RosterProblem:
    day, evening = _("day"), _("evening")
    return roster(
        NursingUnit(
            name=_("Paediatric unit"),
            size=41,
            full_time=15,
            shifts=(
                shift("D", _("Day"), "07:15-15:15", day),
                shift("DT", _("Late day"), "10:00-18:00", day),
                shift("E", _("Evening"), "15:15-23:15", evening),
                shift("ET", _("Late evening"), "17:00-01:00", evening),
                shift("N", _("Night"), "23:15-07:15", _("night")),
            ),
            demand=(
                cover("07:15-10:00", 5, 10, 22),
                cover("10:00-15:15", 5, 10, 22),
                cover("15:15-17:00", 1, 3, 6),
                cover("17:00-18:00", 2, 5, 8),
                cover("18:00-23:15", 1, 4, 7),
                cover("23:15-01:00", 2, 5, 8),
                cover("01:00-07:15", 1, 5, 10),
            ),
            able={"DT": 30, "E": 30, "ET": 2, "N": 12},
            leave=(3, 3, *[2] * 5, 1, 1, 1),
            fixed_rows=1,
            fixed_days=6,
        )
    )


def birth_centre() -> RosterProblem:
    day, night = _("day"), _("night")
    return roster(
        NursingUnit(
            name=_("Birth centre"),
            size=54,
            full_time=17,
            shifts=(
                shift("D", _("Day"), "07:30-15:30", day),
                shift("DP", _("Day, second team"), "07:30-15:30", day),
                shift("D12", _("Long day"), "07:30-19:30", day),
                shift("E", _("Evening"), "15:30-23:30", _("evening")),
                shift("S12", _("Long night"), "19:30-07:30", night),
                shift("N", _("Night"), "23:30-07:30", night),
                shift("S", _("Night, second team"), "23:30-07:30", night),
            ),
            demand=tuple(
                cover(interval, 5, 9, 21)
                for interval in ("07:30-15:30", "15:30-19:30", "19:30-23:30", "23:30-07:30")
            ),
            able={"DP": 6, "D12": 9, "E": 34, "S12": 9, "N": 28, "S": 5},
            leave=(1,) * 5,
            fixed_rows=0,
            fixed_days=6,
            weekends_only=4,
        )
    )


def emergency_nurses() -> RosterProblem:
    evening = _("evening")
    return roster(
        NursingUnit(
            name=_("Emergency nurses"),
            size=41,
            full_time=11,
            shifts=(
                shift("D", _("Day"), "07:30-15:30", _("day")),
                shift("DH", _("Afternoon shift"), "12:00-20:00", evening),
                shift("E", _("Evening"), "15:30-23:30", evening),
                shift("N", _("Night"), "23:30-07:30", _("night")),
            ),
            demand=(
                cover("07:30-12:00", 1, 8, 12),
                cover("12:00-15:30", 1, 8, 12),
                cover("15:30-20:00", 1, 8, 12),
                cover("20:00-23:30", 2, 8, 11),
                cover("23:30-07:30", 1, 8, 12),
            ),
            able={"DH": 30, "E": 30, "N": 30},
            leave=(3, 3, *[2] * 5, *[1] * 11),
            fixed_rows=3,
            fixed_days=8,
        )
    )
