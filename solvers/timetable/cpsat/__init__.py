"""A timetable as a CP-SAT model, and solving it rank by rank."""
