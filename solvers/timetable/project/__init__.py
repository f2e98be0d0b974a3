"""Timetables that are projects: ordered activities on pools of identical resources, to finish early."""
