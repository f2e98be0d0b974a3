from itertools import combinations_with_replacement, product
from random import Random

import pytest

from planning.problem import audit
from planning.timetable.frame import frame_of
from planning.timetable.model import Absence, Timetable, TimetableAnchor, Wish
from planning.timetable.openings import free_starts
from planning.timetable.reasons import why_unplaced
from tests.planning.timetable.clinic import at, clinic, plan, staff, task, visit
from tests.planning.timetable.random_clinics import random_clinic


def test_free_starts_come_earliest_first_and_keep_the_practitioner():
    frame = frame_of(clinic(visit("A"), visit("B")))
    week = plan("A Mon 08:30 Pat Ada", "B Fri 08:00 Pat Bob")
    found = free_starts(frame, week, "B", limit=2)
    assert [(b.start, b.resources) for b in found] == [
        (at(f"Mon {t}"), ("Pat", "Bob")) for t in ("09:30", "10:00")
    ]
    assert free_starts(frame, week, "B", 1, since=at("Tue 11:01"))[0].start == at("Tue 14:00")


def legal(problem, bookings):
    findings = audit(problem, Timetable(bookings=bookings), reasons=False).findings
    return not any(f.must and not f.text.endswith("but is left out.") for f in findings)


@pytest.mark.parametrize("seed", range(25))
def test_free_starts_are_exactly_those_that_the_audit_accepts(seed):
    problem, random, bookings = random_clinic(seed), Random(seed), []
    frame = frame_of(problem)
    mornings = [day * 48 + slot for day in (0, 1) for slot in range(16, 24)]
    for activity in frame.activities:
        offered = free_starts(frame, Timetable(bookings=bookings), activity.id)
        crews = list(product(*(combinations_with_replacement(r.candidates, r.count) for r in activity.roles)))
        for slot in mornings:
            casts = ([*activity.named, *(r for part in crew for r in part)] for crew in crews)
            possible = any(legal(problem, [*bookings, frame.booking(activity.index, slot, c)]) for c in casts)
            assert possible == any(frame.minute(b.start) == slot * 30 for b in offered), (activity.id, slot)
        bookings += random.sample(offered, min(len(offered), 1))
        assert legal(problem, bookings)


BOB = [staff("Bob", "doctor", hours="Mon 08:00-11:00")]
QUIN = visit("Q", patient="Quin")
REASONS = [
    (clinic(visit("A", "surgeon")), [], "No resource has the skill 'surgeon'."),
    (clinic(visit("A", minutes=270)), [], "Pat is never there for 4 h 30 in one piece."),
    (
        clinic(visit("A"), resources=[*BOB, staff("Pat", type="Patient", hours="Tue 08:00-12:00")]),
        [],
        "Pat and 1 doctor (Bob) are never there together for 1 h.",
    ),
    (
        clinic(visit("A"), QUIN.replace(minutes=180), resources=BOB),
        ["Q Mon 08:00 Quin Bob"],
        "Bob (doctor) is booked for all 3 of their hours.",
    ),
    (
        clinic(visit("A", minutes=90), QUIN, resources=BOB),
        ["Q Mon 09:00 Quin Bob"],
        "The other bookings never leave 1 doctor (Bob) free for 1 h 30 in one piece.",
    ),
    (
        clinic(visit("A", minutes=120), QUIN, visit("B", ""), resources=BOB),
        ["Q Mon 08:00 Quin Bob", "B Mon 10:00 Pat"],
        "Pat and 1 doctor (Bob) are never free together for 2 h.",
    ),
    (
        clinic(visit("A", latest="2027-01-04 08:30"), visit("B")),
        ["B Mon 08:00 Pat Bob"],
        "Pat is never free for 1 h in one piece, starting between Mon 4 Jan at 00:00 and Mon 4 Jan at 08:30.",
    ),
    (clinic(visit("A", after=["Q"]), QUIN), [], "It must follow Q, which is left out."),
    (
        clinic(visit("A", after=["Q"]), QUIN),
        ["Q Fri 17:00 Quin Bob"],
        "Its resources are free only at times that break its order or gap with Q.",
    ),
    (
        clinic(task("A", 2, same_person=True), absences=[Absence(name="Bob", first="2027-01-04")]),
        ["A#2 Tue 08:00 Bob"],
        "It must go to the same person each time, and no time is left to it with Bob. "
        "It would fit on Mon 4 Jan at 08:00, but Bob is away on Mon 4 Jan.",
    ),
    (
        clinic(visit("A"), requests=[Wish(name="Pat", request="Prefers", days="Sun", objective="Must")]),
        [],
        "Every time left to it goes against a request or a break that is set to Must.",
    ),
    (
        clinic(visit("A", latest="2027-01-04"), anchor=TimetableAnchor(plan=plan(), now=at("Wed 00:00"))),
        [],
        "No time is left for it after Wed 6 Jan at 00:00.",
    ),
    (clinic(visit("A")), [], "No rule keeps it out: it fits on Mon 4 Jan at 08:00, with Ada."),
]


@pytest.mark.parametrize(("problem", "lines", "reason"), REASONS, ids=[case[2][:30] for case in REASONS])
def test_reasons(problem, lines, reason):
    first = frame_of(problem).activities[0].id
    assert why_unplaced(frame_of(problem), plan(*lines))[first] == reason
    assert [f.reason for f in audit(problem, plan(*lines)).findings if f.activities == (first,)] == [reason]
