"""The Request cell: a kind of request, or one of the unit's own codes of absence."""

from planning.language import _
from planning.selectors import NotationError
from templates.cells.choices import Choice
from templates.context import Context
from templates.values import Cell, brief, shown
from templates.words import Word

PREFERS = Word("Prefers", "Préfère", "prefer, preference, wants, wish, souhaite, souhait, préférence, veut")
AVOIDS = Word("Avoids", "Évite", "avoid, éviter, à éviter, dislikes")
SICK = Word(
    "Sick",
    "Maladie",
    "sickness, sick leave, off sick, ill, malade, arrêt maladie, congé maladie, arrêt de travail",
)
TRAINING = Word("Training", "Formation", "study, study day, study leave, course, en formation")
AWAY = Word("Away", "Absent", "absente")  # what a wall copy says of sickness
_KINDS = (
    Word("Leave", "Congé", "annual leave, holiday, vacation, on leave, AL, CA, congé annuel, vacances, RTT"),
    SICK,
    TRAINING,
    Word(
        "Unavailable", "Indisponible", "not available, absent, absence, cannot work, indispo, indisponibilité"
    ),
    Word("Must work", "Doit travailler", "pin, pinned, fixed, imposé, fixé, obligatoire"),
    PREFERS,
    AVOIDS,
    Word("Leave window", "Fenêtre de congé", "période de congé, plage de congé"),
)


class RequestKind(Choice):
    """The unit's own code wins over a word that is spelt like it."""

    def __init__(self) -> None:
        super().__init__(*_KINDS)

    def read(self, cell: Cell, context: Context) -> str:
        text = shown(cell)
        if code := context.names["absences"].find(text):
            return code
        if self.lexicon.find(text) is None and context.names["shifts"].find(text):
            message = _(
                "'{text}' is worked, and is no kind of request. Write Must work or Prefers here, and "
                "{text} under Shifts. If it is an absence, set its Type to Absence on the sheet Shifts."
            )
            raise NotationError(message.format(text=brief(cell)))
        return str(super().read(cell, context))

    def write(self, value: str, context: Context) -> Cell:
        codes = context.names["absences"]
        if value in codes or value not in self.words:
            return value
        spellings = (self.words[value](context.language), *self.words[value].spellings)
        return next((text for text in spellings if not codes.find(text)), value)

    def choices(self, context: Context) -> list[str]:
        kinds = [self.write(kind, context) for kind in self.words]
        return list(dict.fromkeys([*kinds, *context.names["absences"]]))
