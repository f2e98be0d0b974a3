"""Telling questions apart."""

from assistant.chat.words import ABSENCES, ENTITIES, UNCLEAR, UNKNOWN, Clause

_ASKING = "WHO|WHAT|WHEN|WHERE|HOWMANY|HOW|SHOW"
_ORDERS = "PUT GIVE PIN UNPIN REMOVE CANCEL SWAP MOVE BOOK ADD NOTED UP DOWN IGNORE SOFTEN CHANGE"
_THINGS = "PERSON GROUP SHIFT ACTIVITY SKILL ID PLAN RULE SHIFTS OBJECTIVE APPOINTMENT FORMAT"
_OF_WORK = (
    "DATE DAYS WORK DO SHIFTS PLAN HOURS OFF LEAVE FREE WEEKEND WEEK MONTHUNIT APPOINTMENT "
    "ACTIVITY SKILL WHEN WHO "
    "PEOPLE OBJECTIVE WANT RULE NEED"
)
_SUBJECT = "PERSON|SOMEONE|ALL|ID|SHIFT|PLAN|GROUP|PRON|HAVE|ANY|DATE|A|GAP|SOUND|WRONG|IT|RULE|SKILL"


def off_topic(clause: Clause) -> bool:
    """Words that the assistant does not know, and nothing of the plan."""
    return clause.has(UNKNOWN) and not clause.has(f"{_THINGS} DATE DAYS TIME")


def _is_inverted(clause: Clause) -> bool:
    """Is Ana working? But not "I have Ana on nights", nor "Have Ana work nights"."""
    run = clause.says(f"^ (HELLO|COMMA|AND|THEN|BUT)* (BE|AUX|HAVE) (THE|THIS)? ({_SUBJECT})")
    verb = next((word for word in run if word.tag in ("BE", "AUX", "HAVE")), None)
    if verb is None or (clause.has("POLITE") and clause.has(_ORDERS)):
        return False
    stated = verb.lead or verb.text.lower().startswith(("have", "get", "there", "il", "y a"))
    return clause.has("QUERY") or not stated


def is_question(clause: Clause) -> bool:
    if clause.find("^ WHEN _* (MUST|NEED|GIVE|OBJECTIVE _* OBJECTIVE)") and not clause.has("QUERY"):
        return False  # when someone works nights, they must...
    if clause.says("^ POLITE? (PIN|UNPIN|CANCEL|REMOVE) WHAT PERSON"):
        return False  # unlock what Ana has
    if clause.find(
        f"^ (?!PERSON) _? ({_ASKING})|({_ASKING}) $|(PERSON|^ PRON) (DO|WORK|BE) (WHAT|WHEN|WHERE|HOWMANY)"
    ) or _is_inverted(clause):
        return True
    for cue, unless in (("ASK", "CAN SOFT"), ("HOWMANY", "NUM"), ("SHOW", f"{_ORDERS} WANT")):
        if clause.has(cue) and not clause.has(unless):
            return True
    if not clause.has("QUERY") or clause.has("POLITE IWANT SOFT"):
        return False
    if clause.has("NEED") and not clause.has("NUM PERSON ADD UP DOWN SOMEONE GROUP SKILL PLAN"):
        return True  # headcount on the 18th?
    requests = f"{_ORDERS} CAN WANT NEED SOLVE REPLAN UNDO EXPORT PRIORITY MUST"
    return bool(clause.find(_ASKING)) or not clause.has(requests)


def _supposes(clause: Clause) -> bool:
    if clause.has("WHO") and clause.has("COVER"):
        return bool(clause.find("^ WHATIF"))
    if clause.has("WHATIF"):
        return True
    if clause.find("^ WHY"):
        return False
    conditional = clause.has("IF WITHOUT") and not clause.find("(SHOW|CHECK|WANT) PERSON? IF")
    if conditional and (
        clause.has("HAPPEN WHAT HOW") or (clause.has("QUERY SHOW CHECK") and not clause.has("POLITE"))
    ):
        return clause.has("IF HAPPEN QUERY")
    if clause.says("^ IF _+ COMMA _+ QUERY $"):
        sequel = clause.parts("COMMA")[-1]
        if not sequel.has(f"{_ORDERS} SOLVE REPLAN"):
            return sequel.has("SOUND GAP WRONG BREAK HAPPEN")  # ..., would we be covered?
    changes = clause.has(f"{_ORDERS} {ABSENCES}") or clause.negated or bool(clause.says("HAPPEN OF _* NUM"))
    asked = clause.has("WHAT HOW HOWMANY SHOW") or (
        clause.find("^ CAN? PLAN? HAPPEN _* PERSON") and clause.has("QUERY")
    )
    return clause.has("HAPPEN") and bool(asked) and changes


