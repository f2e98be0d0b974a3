"""The compiled search: a timetable as flat arrays, and the moves on it."""
