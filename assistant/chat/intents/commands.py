"""Solving, undoing and exporting."""

from assistant.chat.intents.asking import off_topic
from assistant.chat.words import ABSENCES, UNCLEAR, UNKNOWN, Clause

_PARTICULAR = "PERSON ID SHIFT NUM OBJECTIVE RULE"
_AROUND_EXPORT = (
    "EXPORT IT ALL GIVE HAVE IWANT NEED CAN FOR PUT DO AGAIN SOLVE AND THEN YES WITH ASK PRON PEOPLE SOUND"
)


def _exports(clause: Clause) -> bool:
    if (clause.find("EXPORT PLAN") or (clause.has("EXPORT") and clause.has("FORMAT"))) and not clause.has(
        "PERSON WHO"
    ):
        return True
    if clause.has(f"{ABSENCES} WHO WANT") or (off_topic(clause) and len(clause.all("EXPORT")) < 2):
        return False
    if clause.has("FORMAT") or clause.find("^ NOTED PLAN $"):
        return not clause.has("WORK")
    return clause.has("EXPORT") and (
        clause.has("PLAN SHIFTS") or clause.only(f"{_AROUND_EXPORT} PERSON DATE")
    )


def _solves(clause: Clause) -> bool:
    if clause.has("UNDO WHO HOWMANY") or off_topic(clause):
        return False
    if clause.has("SOLVE REPLAN"):
        return True
    if clause.says("^ POLITE? (PLAN|BOOK|PUT) (ALL|EVERY) (OF|THE)* APPOINTMENT (POLITE|STOP|THANKS)* $"):
        return True
    if clause.has("HALT"):
        return clause.only("HALT IT") and not clause.has(UNKNOWN)
    makes = (
        "^ PLAN IT? AGAIN|(DO|PUT|PIN|CHANGE|REDO|ADD|FIND|COVER|BOOK) (ADD|ALL|SOUND)? PLAN "
        "(?!PERSON)|(NEED|IWANT|GIVE) ADD PLAN|^ ADD PLAN"
    )
    mends = "(PIN|COVER) _? (GAP|WRONG)|^ PIN IT? $|(DO|REDO) IT? AGAIN|^ AGAIN $"
    if clause.has("FAIR PRIORITY CHECK") or (
        clause.has(_PARTICULAR) and not clause.find("NUM (MINUTES|SECONDS|MIN)")
    ):
        return False
    return bool((clause.find(makes) and not clause.has("DATE")) or clause.find(mends))


def _undoes(clause: Clause) -> bool:
    if off_topic(clause) and not (clause.has("UNDO") and len(clause.all(UNKNOWN)) == 1):
        return False
    if clause.has("UNDO REDO"):
        return not clause.has("DATE")
    if clause.find("^ (BACK|PUT|TAKE) PLAN PREVIOUS"):
        return True
    named = clause.has(
        f"{_PARTICULAR} DATE DAYS APPOINTMENT SKILL ACTIVITY ROW HOURS WEEKEND PATIENT PLAN REST FAIR MAX MIN"
    )
    named = named or (clause.has("ALL") and not clause.has("IT"))
    pointed = clause.has("CANCEL IT LAST PREVIOUS CHANGE")
    return not named and bool(
        (clause.has("CANCEL REMOVE IGNORE") and pointed) or clause.find("BACK PREVIOUS|^ BACK $")
    )


def command(clause: Clause) -> str:
    for intent, fits in (("export", _exports), ("solve", _solves), ("undo", _undoes)):
        if fits(clause):
            refused = clause.says(
                "(NOT|NEVER) (SOLVE|REPLAN|EXPORT|UNDO)|NE (SOLVE|REPLAN|EXPORT|UNDO|CANCEL) NOT"
            )
            return UNCLEAR if refused else intent
    return ""