def _seeks_cover(clause: Clause) -> bool:
    if len(clause.people) > 1 and not clause.has("WHO SOMEONE FIND"):
        return False  # one covers for the other
    volunteer = (
        clause.find("^ BE? SOMEONE BE? (FREE|CAN|WANT)") and clause.has("QUERY") and clause.has("DATE")
    )
    if volunteer and clause.has("TAKE DO WORK"):
        return True
    if clause.has("NUM PRIORITY FAIR HOWMANY OBJECTIVE ADD UP DOWN") and not clause.has("PERSON WHO"):
        return False
    if clause.has("WHO") and (clause.has("CALL") or clause.says("AT WHO WANT")):  # à qui demander
        return True
    if clause.has("COVER") and clause.has("WHO"):
        on_duty = clause.all("COVER")[0].text.lower().startswith(("cover", "couvr"))  # who covers nights?
        return not on_duty or clause.has("CAN PERSON FREE FIND MUST AUX GAP TO FOR ID POLITE")
    if clause.has("COVER"):
        if clause.find("PERSON (MUST|AUX|DO|CAN|WANT|BE)? COVER (SHIFT|SHIFTS|DATE)") and not clause.has(
            "NEED"
        ):
            return False  # Ana covers the night
        plain = not clause.has(f"{_ORDERS} SHIFT WRONG SOUND") and not is_question(clause)
        sought = clause.has("FIND NEED SOMEONE IWANT") or plain or bool(clause.find("ANY (GROUP|PEOPLE) CAN"))
        asked = clause.has("CAN WHAT SHOW QUERY HOW") and clause.has("PERSON")
        return (sought or asked) and clause.has(f"{ENTITIES} PRON IT")
    if (
        clause.says("NEED SOMEONE (IN|ON|AT) THE? SHIFT")
        and clause.has("ALSO ADD")
        and not clause.has("PERSON")
    ):
        return False  # one more place, which is a need
    if not clause.has("WHO SOMEONE") or clause.find("NOT CAN|CAN NOT|NOT FREE") or clause.has("ROW PERIOD"):
        return False
    able = (
        clause.has("CAN FIND INSTEADOF WANT")
        or clause.find("NEED SOMEONE|WHO (MUST|POLITE)")
        or clause.says("WHO POLITE")
    )
    if (
        able
        and clause.has("DATE DAYS PERSON ID GAP")
        and not (clause.has("WANT") and clause.has("OFF LEAVE NOT"))
    ):
        return not clause.has("WANT") or clause.has("POLITE CAN MUST")
    free = clause.has("FREE") and clause.has("SHIFT PERSON WORK TAKE DO ID")
    return free or (clause.has("TAKE") and clause.has("PERSON"))


def _seeks_faults(clause: Clause) -> bool:
    faulty = clause.has("WRONG GAP") or clause.find(
        "BREAK (ANY)? RULE|RULE _? NOT|NOT SOUND|NOT (HAVE|FIND) PLAN"
    )
    if clause.find("(CHECK|SHOW) _{0,3} WRONG") and not clause.has("UNDO SOFTEN PERSON NUM REMOVE SOLVE"):
        return True
    if clause.has("UNDO SOFTEN FAIR") or (clause.has("NUM LENGTH") and clause.has("NEED ADD PUT BOOK")):
        return False
    if off_topic(clause) and not clause.has("WHAT ASK ANY"):
        return False
    asking = is_question(clause) or clause.has("CHECK WHY FIND ANY")
    if faulty:
        mends = clause.has("SOLVE REPLAN PIN COVER") and not clause.has(
            "WHY WHAT NOT WHERE SHOW ANY QUERY CHECK"
        )
        return not mends and not clause.has("REMOVE IGNORE") and (asking or not clause.has("PERSON NUM"))
    if clause.has(f"{ABSENCES} PRIORITY WHO WHEN HOWMANY PERSON CAN"):
        return False
    if clause.has("CHECK"):
        return not clause.has("DATE SHIFT ID") or clause.has("SOUND")
    return asking and bool(
        clause.has("SOUND YES")
        or clause.find("HOW _? _? PLAN|WHAT BE? NOT WORK|WHAT _? (NEED|MUST) (PIN|SOLVE|REPLAN)")
    )


