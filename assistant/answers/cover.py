"""Who can cover a shift, or take over an activity."""

import time
from collections.abc import Iterable, Sequence
from datetime import date

from assistant.actions import AnyAction, Move, SetCell, diary, grid
from assistant.actions.base import known, roster_only, timetable_only, when
from assistant.actions.grid import Half
from assistant.actions.sentences import instant
from assistant.answers.answer import Answer, Option, Trials, ranked
from planning import wording
from planning.findings import Finding
from planning.language import _, ngettext
from planning.problem import Plan, Problem
from planning.roster.frame import frame_of as roster_frame
from planning.roster.model import RosterProblem
from planning.roster.tables import cover
from planning.selectors.pick import LEAVE
from planning.timetable.frame import frame_of

PATIENCE = 10  # seconds of auditing, after which the remaining people are counted and not tried


def _tried(trials: Trials, candidates: Iterable[tuple[str, Sequence[AnyAction]]]) -> tuple[list[Option], int]:
    deadline, options, untried = time.monotonic() + PATIENCE, [], 0
    for name, actions in candidates:
        if time.monotonic() > deadline:
            untried += 1
        else:
            options.append(trials.option(name, actions))
    return ranked(options), untried


def _obstacle(option: Option) -> str:
    """Why this is no cover: it breaks a Must rule, or leaves a shift open."""
    return next((f.text for f in option.effect.added if f.must or f.kind != "breach"), "")


def _answer(what: str, options: list[Option], obstacles: dict[str, str], untried: int) -> Answer:
    able = [option for option in options if option.label not in obstacles]
    if able:
        text = ngettext("{count} person can cover {what}.", "{count} people can cover {what}.", len(able))
        lines = [text.format(count=len(able), what=what)]
        lines.append(
            _("First choice: {name} ({cost}).").format(name=able[0].label, cost=able[0].effect.cost())
        )
    else:
        lines = [
            _("Nobody can cover {what} without another change. A replan may find a way.").format(what=what)
        ]
    if untried:
        lines.append(_("This plan is large, so {count} others were not tried.").format(count=untried))
    rows = [(option.label, _("Yes"), option.effect.cost()) for option in able]
    rows += [(name, _("No"), obstacle) for name, obstacle in obstacles.items()]
    columns = (_("Who"), _("Can cover"), _("Cost, or what stands in the way"))
    return Answer(text="\n".join(lines), columns=columns, rows=tuple(rows), options=tuple(able))


def _wanted(trials: Trials, problem: RosterProblem, periods: list[int], code: str) -> dict[int, str]:
    """The cells to fill: those of this shift, or of the first open one, in the periods where it is short."""
    gaps = [
        f
        for f in trials.audit.findings
        if f.kind == "open shift" and roster_frame(problem).date(periods[0]) in f.dates
    ]
    short = {
        line.code: [t for t in periods if (cell := line.cells[t]) and cell.staffed < (cell.min or 0)]
        for line in cover(roster_frame(problem), grid.fitted(problem, trials.plan))
    }
    codes = [shift for gap in gaps for shift in gap.shifts]
    code = code or next((shift for shift in codes if short.get(shift)), codes[0] if codes else "")
    return dict.fromkeys(short.get(code) or periods, code) if code else {}


def _missing(findings: Iterable[Finding]) -> int:
    return sum(finding.missing for finding in findings if finding.kind == "open shift")


def who_can_cover(
    problem: Problem, plan: Plan | None, day: date, person: str = "", shift: str = "", half: Half = None
) -> Answer:
    """Who can take this person's shift, or join this shift, or fill that day's first open shift."""
    problem = roster_only(problem)
    roster, trials = grid.fitted(problem, plan), Trials(problem, plan)
    periods, code = grid.periods(problem, day, half=half), grid.cell_value(problem, shift)
    away = grid.person(problem, person) if person else ""
    theirs = {t: roster.rows[away][t] for t in periods} if away else {}
    theirs = {t: value for t, value in theirs.items() if value not in ("", LEAVE) and code in ("", value)}
    if not (cells := theirs or _wanted(trials, problem, periods, code)):
        text = (
            _("{name} does not work {when}, and no shift is open then.")
            if away
            else _("No shift is open {when}.")
        )
        return Answer(text=text.format(name=away, when=when(day, half=half)))

    def setting(name: str, values: dict[int, str]) -> list[AnyAction]:
        return [
            SetCell(person=name, day=day, value=v, half=grid.half_of(problem, t)) for t, v in values.items()
        ]

    others = {name: [row[t] for t in cells] for name, row in roster.rows.items() if name != away}
    others = {name: held for name, held in others.items() if held != list(cells.values())}
    present = sorted((name for name in others if LEAVE not in others[name]), key=lambda n: any(others[n]))
    relief = setting(away, dict.fromkeys(theirs, ""))
    options, untried = _tried(trials, ((name, [*relief, *setting(name, cells)]) for name in present))
    gaps = [f for f in trials.audit.findings if day in f.dates and set(f.shifts) & set(cells.values())]
    filling, obstacles = not theirs and _missing(gaps), {}
    for option in options:
        filled = _missing(option.effect.removed) - _missing(option.effect.added)
        if option.effect.broken or filled < (1 if filling else 0):
            obstacles[option.label] = _obstacle(option) or _("Would not fill the open shift.")
    obstacles |= {name: _("On leave.") for name in others if name not in present}
    part = grid.half_of(problem, min(cells)) if len(cells) == 1 else None
    return _answer(
        f"{wording.listing(dict.fromkeys(cells.values()))} {when(day, half=part)}",
        options,
        obstacles,
        untried,
    )


def who_can_take_over(problem: Problem, plan: Plan | None, activity: str, person: str = "") -> Answer:
    """Who, or which room, can stand in for this one at the same time. By default, for its first staff."""
    problem = timetable_only(problem)
    frame, activity = frame_of(problem), diary.activity_id(problem, activity)
    if (booking := diary.booking_of(plan, activity)) is None:
        return Answer(text=_("{id} has no time yet. Give it one.").format(id=activity))
    (a,) = frame.activity.all([activity])
    staff = [frame.names[r] for r in frame.resource.all(booking.resources) if r in frame.staff]
    away = known(person or next(iter(staff or booking.resources), ""), booking.resources)
    (leaving,) = frame.resource.all([away])
    if away in frame.activities[a].row.named:
        return Answer(
            text=_("{id} asks for {name} by name, in its With column.").format(id=activity, name=away)
        )
    roles = [role for role in frame.activities[a].needs if leaving in role.candidates]
    skilled = dict.fromkeys(frame.names[r] for role in roles for r in role.candidates)
    staying = [name for name in booking.resources if name != away]
    moves = [(n, [Move(id=activity, named=(*staying, n))]) for n in skilled if n not in booking.resources]
    options, untried = _tried(Trials(problem, plan), moves)
    obstacles = {option.label: text for option in options if (text := _obstacle(option))}
    for option in options:
        if not any(change.person == away and not change.after for change in option.effect.changes):
            obstacles.setdefault(option.label, _("Lacks a skill that it needs."))
    return _answer(f"{activity} ({instant(booking.start)})", options, obstacles, untried)
