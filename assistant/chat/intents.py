"""What a clause asks for. Names, dates and numbers are found by now; this weighs the words that are left."""

from assistant.chat.clauses import ABSENCES
from assistant.chat.rule_names import LIMITS, is_ban, rule_named
from assistant.chat.words import ENTITIES, UNKNOWN, Clause
from planning.unit import Kind

CHANGES = ("absence", "wish", "pin", "swap", "rule", "demand", "priority", "book", "move", "cancel")
QUESTIONS = ("lookup", "why", "cover", "what_if", "diagnose", "help")
COMMANDS = ("solve", "undo", "export")
UNCLEAR = "unclear"

_ASKING = "WHO|WHAT|WHEN|WHERE|HOWMANY|HOW|SHOW"
_ORDERS = "PUT GIVE PIN UNPIN REMOVE CANCEL SWAP MOVE BOOK ADD NOTED UP DOWN IGNORE SOFTEN CHANGE"
_PLANNED = f"{ENTITIES} PLAN RULE SHIFTS OBJECTIVE APPOINTMENT FORMAT"


def is_question(clause: Clause) -> bool:
    if (
        clause.has("ASK")
        and not clause.has("CAN")
        or clause.find(f"^ (?!PERSON) _? ({_ASKING})|({_ASKING}) $")
    ):
        return not clause.find("^ WHEN _* (MUST|NEED|GIVE)") or clause.has("QUERY")
    if clause.has("HOWMANY") and not clause.has("NUM") or clause.has("SHOW") and not clause.has(_ORDERS):
        return True
    inverted = clause.says(
        "^ (HELLO|COMMA|AND|THEN|BUT)* (BE|AUX|HAVE) THE? (?!NOT)(PERSON|SOMEONE|ALL|ID|SHIFT|PLAN|GROUP|PRON|HAVE|ANY|DATE|A)"
    )
    if inverted and (clause.has("QUERY") or inverted[-2].text.lower() != "have"):
        return not clause.has("POLITE") or not clause.has(_ORDERS)
    if not clause.has("QUERY") or clause.has("POLITE IWANT SOFT"):
        return False
    return bool(clause.find(_ASKING)) or not clause.has(
        f"{_ORDERS} CAN WANT NEED SOLVE REPLAN UNDO EXPORT PRIORITY MUST"
    )


def _off_topic(clause: Clause) -> bool:
    """Words that the assistant does not know, and nothing of the plan."""
    return clause.has(UNKNOWN) and not clause.has(_PLANNED)


def _supposes(clause: Clause) -> bool:
    if clause.has("WHATIF"):
        return not clause.says("^ _+ WHATIF") or not clause.has("WHO") or not clause.has("COVER")
    if clause.has("WHO") and clause.has("COVER"):
        return False
    conditional = (
        clause.has("IF WITHOUT")
        and not clause.find("(SHOW|CHECK) IF")
        and not clause.find("WANT IF|IF _? CAN $")
    )
    if conditional and (
        clause.has("HAPPEN")
        or clause.has("WHAT HOW SOUND WRONG GAP")
        or clause.find("^ IF")
        and clause.has("QUERY")
    ):
        return True
    if conditional and clause.has("QUERY") and not clause.has("POLITE WHO") and clause.has("AUX CAN ASK"):
        return True
    return clause.has("HAPPEN") and clause.has("WHAT HOW HOWMANY") and clause.has(f"{_ORDERS} {ABSENCES}")