def _seeks_help(clause: Clause) -> bool:
    if not clause.core:
        return clause.has("HELLO QUERY") and not clause.has(UNKNOWN)
    if clause.has("HELP"):
        doubtful = len(clause.all(UNKNOWN)) + any(word.guessed for word in clause.all("HELP"))
        doubtful += bool(clause.says("THE HELP (OF|FROM|FOR|IN|AT) THE? UNKNOWN"))  # the menu of the day
        doubtful += bool(clause.says("THE UNKNOWN HELP"))
        return not clause.has("PERSON DATE WRONG") and (doubtful < 2 or clause.has(_THINGS))
    if clause.find("^ HOW") and clause.has(f"{_ORDERS} EXPORT UNDO") and not clause.has(ENTITIES):
        return not off_topic(clause)
    return (
        clause.has("WHAT")
        and clause.has("CAN DO AUX POLITE")
        and clause.only("WHAT CAN DO AUX BE SHOW ALL FOR NOT")
        and not clause.has(UNKNOWN)
    )


def pointed_question(clause: Clause) -> str:
    """Any question but a look-up, or ""."""
    if _supposes(clause) and not off_topic(clause):
        return "what_if"
    if clause.has("WHY") and not off_topic(clause):
        if clause.has(f"{ENTITIES} PRON"):
            return "why"
        if clause.has("WRONG GAP NOT PLAN RULE SOLVE") and not clause.has("HELP HOW"):
            return "diagnose"
        return "help" if clause.has("HOW HELP WHAT") else "why"
    for intent, fits in (("cover", _seeks_cover), ("help", _seeks_help), ("diagnose", _seeks_faults)):
        if fits(clause):
            return intent
    return ""


def _is_terse_look_up(clause: Clause) -> bool:
    """Ana's hours; the plan for the 12th."""
    if not clause.only("PERSON ID PLAN HOURS SHIFTS DATE GIVE APPOINTMENT IWANT FOR NEED TIMES EVERY ALL"):
        return False
    if clause.has("PLAN"):
        return clause.has("PERSON DATE") and not clause.says("^ POLITE? PLAN PERSON")
    return (
        clause.has("PERSON") and clause.has("HOURS SHIFTS APPOINTMENT") and not clause.has("NEED GIVE IWANT")
    )


def look_up(clause: Clause, roster: bool) -> str:
    """ "lookup"; "unclear" for a question about something else; or "" for no question."""
    asking = is_question(clause) and not clause.find("^ WHATABOUT")
    if (
        not roster
        and clause.has("SLOT")
        and (asking or not clause.has("BOOK MOVE PUT ADD PIN UNPIN SWAP CANCEL REMOVE"))
    ):
        return "" if not asking and clause.has("FIND") and len(clause.people) > 1 else "lookup"
    if not asking:
        return "lookup" if _is_terse_look_up(clause) else ""
    if (
        clause.has(f"{UNKNOWN} CALL")
        and (clause.has("PERSON") != clause.has("SHIFT"))
        and not clause.has(_OF_WORK)
    ):
        return UNCLEAR  # Ana's phone number
    if clause.has(_THINGS) or (
        clause.has("WHO") and clause.has("DATE DAYS") and len(clause.all(UNKNOWN)) < 2
    ):
        return "lookup"
    figures = clause.has("DATE DAYS WORK LEAVE OFF SICK AWAY PRIORITY WEEKEND PEOPLE FAIR REST NIGHT")
    figures = figures or (clause.has("HOURS") and clause.has("WHO HOWMANY SHOW ALL EVERY"))
    return "lookup" if figures and not clause.has(UNKNOWN) else UNCLEAR
