"""Bring your own grid: find a sheet of people by days, guess what its codes mean, and put it to use.

`importers.read_grids` finds them; `finding.Grid` is what was found, `uses` brings it into a problem, and
`drafting` makes a new problem of it.
"""
