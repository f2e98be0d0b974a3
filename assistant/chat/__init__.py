"""A chat that changes and explains a plan, in English and French, with no network."""

from assistant.chat.conversation import Conversation
from assistant.chat.language_model import LanguageModel
from assistant.chat.replies import Order, Reply, Table, Turn

__all__ = ["Conversation", "LanguageModel", "Order", "Reply", "Table", "Turn"]
