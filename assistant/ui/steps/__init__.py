"""The steps of an open plan: inputs, priorities, the plan itself, and publishing."""
