from datetime import date

import pytest

from planning import wording
from planning.language import speaking
from planning.roster.catalogue import sentence
from planning.roster.frame import frame_of
from planning.roster.model import Request
from tests.exporters.plans import ward

WARD = ward().problem


def said(**cells):
    return sentence(Request(who="Ana", **cells), frame_of(WARD))


def test_a_date_outside_the_years_of_the_plan_has_its_year():
    leave = said(request="Leave", first=date(2027, 1, 8), last=date(2028, 1, 8))
    assert leave == "Ana: on leave from Fri 8 Jan to Sat 8 Jan 2028."
    assert said(request="Avoids", days="2026-01-05") == "Ana: would rather avoid work (Mon 5 Jan 2026)."
    with wording.within(WARD.replace(start=date(2026, 12, 28))):
        assert wording.span(date(2025, 1, 6), date(2026, 1, 5)) == "from Mon 6 Jan 2025 to Mon 5 Jan"
    assert wording.day(date(2025, 1, 6)) == "Mon 6 Jan"


@pytest.mark.parametrize(
    ("kind", "shifts", "clause"),
    [
        ("Avoids", "", "préfère ne pas travailler"),
        ("Prefers", "", "préfère travailler"),
        ("Must work", "", "doit travailler"),
        ("Unavailable", "", "indisponible"),
        ("Prefers", "Off", "préfère être en repos"),
        ("Avoids", "N", "préfère éviter N"),
    ],
)
def test_a_request_in_french(kind, shifts, clause):
    with speaking("fr"):
        text = said(request=kind, shifts=shifts, first=date(2027, 1, 8))
    assert text == f"Ana : {clause} le ven. 8 janvier."
