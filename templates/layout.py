"""The sheets that Wardplan writes, and the marks by which a plan is read back from them.

Roster and History are grids. One row has `NAME` over the names, then a date over each day. In a post
rota the date stands over the first of two columns, and a row below holds `HALVES`. A column with no date
is not read. People follow, one a row, down to a row that starts with one of `GRID_ENDS`.

A timetable is read back from List, by `LIST_COLUMNS`. A row with no Start is an unplaced activity.

In Published every cell is text, and the first of a row says what the others are:

    dates      the plan's first and last dates
    published  when, or nothing if a replan took it for granted; then, in a roster, the date of its first cell
    row        a name, then a cell for each period
    booking    an ID, its start, then its resources
    cancelled  an ID; while that is in the published plan, its patient, activity, and headers and values
"""

from planning.language import N_
from planning.selectors.pick import LEAVE, Pick
from planning.unit import Kind
from templates.cells.names import Name, NameList
from templates.cells.times import When
from templates.columns import Column
from templates.context import Context
from templates.staff_sheet import NAME
from templates.timetable_sheets import ID, START
from templates.words import Word

ROSTER = Word("Roster", "Planning", "rota")
HISTORY = Word("History", "Historique", "previous roster, planning précédent")
HISTORY_HELP = N_("The days before Start date, laid out like Roster, which can be pasted in.")
LIST = Word("List", "Liste")
TIMETABLE = Word("Timetable", "Emploi du temps")
SUMMARY = Word("Summary", "Synthèse")
FINDINGS = Word("Findings", "Constats")
CHANGES = Word("Changes", "Changements")
BY_POST = Word("By post", "Par poste")
STAFF_WEEKS = Word("Staff weeks", "Semaines")
ITINERARIES = Word("Itineraries", "Parcours")
LOAD = Word("Load", "Charge")  # a table in Summary
HOW_TO = Word("How to", "Mode d'emploi")
EXAMPLE = Word("Example", "Exemple")
PRESET = Word("Preset", "Préréglage")
CHOICES = Word("Choices", "Choix")  # what the drop-down lists refer to
PUBLISHED = Word("Published", "Publié")  # hidden, and known by `PUBLISHED_MARK` in its first cell
PUBLISHED_MARK = "Wardplan: published plan"

_ROSTER_VIEWS = (ROSTER, BY_POST)
_TIMETABLE_VIEWS = (TIMETABLE, STAFF_WEEKS, ITINERARIES)
_REPORTS = (SUMMARY, FINDINGS, LIST, CHANGES)
RESULT_SHEETS = (*_ROSTER_VIEWS, *_TIMETABLE_VIEWS, *_REPORTS)
GUIDE_SHEETS = (HOW_TO, EXAMPLE, PRESET, CHOICES)  # never carried over

IN_WORDS = Word("In words", "En clair")  # the column that says a row as a sentence
HELP = Word("Help", "Aide")  # the third column of Plan
DERIVED_COLUMNS = (IN_WORDS, HELP)

GRID_NAME = NAME
HALVES = (Word("AM", "Matin", "morning, mat"), Word("PM", "Après-midi", "afternoon, apm, ap-midi"))
COVER = Word("Cover", "Couverture")
LEGEND = Word("Legend", "Légende")
GRID_ENDS = (COVER, LEGEND)

LIST_ID = Column("id", ID, Name("ids"), N_("The activity."), required=True)
LIST_START = Column("start", START, When(exact=True), N_("Its date and time. Empty: it is not placed."))
LIST_RESOURCES = Column(
    "resources",
    Word("With", "Avec", "resources, ressources"),
    NameList("resources"),
    N_("Who and what takes part, besides the patient."),
    width=40,
)
LIST_COLUMNS = (LIST_ID, LIST_START, LIST_RESOURCES)


def result_sheets(kind: Kind) -> tuple[Word, ...]:
    """The sheets that are written anew with each result, and so are not carried over from one."""
    return ({"roster": (ROSTER,), "posts": _ROSTER_VIEWS}.get(kind, _TIMETABLE_VIEWS)) + _REPORTS


def grid_cell(value: str, context: Context) -> str | None:
    """What a cell of Roster or History shows: the code, the word for leave, or nothing."""
    return Pick.of(LEAVE).text(context.language, context.names["shifts"]) if value == LEAVE else value or None