def _seeks_cover(clause: Clause) -> bool:
    if (
        len(clause.people) > 1
        and not clause.has("WHO SOMEONE FIND")
        or clause.has("NUM PRIORITY FAIR HOWMANY OBJECTIVE")
        and not clause.has("PERSON")
    ):
        return False
    if clause.has("COVER"):
        if clause.has("WHO"):
            return clause.has("CAN PERSON FREE FIND MUST AUX GAP TO FOR ID") or clause.all("COVER")[
                0
            ].text.lower()[:5] not in ("cover", "couvr")
        wanted = (
            clause.has("FIND NEED SOMEONE IWANT")
            or not clause.has(f"{_ORDERS} SHIFT WRONG SOUND")
            and not is_question(clause)
        )
        return (
            (wanted or clause.has("CAN WHAT SHOW QUERY") and clause.has("PERSON"))
            and clause.has(f"{ENTITIES} GAP PRON SHIFTS")
            and not clause.find("PERSON (MUST|AUX|CAN|WANT|BE)? COVER (?!$)")
        )
    if clause.has("WHO SOMEONE"):
        able = (
            clause.has("CAN FIND INSTEADOF")
            and not clause.find("NOT CAN|CAN NOT")
            or clause.find("NEED SOMEONE|WHO MUST")
        )
        free = clause.has("FREE") and not clause.negated and clause.has("SHIFT PERSON WORK TAKE DO ID")
        return bool(
            able
            and clause.has("DATE DAYS PERSON ID GAP")
            or free
            or clause.has("TAKE")
            and clause.has("PERSON")
        )
    return False


def _seeks_faults(clause: Clause) -> bool:
    if (
        clause.has("NUM")
        and clause.has("NEED")
        or clause.has(f"{ABSENCES} PRIORITY FAIR")
        and not clause.has("WRONG")
        or _off_topic(clause)
        and not clause.has("WHAT ASK")
    ):
        return False
    asking = is_question(clause) or clause.has("CHECK WHY FIND ANY")
    if clause.has("WRONG GAP"):
        mends = clause.has("SOLVE REPLAN PIN") and not clause.has("WHY WHAT NOT")
        return not mends and (asking or not clause.has("PERSON NUM")) and not clause.has("HELP REMOVE IGNORE")
    if clause.has("PERSON DATE SHIFT ID") and not clause.has("SOUND YES"):
        return False
    if clause.has("CHECK"):
        return not clause.has("WHO WHEN HOWMANY")
    return asking and (
        clause.has("SOUND YES")
        and not clause.has("WHO PERSON CAN")
        or bool(clause.find("HOW _? _? PLAN|WHAT NOT WORK|WHAT _? NEED PIN"))
    )


def _command(clause: Clause) -> str:
    personal = clause.has("PERSON ID SHIFT NUM OBJECTIVE RULE")
    if (
        clause.has("EXPORT FORMAT")
        and not clause.has(f"{ABSENCES} PUT WORK WANT")
        or clause.find("(GIVE|PUT|SHOW|IWANT|HAVE) _* FORMAT")
    ):
        if not _off_topic(clause) and not clause.has("WHO"):
            return "export"
    if (
        clause.has("SOLVE REPLAN")
        and not clause.has("WHO HOWMANY")
        or clause.find("(DO|PUT|PIN|CHANGE|REDO|ADD|GIVE|FIND|COVER|NEED|IWANT|BOOK) (ADD|ALL)? PLAN")
    ):
        if (
            not _off_topic(clause)
            and not (personal and not clause.has("SOLVE REPLAN"))
            and not clause.has("UNDO")
        ):
            return UNCLEAR if clause.find("(NOT|NEVER) (SOLVE|REPLAN)|SOLVE NOT") else "solve"
    if (
        clause.find("(PIN|COVER) _? (GAP|WRONG)|^ PIN IT? $|(DO|REDO) IT? AGAIN|^ (FIND|GIVE) ADD? PLAN")
        and not personal
        and not clause.has("DATE")
    ):
        return "solve"
    takes_back = (
        clause.has("CANCEL REMOVE IGNORE")
        and not personal
        and not clause.has("DATE DAYS APPOINTMENT ROW HOURS WEEKEND PATIENT PLAN REST")
    )
    if (clause.has("UNDO REDO") or takes_back or clause.find("BACK PREVIOUS|^ BACK $")) and not _off_topic(
        clause
    ):
        return (
            "undo" if not clause.has("PERSON DATE") or clause.has("UNDO") and not clause.has("DATE") else ""
        )
    return "solve" if clause.only("HALT IT SOLVE") and clause.has("HALT") else ""


