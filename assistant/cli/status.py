"""Exit statuses."""

KEPT = 0  # the plan keeps every Must rule, or there was no plan to judge
BROKEN = 1  # it does not; the closest plan is still written
UNUSABLE = 2  # the input or the command line cannot be used
FAILED = 3  # an error of Wardplan's own, or no memory left
INTERRUPTED = 130
