"""Pictures of a plan: the grid, the timeline, the scores and the charts."""