def _is_priority(clause: Clause) -> bool:
    if clause.has("PERSON DATE ID ROW PERIOD"):
        return False
    weighing = clause.has("PRIORITY OVER WEIGHT")
    if clause.has("OBJECTIVE"):
        if clause.has("SHIFT DAYS") and not weighing:
            return False
        return weighing or clause.has(
            "IGNORE ENABLE HARDEN SOFTEN ORD LAST BEFORE AFTER UP DOWN MUST OFF THAN DOUBLE REMOVE DISLIKE INSTEADOF ALWAYS CANCEL HALT NOT GIVE"
        )
    if clause.has("SHIFT NUM") and not clause.has("WEIGHT") or clause.has("DAYS WEEKEND") and not weighing:
        return False
    loose = clause.has("COVER HOURS FAIR WANT URGENT NEED BREAK")
    return (
        loose
        and (weighing or clause.has("ORD IGNORE") and not clause.has("RULE MAX"))
        or clause.has("FAIR")
        and clause.only("FAIR PUT DO IT PLAN UP BE IWANT MUST NEED SOFT")
    )


def _is_demand(clause: Clause) -> bool:
    if clause.has("PERSON ROW HOURS REST AFTER PERCENT FAIR ALONE RULE TOGETHER") or clause.find(
        "NUM WEEKEND|PER PEOPLE|SAME PEOPLE"
    ):
        return False
    placed = clause.has("SHIFT SHIFTS DATE DAYS TIME DAILY HALF")
    if clause.find("NUM (ADD|UP|DOWN)? (PEOPLE|GROUP)|(ADD|UP|DOWN) (PEOPLE|GROUP)"):
        return not clause.has("PERIOD OFF LEAVE")
    if (
        clause.has("PERIOD")
        or clause.find("NUM (SHIFTS|DAY|OFF|TIMES)")
        or clause.has("NOBODY EVERY ALL")
        and clause.find("NUM SHIFT")
    ):
        return False
    if clause.has("NUM"):
        counted = clause.says("NUM SHIFT") and not clause.has("DATE NEED")
        return (
            placed
            and not counted
            and (
                clause.has("NEED COVER TARGET DATE UP DOWN PEOPLE ADD")
                or bool(
                    clause.says("NUM _? (ON|IN|FOR|OF|AT|PER|EVERY) THE? SHIFT|SHIFT _* (MIN|COMMA) NUM $")
                )
            )
        )
    if clause.has("CLOSED") or clause.has("NOBODY") and clause.has("DATE NEED"):
        return clause.has("SHIFT")
    return placed and (
        clause.has("NEED MUST ALWAYS BE")
        and clause.has("GROUP ADD UP DOWN")
        and not clause.negated
        and not clause.find("^ GROUP")
        or clause.has("UP DOWN")
        and clause.has("COVER NEED")
    )


def takes_back(clause: Clause) -> bool:
    """Cancel Bruno's leave; Amina is no longer sick."""
    if clause.find(
        "(CANCEL|REMOVE|UNDO|IGNORE) (PERSON|DATE|PRON)* (SICK|LEAVE|AWAY|WANT|OBJECTIVE)|(LEAVE|WANT) _{0,3} CANCEL"
    ):
        return not clause.says("PERSON _* (COMMA|BECAUSE|PRON)") or clause.has("CANCEL")
    if clause.find("CANCEL (PERSON|DATE)* OFF"):
        return True
    denied = clause.find("PERSON NE? (BE|AUX|HAVE|TAKE)? NOT (BE|TAKE|HAVE|INSTEAD)? (SICK|LEAVE|AWAY|OFF)")
    return (
        bool(denied)
        and not clause.has("COMMA")
        or clause.has("BACK")
        and not clause.has(f"{ABSENCES} SHIFT NOT")
    )


