"""Telling changes apart."""

from assistant.chat.contrasts import can_only, places_elsewhere, shifts_denied
from assistant.chat.intents.rules import (
    LIMITS,
    bars_hours,
    changes_skill,
    is_ban,
    lifts_ban,
    limits_timetable,
    rule_named,
)
from assistant.chat.words import ABSENCES, ENTITIES, UNKNOWN, Clause
from planning.objectives import MINIMUM_COVER

_RANKING = (
    "IGNORE ENABLE HARDEN SOFTEN ORD LAST BEFORE AFTER UP DOWN MUST OFF THAN DOUBLE REMOVE DISLIKE INSTEADOF "
    "ALWAYS CANCEL HALT NOT GIVE LESSTHAN MORETHAN SWAP FOLLOWED"
)
_WISHFUL = "WANT DISLIKE SOFT"


def is_priority(clause: Clause) -> bool:
    if clause.has("PERSON DATE ID ROW PERIOD"):
        return False
    weighing = clause.has("PRIORITY OVER WEIGHT")
    if clause.has("OBJECTIVE"):
        return weighing or (clause.has(_RANKING) and not clause.has("SHIFT DAYS"))
    if (
        clause.has("SHIFT NUM DAYS WEEKEND")
        and not (weighing and not clause.has("NUM"))
        and not clause.has("WEIGHT")
    ):
        return False
    loosely = clause.all("COVER HOURS FAIR WANT URGENT NEED BREAK")
    if loosely and (weighing or (clause.has("ORD IGNORE") and not clause.has("RULE MAX"))):
        return True
    if len(loosely) > 1 and clause.has("THAN BEFORE INSTEADOF") and not clause.has("REST BREAK"):
        return True
    return clause.has("FAIR") and clause.only("FAIR PUT DO IT PLAN UP BE IWANT MUST NEED SOFT INSTEAD")


def _is_demand(clause: Clause) -> bool:
    if clause.has("PERSON ROW HOURS REST AFTER PERCENT FAIR ALONE RULE TOGETHER") or clause.find(
        "NUM WEEKEND|PER PEOPLE|SAME PEOPLE"
    ):
        return False
    if clause.find("NUM (ADD|UP|DOWN)? (PEOPLE|GROUP)|(ADD|UP|DOWN) (PEOPLE|GROUP)|ADD SOMEONE"):
        return not clause.has("PERIOD OFF LEAVE")
    if (
        clause.has("PERIOD")
        or clause.find("NUM (SHIFTS|DAY|OFF|TIMES)")
        or not clause.has("SHIFT SHIFTS DATE DAYS TIME DAILY HALF")
    ):
        return False
    if clause.has(UNKNOWN) and not clause.has("SHIFT SHIFTS TIME"):
        return False  # three more beds
    if clause.find("^ (ALL|NOBODY) _? (DO|WORK)"):
        return False
    if clause.has("NUM"):
        if clause.says("NUM SHIFT"):  # four nights are one person's, unless a date is given
            return clause.has("DATE NEED") and not clause.has("NOBODY EVERY ALL GROUP")
        placed = clause.says("NUM _? (ON|IN|FOR|OF|AT|PER|EVERY|FROM|THE) THE? DAYS? SHIFT") or clause.find(
            "SHIFT _* (MIN|BE) _* NUM $|^ SHIFT DAYS? NUM MIN? $|SHIFT _* MUST (HAVE|BE) _{0,2} NUM"
        )
        named = MINIMUM_COVER in clause.values("OBJECTIVE")
        return clause.has("NEED COVER TARGET DATE UP DOWN PEOPLE ADD") or named or bool(placed)
    if clause.has("CLOSED") or (clause.has("NOBODY") and clause.has("DATE NEED")):
        return clause.has("SHIFT")
    if clause.find("^ SHIFT (NEED|MUST BE) (NEED|COVER|SOMEONE)|NEED SOMEONE SHIFT") and not clause.negated:
        return True  # the scanner needs staffing
    if clause.has("UP DOWN ADD") and clause.has("COVER NEED PEOPLE SHIFT"):
        return True
    return (
        clause.has("GROUP")
        and clause.has("NEED MUST ALWAYS BE IWANT EVERY")
        and not clause.negated
        and not clause.says("^ THE? GROUP|ONLY FOR? THE? GROUP|GROUP ONLY")
    )


