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
from planning.findings import better
from planning.language import _, ngettext
from planning.problem import Plan, Problem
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


def who_can_cover(
    problem: Problem, plan: Plan | None, day: date, person: str = "", shift: str = "", half: Half = None
) -> Answer:
    """Who can take this person's shift, or join this shift, or fill that day's first open shift."""
    problem = roster_only(problem)
    roster, trials = grid.fitted(problem, plan), Trials(problem, plan)
    periods = grid.periods(problem, day, half=half)
    away = grid.person(problem, person) if person else ""
    code = grid.cell_value(problem, shift)
    gaps = [f for f in trials.audit.findings if f.kind == "open shift" and day in f.dates]
    cells = {t: roster.rows[away][t] for t in periods if away and roster.rows[away][t] not in ("", LEAVE)}
    cells = {t: value for t, value in cells.items() if code in ("", value)}
    relieved = bool(cells)
    if not relieved:
        if not code and not gaps:
            text = (
                _("{name} does not work {when}, and no shift is open that day.")
                if away
                else _("No shift is open {when}.")
            )
            return Answer(text=text.format(name=away, when=when(day, half=half)))
        code = code or gaps[0].shifts[0]
        cells = dict.fromkeys(periods, code)
        if len(periods) > 1:
            cells = _open_halves(trials, day, code, periods) or cells

    def setting(name: str, values: dict[int, str]) -> list[AnyAction]:
        halved = problem.periods_per_day == 2
        return [
            SetCell(person=name, day=day, value=value, half=(t % 2 if halved else None))  # type: ignore[arg-type]
            for t, value in values.items()
        ]

    relief = setting(away, dict.fromkeys(cells, "")) if relieved else []
    others = {n: [row[t] for t in cells] for n, row in roster.rows.items() if n != away}
    others = {name: theirs for name, theirs in others.items() if theirs != list(cells.values())}
    present = sorted(
        (name for name in others if LEAVE not in others[name]), key=lambda name: any(others[name])
    )
    options, untried = _tried(trials, ((name, [*relief, *setting(name, cells)]) for name in present))
    obstacles = {option.label: text for option in options if (text := _obstacle(option))}
    if not relieved and any(code in gap.shifts for gap in gaps):
        for option in options:
            if not any(finding.kind == "open shift" for finding in option.effect.removed):
                obstacles[option.label] = obstacles.get(option.label) or _("Would not fill the open shift.")
            elif not option.effect.broken and better(option.effect.penalties[:2], trials.audit.penalties[:2]):
                obstacles.pop(option.label, "")  # two were missing, and now one is
    obstacles |= {name: _("On leave.") for name in others if name not in present}
    shown_half: Half = next(iter(cells)) % 2 if len(cells) < problem.periods_per_day else None  # type: ignore[assignment]
    what = f"{wording.listing(dict.fromkeys(cells.values()))} {when(day, half=shown_half)}"
    return _answer(what, options, obstacles, untried)


def _open_halves(trials: Trials, day: date, code: str, periods: Sequence[int]) -> dict[int, str]:
    """The half-days of a date on which a post is short."""
    return {}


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
