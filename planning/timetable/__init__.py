"""Timetables: for each activity, a start time and its resources."""
