"""Solving in a process of its own, with progress, a stop and a queue."""

from assistant.jobs.job import Job, Product, Task
from assistant.jobs.queue import Jobs

__all__ = ["Job", "Jobs", "Product", "Task"]
