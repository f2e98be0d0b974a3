"""The types of cell. Each reads a model value from what a planner typed, and writes it back."""
