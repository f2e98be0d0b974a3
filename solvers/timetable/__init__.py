"""Timetable engines."""
