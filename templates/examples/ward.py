"""An ordinary ward over four weeks, and the small one that fills a new Shift roster template."""

from datetime import date, timedelta

from planning.language import _, current
from planning.objectives import CONTRACT_HOURS, FAIRNESS, MINIMUM_COVER, TARGET_COVER, WISHES, Priority
from planning.roster.model import RosterProblem, Shift
from planning.selectors import Pick
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, ranked, request, rule, shift

FULL_WEEK = 40
HOURS = (40, 32, 32, 40, 24, 32, 32, 40, 24, 32, 32, 24)


def january(day: int) -> date:
    return MONDAY.replace(day=day)


def three_shifts() -> tuple[Shift, Shift, Shift]:
    day, evening, night = "JSN" if current() == "fr" else "DEN"
    return (
        shift(day, _("Day"), "07:00-15:00"),
        shift(evening, _("Evening"), "15:00-23:00"),
        shift(night, _("Night"), "23:00-07:00"),
    )


def usual_priorities() -> tuple[Priority, ...]:
    return ranked(MINIMUM_COVER, CONTRACT_HOURS, (WISHES, _("Comfort")), (FAIRNESS, TARGET_COVER))


def ward() -> RosterProblem:
    shifts = three_shifts()
    day, evening, night = (row.code for row in shifts)
    senior, comfort, who = "senior", _("Comfort"), names(25)
    study = "JE" if current() == "fr" else "SD"
    staff = [person(name, hours_per_week=HOURS[n % len(HOURS)]) for n, name in enumerate(who[:24])]
    for n in (17, 18, 20):
        staff[n] = staff[n].replace(hours_per_week=None, fte=HOURS[n % len(HOURS)] / FULL_WEEK)
    staff[20] = staff[20].replace(last=january(24))
    staff[23] = staff[23].replace(first=january(11))
    staff.append(person(who[24], _("bank"), cover_only=True, cost_per_hour=38))
    for n in (0, 2, 5, 7, 10, 12, 15, 18, 21):
        staff[n] = staff[n].replace(groups=(senior,))
    for n in (4, 8, 16):
        staff[n] = staff[n].replace(can_work=f"{day}, {evening}")
    for n in (22, 23):
        staff[n] = staff[n].replace(groups=("junior",), can_work=f"{day}, {evening}", in_training=night)
    return RosterProblem(
        name=_("Medical ward"),
        start=MONDAY,
        end=MONDAY + timedelta(27),
        full_week=FULL_WEEK,
        leave_counts_as="A shift",
        staff=tuple(staff),
        shifts=(*shifts, Shift(code=study, name=_("Study day"), paid_hours=7.5, type="Absence")),
        demand=(
            demand(day, "Mon-Fri", min=5, target=7),
            demand(evening, "Mon-Fri", min=4, target=5),
            demand(day, "Weekend", min=4, target=5),
            demand(evening, "Weekend", min=3, target=3),
            demand(night, min=2, target=2, max=3),
            *(demand(row.code, who=senior, min=1) for row in shifts),
        ),
        requests=(
            request(who[1], "Leave", january(11), 5),
            request(who[5], "Leave", january(18), 5),
            request(who[9], "Leave", january(4), 5),
            request(who[13], "Leave", january(18), 12),
            request(who[19], "Leave", january(28), 2),
            request(who[16], "Sick", january(4), 3),
            request(who[22], "Training", january(21), 2),
            request(who[12], study, january(26)),
            request(who[4], "Unavailable", days="Wed"),
            request(who[11], "Unavailable", january(16), 2),
            request(who[0], "Must work", days="Tue", shifts=day),
            request(who[2], "Avoids", january(9), 2),
            request(who[3], "Avoids", january(14)),
            request(who[6], "Avoids", days="Mon", shifts=evening),
            request(who[7], "Prefers", january(19), 3, shifts=night),
            request(who[10], "Avoids", january(23), 2, weight=2),
            request(who[14], "Prefers", january(12), 2, shifts=day),
            request(who[17], "Avoids", january(29), 3),
            request(who[20], "Prefers", days="Thu", shifts=evening),
        ),
        rules=(
            rule("Minimum rest", min=11),
            rule("Hours", max=48, per="Any 7 days"),
            rule("In a row", shifts="Work", max=5),
            rule("In a row", shifts=night, max=3),
            rule("Rest after", shifts=night, min=2),
            rule("Weekends", max=2),
            rule("Whole weekends", objective=comfort),
            rule("In a row", shifts="Work", min=2, objective=comfort),
            rule("In a row", who=Pick((), (_("bank"),)), shifts="Off, not Leave", max=6, objective=comfort),
        ),
        priorities=usual_priorities(),
    )


def small_ward() -> RosterProblem:
    shifts = three_shifts()
    day, evening, night = (row.code for row in shifts)
    senior, who = "senior", names(8)
    staff = [person(name, hours_per_week=hours) for name, hours in zip(who, HOURS, strict=False)]
    for n in (0, 2, 5):
        staff[n] = staff[n].replace(groups=(senior,))
    staff[4] = staff[4].replace(can_work=f"{day}, {evening}")
    return RosterProblem(
        name=_("My ward"),
        start=MONDAY,
        end=MONDAY + timedelta(13),
        leave_counts_as="A shift",
        staff=tuple(staff),
        shifts=shifts,
        demand=(
            demand(day, "Mon-Fri", min=2, target=3),
            demand(day, "Weekend", min=1, target=1),
            demand(evening, min=1, target=1),
            demand(night, min=1, max=1),
            demand(day, "Mon-Fri", who=senior, min=1),
        ),
        requests=(
            request(who[1], "Leave", january(11), 5),
            request(who[4], "Unavailable", days="Wed"),
            request(who[2], "Avoids", january(9), 2),
            request(who[3], "Prefers", january(12), shifts=evening),
        ),
        rules=(
            rule("Minimum rest", min=11),
            rule("In a row", shifts="Work", max=5),
            rule("Rest after", shifts=night, min=2),
            rule("Whole weekends", objective=_("Comfort")),
        ),
        priorities=usual_priorities(),
    )
