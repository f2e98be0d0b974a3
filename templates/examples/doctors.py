"""A large doctors' rota: fourteen posts held by the week, and three duties that go round every day."""

from datetime import timedelta

from planning.language import _
from planning.objectives import CONTRACT_HOURS, FAIRNESS, MINIMUM_COVER, TARGET_COVER, WISHES
from planning.roster.model import RosterProblem
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, ranked, request, rule, shift

WEEKS = 6


def _weekly_posts() -> dict[str, tuple[tuple[str, str, int], ...]]:
    """By family: each post's code, name and doctors."""
    return {
        _("wards"): (
            ("CAR", _("Cardiology"), 2),
            ("GAS", _("Gastroenterology"), 2),
            ("GER", _("Geriatrics"), 2),
            ("NEU", _("Neurology"), 1),
            ("ONC", _("Oncology"), 1),
            ("RES", _("Respiratory medicine"), 2),
        ),
        _("acute care"): (
            ("ICU", _("Intensive care"), 2),
            ("ER", _("Emergencies"), 2),
            ("STR", _("Stroke unit"), 1),
        ),
        _("clinics"): (
            ("DER", _("Dermatology"), 1),
            ("DIA", _("Diabetes"), 1),
            ("HEM", _("Haematology"), 1),
            ("NEP", _("Nephrology"), 1),
            ("RHE", _("Rheumatology"), 1),
        ),
    }


def doctors() -> RosterProblem:
    families, weekly, who = _weekly_posts(), _("weekly posts"), names(34)
    posts = [(family, *post) for family, members in families.items() for post in members]
    whole_week = "; ".join(" > ".join([step] * 5) for step in [*(p[1] for p in posts), f"not {weekly}"])
    return RosterProblem(
        name=_("Hospital doctors"),
        start=MONDAY,
        end=MONDAY + timedelta(7 * WEEKS - 1),
        staff=tuple(map(person, who)),
        shifts=(
            *(
                shift(code, name, "08:30-17:00", weekly, family, paid=8)
                for family, code, name, _need in posts
            ),
            shift("ADM", _("Admissions"), "08:30-20:30"),
            shift("REV", _("Review of admissions"), "08:30-17:00", paid=8),
            shift("N", _("Night"), "20:30-08:30"),
        ),
        demand=(
            *(demand(code, "Mon-Fri", min=need, max=need) for _family, code, _name, need in posts),
            demand(weekly, "Weekend", max=0),
            demand("ADM", min=1, max=1),
            demand("REV", min=1, max=1),
            demand("N", min=2, max=2),
        ),
        requests=(
            *(
                request(name, "Leave", MONDAY + timedelta(7 * (n % WEEKS)), 5)
                for n, name in enumerate(who[::3])
            ),
            *(
                request(name, "Avoids", MONDAY + timedelta(5 + 7 * (n % WEEKS)), 2)
                for n, name in enumerate(who[1::4])
            ),
        ),
        rules=(
            rule("Only patterns", days="Mon", pattern=whole_week),
            rule("Count", shifts="Each, not ADM, REV, N", days="Mon", max=2),
            rule("In a row", shifts="N", max=1),
            rule("In a row", shifts="not N", min=5),
            rule("Rest after", shifts="N", min=1),
            rule("Never", pattern="ADM > not REV"),
            rule("In a row", shifts="Work", max=7),
            *(
                rule("Fair", shifts=family, days="Mon", measure="Shifts", objective=FAIRNESS)
                for family in families
            ),
            rule("Fair", shifts="ADM", measure="Shifts", objective=FAIRNESS),
        ),
        priorities=ranked(MINIMUM_COVER, WISHES, FAIRNESS, off=(CONTRACT_HOURS, TARGET_COVER)),
    )