def takes_back(clause: Clause) -> bool:
    """Cancel Ben's leave; Ana is no longer sick; Ana is back."""
    absent = "(SICK|LEAVE|AWAY|WANT|OBJECTIVE)"
    if clause.says("UNKNOWN (HAVE|BE|S|AT)* CANCEL") and not clause.has("LEAVE"):
        return False  # her flight is cancelled
    if clause.find(f"(CANCEL|REMOVE|UNDO|IGNORE) (PERSON|DATE|PRON)* {absent}|(LEAVE|WANT) _{{0,3}} CANCEL"):
        return clause.has("CANCEL") or not clause.says("PERSON _* (COMMA|BECAUSE|PRON)")
    if clause.find("CANCEL (PERSON|DATE)* OFF"):
        return True
    unwanted = clause.find("NOT NEED|NEED NOT") or (
        clause.has("ANYMORE") and clause.has("WANT") and clause.has("NOT")
    )
    if unwanted and clause.has("OFF LEAVE"):
        return True
    if clause.find(
        "^ PERSON (BE FREE|CAN (WORK|PRESENT)) (AGAIN|BACK|INSTEAD)? DATE (AGAIN|BACK)? $"
    ) and not clause.has("QUERY POLITE"):
        return True
    denied = clause.find(
        "PERSON (BE|AUX|HAVE|TAKE|DO)? (INSTEAD)? NOT (BE|TAKE|HAVE|INSTEAD)* (SICK|LEAVE|AWAY|OFF)"
    )
    if denied:
        return not clause.says("NOT _* COMMA _* (SICK|LEAVE|AWAY|OFF)")
    return clause.has("BACK") and not clause.has(f"{ABSENCES} SHIFT NOT PUT")


def _is_wish(clause: Clause) -> bool:
    if clause.has("SICK") or (clause.find("NOT CAN|CAN NOT|BE NOT FREE") and not clause.has("SOFT")):
        return False
    asks_leave = clause.find("^ ASK? CAN PERSON|PERSON ASK CAN|(IF|ASK) (PRON|PERSON) CAN") and clause.has(
        "OFF LEAVE FREE REST PRON"
    )
    return clause.has(_WISHFUL) or "Wishes" in clause.values("OBJECTIVE") or bool(asks_leave)


def _personal(clause: Clause) -> str:
    """An absence, a wish or a pin."""
    if takes_back(clause):
        return "wish" if clause.has("WANT OBJECTIVE") else "absence"
    if clause.has("UNPIN"):
        return "pin"
    if _is_wish(clause):
        return "wish"
    if can_only(clause):
        return "absence"
    if shifts_denied(clause) and not clause.has("SICK LEAVE"):
        return "pin" if places_elsewhere(clause) else "absence"
    if (
        clause.has("PIN PUT")
        and clause.has("OFF REST")
        and not clause.has("SICK LEAVE AWAY NOTED SHIFT EVENT")
    ):
        return "absence" if clause.find("OFF PLAN") else "pin"
    given_off = clause.find(
        "(GIVE|LEAVE) _* (DAY|FREE|WEEKEND)|(TAKE|HAVE) PRON? DAY|PERSON DO? GAP|(GIVE|NEED) PRON DATE"
    )
    if clause.has(f"{ABSENCES} REMOVE REST CANCEL WITHOUT") or given_off:
        working = (
            clause.has("SHIFT")
            and clause.find("(AWAY|EVENT) _* (PUT|MUST|NEED)")
            and not clause.negated
            and not clause.has("SICK OFF REMOVE NOTED LEAVE")
        )
        return "pin" if working or clause.find("INSTEADOF (OFF|REST|LEAVE)") else "absence"
    if clause.negated:
        return "absence"
    if clause.has("APPOINTMENT") and not clause.has("SHIFT WORK PUT"):
        return "absence"
    if clause.has("FREE CAN") and not clause.has("POLITE PUT MUST"):
        return "what_if" if clause.find("^ ASK? CAN|ASK CAN") else "wish"
    if clause.has("SHIFT WORK PIN MUST PRESENT") or (
        clause.has("PUT BOOK ADD NEED IWANT PLAN") and not clause.has(UNKNOWN)
    ):
        return "pin"
    elsewhere = clause.has("DATE") and clause.says("BE (IN|AT|TO) (THE|A)? UNKNOWN")  # Ana is in Lisbon
    return "absence" if elsewhere else ""


def _is_swap(clause: Clause) -> bool:
    if len(clause.all("PERSON")) < 2:
        moved = clause.has("SWAP MOVE") and clause.has("PERSON")
        return moved and (not clause.has("SHIFT OFF LEAVE") or len(clause.all("DATE")) > 1)
    if clause.says("PERSON AND PERSON (TO|IN|ON|OF) SHIFT") and not clause.has("SWAP"):
        return False
    handed = (
        "(TAKE|GIVE|DO|WORK) _* PERSON S|(GIVE|TAKE|DO) _* (SHIFT|SHIFTS) _* OF PERSON"
        "|(TAKE|DO|WORK) _* FOR PERSON"
    )
    return clause.has("SWAP COVER INSTEADOF MOVE CHANGE") or bool(
        clause.says(f"{handed}|PRON (SHIFT|SHIFTS)")
    )