def _personal(clause: Clause) -> str:
    """An absence, a wish or a pin."""
    if takes_back(clause):
        return "wish" if clause.has("WANT OBJECTIVE") else "absence"
    if clause.has("UNPIN"):
        return "pin"
    asks_leave = clause.find("^ ASK? CAN PERSON|PERSON ASK CAN") and clause.has("OFF LEAVE FREE")
    if (
        (clause.has("WANT DISLIKE SOFT") or asks_leave)
        and not clause.has("SICK")
        and not (clause.find("NOT CAN|CAN NOT") and not clause.has("SOFT"))
    ):
        return "wish"
    if (
        clause.has("PIN PUT MUST")
        and clause.has("OFF REST")
        and not clause.has("SICK LEAVE AWAY NOTED SHIFT EVENT")
        and clause.has("PIN PUT")
    ):
        return "pin"
    if clause.has(f"{ABSENCES} REMOVE REST CANCEL WITHOUT") or clause.find(
        "(GIVE|LEAVE) _* (DAY|FREE|WEEKEND)|(TAKE|HAVE) PRON? DAY"
    ):
        return "pin" if clause.find("INSTEADOF (OFF|REST|LEAVE)") else "absence"
    if clause.negated:
        return "pin" if len(clause.values("SHIFT")) > 1 and clause.has("COMMA BUT") else "absence"
    if clause.has("FREE CAN") and not clause.has("POLITE PUT MUST"):
        return "wish" if not clause.find("^ CAN") else "what_if"
    if (
        clause.has("SHIFT WORK PIN MUST PRESENT")
        or clause.has("PUT BOOK ADD NEED IWANT")
        and not clause.has(UNKNOWN)
    ):
        return "pin"
    return "absence" if clause.has("APPOINTMENT") else UNCLEAR


def _roster_change(clause: Clause, posts: bool) -> str:
    people = len(clause.all("PERSON"))
    rule = rule_named(clause, posts)
    if (
        people > 1
        and not rule
        and clause.has("SWAP COVER INSTEADOF MOVE CHANGE")
        or people > 1
        and not rule
        and clause.says("(TAKE|GIVE|DO|WORK) _* PERSON S|(GIVE|TAKE|DO) _* (SHIFT|SHIFTS) _* OF PERSON")
    ):
        return "pin" if clause.has("SHIFT") and clause.says("PERSON AND PERSON TO SHIFT") else "swap"
    if (
        clause.has("SWAP MOVE")
        and people
        and not rule
        and (not clause.has("SHIFT OFF LEAVE") or len(clause.all("DATE")) > 1)
    ):
        return "swap"
    if _is_demand(clause) and rule not in ("Same all day", "Change at noon"):
        return "demand"
    if rule or clause.has("RULE") and not clause.has("DATE"):
        return "rule"
    if is_ban(clause) and not clause.has("WANT DISLIKE SOFT") and not takes_back(clause):
        return "rule"
    if (
        clause.has(f"REMOVE SOFTEN HARDEN IGNORE CANCEL")
        and clause.has(f"{LIMITS} REST WEEKEND HOURS")
        and not people
    ):
        return "rule"
    return (
        _personal(clause)
        if clause.has("PERSON GROUP")
        or clause.has(f"{ABSENCES} WANT PIN UNPIN PUT")
        and clause.has(f"{ENTITIES} PRON")
        else UNCLEAR
    )


