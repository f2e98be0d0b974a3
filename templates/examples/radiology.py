"""A radiology week after Brauner et al., and the small rota that fills a new Post rota template.

The paper gives the kinds of rule, one weekly pre-assignment and the X-ray room's opening times.
The staff, the other posts' times and the demand are assumed.
"""

from datetime import timedelta

from planning.language import _, current
from planning.roster.model import RosterProblem, Shift
from templates.examples.names import names
from templates.examples.rows import MONDAY, demand, person, request, rule


def _codes() -> tuple[str, str, str, str]:
    """Emergencies, X-ray, CT and MRI."""
    return ("URG", "RADIO", "SCAN", "IRM") if current() == "fr" else ("ER", "XRAY", "CT", "MRI")


def radiology() -> RosterProblem:
    er, xray, ct, mri = _codes()
    who, senior, resident = names(12), "senior", _("resident")
    skills = [
        "",
        "",
        f"not {mri}",
        f"{er}, {ct}, {mri}",
        f"ECHO1, ECHO2, {xray}",
        f"not {er}",
        f"not {ct}",
        f"{er}, ECHO1, ECHO2, {ct}",
    ]
    training = (ct, mri, "ECHO2", ct)
    return RosterProblem(
        kind="posts",
        name=_("Radiology"),
        start=MONDAY,
        end=MONDAY + timedelta(4),
        staff=(
            *(person(name, senior, can_work=posts) for name, posts in zip(who, skills, strict=False)),
            *(
                person(name, resident, can_work=f"{er}, ECHO1, {xray}", in_training=post)
                for name, post in zip(who[len(skills) :], training, strict=True)
            ),
        ),
        shifts=(
            Shift(code=er, name=_("Emergencies")),
            Shift(code="ECHO1", name=_("Ultrasound 1")),
            Shift(code="ECHO2", name=_("Ultrasound 2")),
            Shift(code=xray, name=_("X-ray")),
            Shift(code=ct, name=_("CT scanner")),
            Shift(code=mri, name=_("MRI scanner")),
        ),
        demand=(
            demand(er, "Mon-Fri", min=1, max=1),
            demand("ECHO1", "Mon-Fri", min=1, max=1),
            demand("ECHO2", "Mon-Fri", min=1, max=2),
            demand(xray, "Mon PM, Tue AM, Thu, Fri AM", min=1, max=1),
            demand(ct, "Mon-Fri", min=2, max=2),
            demand(mri, "Mon-Thu, Fri AM", min=1, max=2),
        ),
        requests=(
            request(who[7], "Must work", days="Wed AM", shifts="ECHO1"),
            request(who[3], "Must work", days="Tue PM", shifts=mri),
            request(who[2], "Leave", MONDAY + timedelta(3), 2),
            request(who[5], "Unavailable", days="Mon"),
            request(who[9], "Unavailable", days="Fri AM"),
            request(who[10], "Unavailable", days="Thu PM"),
            request(who[0], "Prefers", days="Mon AM", shifts=mri),
            request(who[1], "Avoids", days="Wed PM"),
            request(who[6], "Avoids", days="Fri", shifts=er),
            request(who[8], "Prefers", days="Tue AM", shifts=ct),
        ),
        rules=(
            rule("Same all day", shifts=er),
            rule("Change at noon", shifts="ECHO1"),
            rule("Count", shifts="Each", max=3, per="Week"),
        ),
    )


def small_rota() -> RosterProblem:
    er, xray, _ct, _mri = _codes()
    who = names(6)
    return RosterProblem(
        kind="posts",
        name=_("My department"),
        start=MONDAY,
        end=MONDAY + timedelta(4),
        staff=(
            *map(person, who[:4]),
            person(who[4], can_work=f"{er}, {xray}"),
            person(who[5], can_work=f"{er}, {xray}", in_training="ECHO"),
        ),
        shifts=(
            Shift(code=er, name=_("Emergencies")),
            Shift(code="ECHO", name=_("Ultrasound")),
            Shift(code=xray, name=_("X-ray")),
        ),
        demand=(
            demand(er, "Mon-Fri", min=1, max=1),
            demand("ECHO", "Mon-Fri", min=1, max=2),
            demand(xray, "Mon-Fri AM", min=1, max=1),
        ),
        requests=(
            request(who[0], "Must work", days="Wed AM", shifts="ECHO"),
            request(who[1], "Unavailable", days="Fri"),
            request(who[2], "Leave", MONDAY),
        ),
        rules=(
            rule("Same all day", shifts=er),
            rule("Change at noon", shifts="ECHO"),
            rule("Count", shifts="Each", max=3, per="Week"),
        ),
    )
