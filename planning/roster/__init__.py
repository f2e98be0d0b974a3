"""Rosters: for each person and period, which shift or post."""