def in_roster(clause: Clause, posts: bool) -> str:
    rule = rule_named(clause, posts)
    if not rule and _is_swap(clause):
        return "swap"
    if _is_demand(clause) and rule not in ("Same all day", "Change at noon", "Spare staff", "Pay"):
        return "demand"
    if rule or (clause.has("RULE") and not clause.has("DATE")):
        return "rule"
    if lifts_ban(clause):
        return "rule"
    if is_ban(clause) and not _is_wish(clause) and not takes_back(clause):
        return "rule"
    if clause.has("PERSON GROUP"):
        return _personal(clause)
    if clause.has("REMOVE SOFTEN HARDEN IGNORE CANCEL") and clause.has(f"{LIMITS} REST WEEKEND HOURS"):
        return "rule"
    return (
        _personal(clause)
        if clause.has(f"{ABSENCES} WANT PIN UNPIN PUT") and clause.has(f"{ENTITIES} PRON")
        else ""
    )


def _moves_or_books(clause: Clause, thing: bool) -> str:
    if clause.has("ID") and (not clause.has("ADD") or clause.says("ADD (SLOT|DAY)? FOR ID")):
        return "pin" if clause.has("MUST") and not clause.says("TO (DATE|DAYS|TIME|PERSON)") else "move"
    if clause.says("(PUT|GIVE) _* (PERSON S|THE (APPOINTMENT|ACTIVITY|SKILL))"):
        return "move"
    owned = "PERSON S DATE? (APPOINTMENT|ACTIVITY|SKILL)|THE (APPOINTMENT|ACTIVITY|SKILL)+ OF THE? PERSON"
    if clause.says(owned) and (clause.has("INSTEAD") or clause.says("TO (DATE|TIME)|MUST PUT AT DATE")):
        return "move"
    if clause.has("BOOK ADD NEED PLAN PUT WANT IWANT GIVE MUST PIN FIND TAKE WORK SHOW"):
        timed = clause.has("BOOK PLAN PUT ADD") and clause.has("PERSON") and not clause.has(UNKNOWN)
        extra = clause.has("DATE") and clause.says(
            "A (UNKNOWN ADD|ADD UNKNOWN)|^ ADD A UNKNOWN _* FOR THE? PERSON"
        )
        return "book" if thing or clause.has("LENGTH") or timed or extra else ""
    if clause.has("ONLY") and clause.has("PERSON"):
        return "wish"
    return "book" if clause.has("PERSON") and thing and clause.has("DATE TIME LENGTH") else ""


def in_timetable(clause: Clause, tasks: bool) -> str:
    thing = clause.has("ID APPOINTMENT ACTIVITY SKILL")
    wants_one = clause.says("WANT _{0,2} (A|ADD) _{0,2} (APPOINTMENT|SLOT|SKILL|ACTIVITY)")
    if (
        clause.has(_WISHFUL)
        and clause.has("PERSON")
        and not clause.has("CANCEL REMOVE MOVE BOOK SICK SWAP CHANGE")
        and not wants_one
    ):
        return "wish"
    if changes_skill(clause) or limits_timetable(clause):
        return "rule"
    if bars_hours(clause) and (tasks or (clause.has("NEVER MUST") and not clause.has("ID"))):
        return "rule"
    if clause.find("PERSON _? NEVER _{0,2} (ID|ACTIVITY)") and not clause.has("DATE DAYS TIME HALF"):
        return "rule"
    if clause.has("SWAP") and (len(clause.all("ID")) > 1 or len(clause.all("PERSON")) > 1):
        return "swap"
    if takes_back(clause) and not thing:
        return _personal(clause)
    unwanted = clause.find("NOT BE? (NEED|WANT ID)|NEED NOT") and not clause.find("ID MOVE")
    if clause.has("CANCEL REMOVE") or (thing and unwanted):
        if thing or (clause.has("CANCEL") and clause.has("PERSON")):
            return "cancel"
        return _personal(clause) if clause.has("PERSON") else ""
    if clause.has("PIN UNPIN") and not clause.has("ADD") and not clause.says("PIN A"):
        return (
            "absence"
            if not thing and clause.has("DATE") and clause.text.lower().startswith("bloq")
            else "pin"
        )
    if clause.says("(FIND|BOOK) _{0,3} SLOT") and not clause.has("ID MOVE"):
        return "book"
    if clause.has("MOVE SWAP CHANGE COVER INSTEADOF") or (clause.has("LATER PREVIOUS") and thing):
        return "move" if clause.has(ENTITIES) else ""
    away = clause.has(ABSENCES) or clause.find("WITHOUT PERSON|TAKE PRON DATE")
    failing = clause.has("WRONG DOWN") and not clause.has("BOOK ADD LENGTH")
    if clause.says("ID _* TO (DATE|DAYS|TIME)"):
        return "move"  # whatever absence is the reason
    if clause.find("(NOT|NEVER) (CAN|MUST|BE)* (DO|WORK|TAKE) ID") and not away:
        return "move"  # one task goes to someone else, and the person stays
    if clause.has("PERSON SKILL") and (away or failing or clause.negated):
        return "absence" if clause.has("DATE DAYS") or not clause.has("HALF TIME") else "wish"
    return _moves_or_books(clause, thing)
