"""What ties a problem to a plan that is already there: the past stays, and in a replan changes cost."""

from datetime import datetime
from typing import Literal

from planning.rows import Record

# Where Fewest changes stands. "cover first": behind cover, which goes ahead of every other objective.
# "in order": behind cover, which keeps the rank that the planner gave it.
Repair = Literal["cover first", "in order"]

# What a change costs the person concerned, in points of Fewest changes.
NEW_PLACE = 1  # another room, post or colleague, at the same time
NEW_HOURS = 2  # in a roster: other hours on a working day, a shift taken away, or a post in a free half-day
LOST_DAY_OFF = 3
NEW_TIME = 5  # of a booking
SHORT_NOTICE = 100  # into the hours of Notice, or a patient earlier
LOST_BOOKING = 200


class Anchor(Record):
    now: datetime | None = None  # local wall time; what began before it stays. Empty: nothing has begun
    repair: Repair | None = "cover first"  # empty: changes are free
