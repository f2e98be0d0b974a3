import pytest

from planning.problem import validate
from planning.timetable.model import Absence, Pin, Wish
from tests.planning.timetable.clinic import clinic, staff, task, visit

A = visit("A")
BLOCKING = [
    (
        clinic(visit("A", after=["C"]), visit("B", after=["A"]), visit("C", after=["B"])),
        "appointments 2 after",
        "A, B and C",
    ),
    (clinic(visit("A", after=["A"])), "appointments 0 after", "after itself"),
    (clinic(A, visit("B", after=["Z9"])), "appointments 1 after", "'Z9'"),
    (clinic(visit("A", "doctr")), "appointments 0 needs", "Did you mean 'doctor'?"),
    (clinic(visit("A", "Bob")), "appointments 0 needs", "move it to With"),
    (clinic(visit("A", "3 nurse")), "appointments 0 needs", "the resources have 2"),
    (clinic(visit("A", "2 nurse, 2 doctor")), "appointments 0 needs", "two roles"),
    (clinic(visit("A", named=["Cleio"])), "appointments 0 named", "Did you mean 'Cleo'?"),
    (
        clinic(visit("A", earliest="2027-01-06", latest="2027-01-05")),
        "appointments 0 latest",
        "before Earliest",
    ),
    (
        clinic(visit("A", latest="2027-01-05", fixed_at="2027-01-06 08:00")),
        "appointments 0 fixed_at",
        "not between",
    ),
    (
        clinic(A, visit("B", after=["A"], min_gap=60, max_gap=30)),
        "appointments 1 max_gap",
        "less than Min gap",
    ),
    (clinic(A, visit("A", minutes=30)), "appointments 1 id", "also called 'A'"),
    (clinic(task("T", 1, not_before=540, done_by=570)), "tasks 0 done_by", "lasts 1 h"),
    (clinic(task("T", 1, at=480, not_before=540)), "tasks 0 at", "earlier than Not before"),
    (clinic(visit("A", "5000 nurse")), "appointments 0 needs", "at most 1000"),
    (clinic(task("T", 201)), "tasks 0 times_per_week", "at most 200"),
    (clinic(task("T", 2), pins=[Pin(id="T", named=["Ada"])]), "pins 0 id", "Did you mean 'T#1'?"),
    (clinic(A, absences=[Absence(name="Zed", first="2027-01-04")]), "absences 0 name", "'Zed'"),
    (
        clinic(A, absences=[Absence(name="Ada", first="2027-01-05", last="2027-01-04")]),
        "absences 0 last",
        "does not end",
    ),
    (
        clinic(A, requests=[Wish(name="Pat", request="Prefers", practitioner="Zed")]),
        "requests 0 practitioner",
        "'Zed'",
    ),
]
REMARKS = [
    (clinic(visit("A", minutes=10**12, rest_after=10**12)), "appointments 0 minutes", "leave no start"),
    (clinic(A, A), "appointments 1 id", "counts once"),
    (clinic(visit("A", minutes=300)), "appointments 0 minutes", "never there for 5 h"),
    (
        clinic(visit("A", fixed_at="2027-01-04 12:30")),
        "appointments 0 fixed_at",
        "starting on Mon 4 Jan at 12:30",
    ),
    (clinic(A, pins=[Pin(id="A", start="2027-01-09")]), "pins 0 start", "cannot be placed"),
    (clinic(task("T", 5), holiday_dates=["2027-01-04"]), "tasks 0 times_per_week", "1 occurrence of T"),
    (clinic(task("T", 1, days="Sun")), "tasks 0 days", "does not occur"),
    (clinic(task("T", 3, days_apart=[3])), "tasks 0 days_apart", "only 2 of 3"),
    (clinic(A, time_step=45), " None time_step", "steps of 15"),
]


@pytest.mark.parametrize(
    ("blocking", "problem", "place", "words"),
    [(True, *case) for case in BLOCKING] + [(False, *case) for case in REMARKS],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_names_its_cell(blocking, problem, place, words):
    (fault,) = validate(problem)
    assert (fault.blocking, f"{fault.table} {fault.index} {fault.field}") == (blocking, place)
    assert words in fault.text


def test_each_cycle_is_reported():
    rows = [visit(name, after=[other]) for name, other in ("AB", "BA", "CD", "DC")]
    assert sorted(fault.index for fault in validate(clinic(*rows))) == [1, 3]


def test_case_accents_and_plurals_are_no_faults():
    people = [staff("Inès", "Kiné"), staff("Bob", "kine")]
    assert not validate(clinic(visit("A", "2 kines", named=["ines"]), resources=people))