def _timetable_change(clause: Clause) -> str:
    thing = clause.has("ID APPOINTMENT ACTIVITY SKILL")
    if (
        clause.has("WANT DISLIKE SOFT")
        and clause.has("PERSON")
        and not clause.has("CANCEL MOVE BOOK SICK")
        and not clause.find("WANT _? (APPOINTMENT|SLOT)")
    ):
        return "wish"
    if clause.has("SWAP") and (len(clause.all("ID")) > 1 or len(clause.all("PERSON")) > 1):
        return "swap"
    if takes_back(clause):
        return _personal(clause)
    if clause.has("CANCEL REMOVE") or thing and clause.find("NOT NEED|NEED NOT"):
        return "cancel" if thing or clause.has("CANCEL") and clause.has("PERSON") else _personal(clause)
    if clause.has("PIN UNPIN") and not (clause.has("ADD") or clause.says("PIN A")):
        return "pin"
    if clause.has("MOVE SWAP CHANGE COVER INSTEADOF") or clause.has("LATER PREVIOUS") and thing:
        return "move" if clause.has(ENTITIES) else UNCLEAR
    if (
        clause.has("SICK LEAVE AWAY OFF CLOSED EVENT")
        or clause.has("WRONG DOWN")
        and clause.has("PERSON")
        or clause.negated
        and clause.has("PERSON")
    ):
        return "absence" if clause.has("DATE DAYS") or not clause.has("HALF TIME") else "wish"
    if clause.has("ID") and not clause.has("ADD"):
        return "pin" if clause.has("MUST") else "move"
    if clause.has("BOOK ADD NEED PLAN PUT WANT IWANT GIVE MUST PIN") and (
        thing or clause.has("LENGTH") or clause.has("BOOK") and clause.has("PERSON")
    ):
        return "move" if clause.says("(PUT|GIVE) _* (PERSON S|THE (APPOINTMENT|ACTIVITY|SKILL))") else "book"
    if clause.has("ONLY") and clause.has("PERSON"):
        return "wish"
    return "book" if clause.has("PERSON") and thing and clause.has("DATE TIME LENGTH") else UNCLEAR


def classify(clause: Clause, kind: Kind) -> str:
    roster = kind in ("roster", "posts")
    if _supposes(clause) and not _off_topic(clause):
        return "what_if"
    if clause.has("WHY") and not _off_topic(clause):
        if clause.has(f"{ENTITIES} PRON"):
            return "why"
        return (
            "diagnose"
            if clause.has("WRONG GAP NOT PLAN RULE SOLVE")
            else "why"
            if not clause.has("HOW HELP")
            else "help"
        )
    if _seeks_cover(clause):
        return "cover"
    if (
        clause.has("HELP")
        and not clause.has("PERSON DATE SOLVE WRONG")
        or clause.only("")
        and clause.has("HELLO")
        and not clause.has(UNKNOWN)
    ):
        return "help" if len(clause.all(UNKNOWN)) < 2 or clause.has(_PLANNED) else UNCLEAR
    if _seeks_faults(clause):
        return "diagnose"
    if command := _command(clause):
        return command
    if (
        clause.has("SLOT")
        and not roster
        and not (clause.has("BOOK MOVE PUT ADD") and not is_question(clause))
    ):
        return "lookup"
    if is_question(clause) and not clause.find("^ WHATABOUT"):
        if clause.has("WHAT") and clause.only("WHAT CAN DO AUX BE HAVE"):
            return "help"
        topical = clause.has(
            f"{_PLANNED} WORK HOURS LEAVE OFF SICK PRIORITY WEEKEND PEOPLE CHANGE".replace(" DATE", "")
        )
        return (
            "lookup"
            if topical or clause.has("DATE") and (clause.has("WHO") or not clause.has(UNKNOWN))
            else UNCLEAR
        )
    if _is_priority(clause):
        return "priority"
    if (
        clause.has("PERSON ID")
        and clause.only("PERSON ID PLAN HOURS SHIFTS DATE GIVE APPOINTMENT IWANT FOR NEED")
        and clause.has("PLAN HOURS SHIFTS APPOINTMENT")
        and not clause.has("NEED GIVE" if not clause.has("PLAN") else "NUM")
        and not clause.find("^ PLAN PERSON DATE")
    ):
        return "lookup"
    return _roster_change(clause, kind == "posts") if roster else _timetable_change(clause)
