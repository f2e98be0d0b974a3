from datetime import UTC, date, datetime, timedelta

import pytest
from icalendar import Calendar

from exporters.calendars import calendar_bytes, calendars
from planning.result import Change
from planning.roster.model import Shift
from tests.exporters.plans import MONDAY, clinic, radiology, ward


def events(data):
    return Calendar.from_ical(data).walk("VEVENT")


def test_a_night_ends_on_the_next_date():
    night = events(calendars(ward())["Ben"])[0]
    assert (night.start, night.end) == (datetime(2027, 1, 4, 22), datetime(2027, 1, 5, 7))


def test_a_shift_at_24_00_starts_at_the_midnight_that_ends_its_date():
    shifts = (Shift(code="D", start=1440, end=480), Shift(code="N", start=1320, end=90))
    first = events(calendars(ward(shifts=shifts))["Ana"])[0]
    assert (first.start, first.end) == (datetime(2027, 1, 5), datetime(2027, 1, 5, 8))


@pytest.mark.parametrize(
    ("monday", "start", "hours"),
    [(date(2027, 3, 22), datetime(2027, 3, 27, 21), 8), (date(2027, 10, 25), datetime(2027, 10, 30, 20), 10)],
)
def test_saturdays_night_follows_the_clock_change(monday, start, hours):
    night = events(calendars(ward(start=monday, time_zone="Europe/Paris", requests=()))["Ben"])[-1]
    assert (night.start, night.end - night.start) == (start.replace(tzinfo=UTC), timedelta(hours=hours))


@pytest.mark.parametrize("make", [ward, radiology, clinic])
def test_ids_are_distinct_and_the_same_at_each_export(make):
    first, second = ([event["uid"] for event in events(calendar_bytes(make()))] for _export in range(2))
    assert first == second and len(set(first)) == len(first) > 1


def test_a_replan_updates_one_event_and_cancels_another():
    before = events(calendars(ward())["Ben"])
    changes = (
        Change(person="Ben", day=MONDAY, before="N", after="D"),
        Change(person="Ben", day=date(2027, 1, 5), before="D", after=""),
    )
    replanned = ward(rows=(("",) * 7, ("D", "", "", "", "", "N", ""))).replace(changes=changes)
    after = {event["uid"]: event for event in events(calendars(replanned)["Ben"])}
    assert [after[event["uid"]].get("status") for event in before] == [None, "CANCELLED", None]
    assert after[before[0]["uid"]]["summary"] == "Day (D)"


def test_long_lines_are_folded_between_letters():
    name = "Zoé " + "é" * 90
    data = calendar_bytes(ward((name, "Ben")))
    assert max(len(line.decode().encode()) for line in data.split(b"\r\n")) <= 75
    assert events(data)[0]["summary"] == f"{name}: Day (D)"


def test_staff_and_patients_get_calendars_and_no_one_sees_another_patients_name():
    files = calendars(clinic())
    assert list(files) == ["Dr Ana", "Pat", "Quinn"]
    assert b"Pat" not in files["Dr Ana"]
    scan = events(files["Pat"])[0]
    assert (scan["summary"], scan["location"], scan["description"]) == ("Scan", "Gym", "A1\nDr Ana")
