"""Answers to a planner's questions. Each is computed on a copy of the plan and audited."""

from assistant.answers.answer import Answer, Option
from assistant.answers.cover import who_can_cover
from assistant.answers.reasons import why, why_booked, why_not, why_not_this
from assistant.answers.slots import free_slots
from assistant.answers.supposing import what_if
from assistant.answers.taking_over import who_can_take_over

__all__ = [
    "Answer",
    "Option",
    "free_slots",
    "what_if",
    "who_can_cover",
    "who_can_take_over",
    "why",
    "why_booked",
    "why_not",
    "why_not_this",
]
