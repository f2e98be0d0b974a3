"""What a clause asks for. Names, dates and numbers are found by now; this weighs the words that are left.

The tests go from the most marked intents to the least: "what if Ana is sick" holds an absence, and
"who can cover" is also a question.
"""

from assistant.chat import employment
from assistant.chat.intents import asking, changing, commands
from assistant.chat.intents.small_talk import is_small_talk
from assistant.chat.words import UNCLEAR, Clause
from planning.unit import Kind

CHANGES = ("absence", "wish", "pin", "swap", "rule", "demand", "priority", "book", "move", "cancel")
COMMANDS = ("solve", "undo", "export")


def classify(clause: Clause, kind: Kind) -> str:
    roster = kind in ("roster", "posts")
    if roster and employment.column(clause):
        return "rule"
    if is_small_talk(clause):
        return UNCLEAR
    if (
        intent := asking.pointed_question(clause)
        or commands.command(clause)
        or asking.look_up(clause, roster)
    ):
        return intent
    if changing.is_priority(clause):
        return "priority"
    found = (
        changing.in_roster(clause, kind == "posts")
        if roster
        else changing.in_timetable(clause, kind == "tasks")
    )
    return found or UNCLEAR
