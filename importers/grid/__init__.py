"""Bring your own grid: find a sheet of people by days, guess what its codes mean, and put it to use.

`importers.read_grids` finds them; `finding.Grid` is what was found, and `uses` turns it into a problem.
"""
