"""Adjusting a plan: by hand in the grid or the timeline, by asking, and by replanning."""
