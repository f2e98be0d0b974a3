"""Roster engines. They see primitives only."""
