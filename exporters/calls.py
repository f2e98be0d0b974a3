"""Whom to tell of the changes, as tables for the app, the workbook and the terminal."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from exporters import absences
from planning import wording
from planning.changes import Change, bookings_within, count
from planning.language import _, ngettext
from planning.problem import Problem
from planning.result import Result
from planning.roster.model import RosterProblem
from planning.rows import Row
from planning.selectors import Moment
from planning.text import fold
from planning.timetable.frame import frame_of
from planning.timetable.model import Booking, Timetable, TimetableProblem
from planning.timetable.sentences import moment
from templates.sheets import own_headers
from templates.values import shown


class Section(NamedTuple):
    title: str
    headers: list[str]
    rows: list[list[str]]  # a cell may hold several lines


class _Moved(NamedTuple):
    id: str
    what: str
    patient: str
    before: Booking | None
    after: Booking | None
    wanted: bool  # it is still in the inputs

    @property
    def soonest(self) -> datetime:
        return min(booking.start for booking in (self.before, self.after) if booking)

    @property
    def retimed(self) -> bool:
        return not (self.before and self.after and self.before.start == self.after.start)

    def times(self) -> tuple[str, str]:
        gone = _("No time yet") if self.wanted else _("Cancelled")
        was, now = (moment(Moment.at(b.start)) if b else "" for b in (self.before, self.after))
        return was or _("New booking"), now or gone

    def others(self, booking: Booking | None) -> list[str]:
        return [name for name in dict.fromkeys(booking.resources) if name != self.patient] if booking else []


def counted(problem: Problem, changes: Iterable[Change]) -> str:
    """7 changes since the plan that was published on Mon 4 Jan at 09:30."""
    number = count(changes)
    if problem.published_at is None:
        text = ngettext(
            "{count} change from the earlier plan.", "{count} changes from the earlier plan.", number
        )
        return text.format(count=number)
    text = ngettext(
        "{count} change from the plan published on {when}.",
        "{count} changes from the plan published on {when}.",
        number,
    )
    return text.format(count=number, when=moment(Moment.at(problem.published_at)))


def cell_change(problem: RosterProblem, change: Change) -> str:
    """Sat 9 Jan: D → Off"""
    before, after = (absences.changed(problem, change, value) for value in (change.before, change.after))
    half = {"": "", "AM": f" ({_('morning')})", "PM": f" ({_('afternoon')})"}[change.half]
    return _("{what}: {before} → {after}").format(
        what=wording.day(change.day) + half, before=before, after=after
    )


def own_cells(rows: Iterable[Row], headers: Sequence[str]) -> list[str]:
    """The planner's own columns, such as a phone number, for someone who may have several rows."""
    extras = [dict(row.extra) for row in rows]
    return ["\n".join(dict.fromkeys(shown(e[header]) for e in extras if header in e)) for header in headers]


def _staff(problem: RosterProblem, changes: Iterable[Change]) -> Section:
    told: dict[str, list[str]] = {}
    for change in sorted(changes, key=lambda change: (change.day, change.half)):
        told.setdefault(change.person, []).append(cell_change(problem, change))
    own = own_headers(problem.staff)
    rows = [
        [name, "\n".join(lines), *own_cells((row for row in problem.staff if row.name == name), own)]
        for name, lines in told.items()
    ]
    return Section(_("People to tell"), [_("Name"), _("Changes"), *own], rows)


def _moves(problem: TimetableProblem, before: Timetable, after: Timetable) -> Iterator[_Moved]:
    frame, rows = frame_of(problem), {row.id: row for row in (*problem.cancelled, *problem.appointments)}
    staying = {row.name for row in problem.resources if row.type != "Patient"}
    old, new = bookings_within(problem, before), bookings_within(problem, after)
    for name in old | new:
        was, now, row = old.get(name), new.get(name), rows.get(name)
        if was and now and (was.start, set(was.resources)) == (now.start, set(now.resources)):
            continue
        patient = row.patient if row else ""
        if (known := frame.resource.get(patient)) is not None:
            patient = frame.names[known]
        title = f"{row.activity} ({name})" if row and row.activity else name
        first = was.resources[0] if was and was.resources and was.resources[0] not in staying else ""
        if (
            was
            and first
            and (patient or not row)
            and "#" not in name
            and fold(patient) not in map(fold, was.resources)
        ):
            # The row was deleted, or given to another patient, in Excel: the booking still names the first.
            yield _Moved(name, title, first, was, None, wanted=False)
            was = None
        if was or now:
            yield _Moved(name, title, patient, was, now, name in frame.activity)


def _patients(problem: TimetableProblem, moves: Iterable[_Moved]) -> Section:
    calls: dict[str, list[_Moved]] = {}
    for move in moves:
        calls.setdefault(move.patient, []).append(move)
    about: dict[str, list[Row]] = {}
    for resource in problem.resources:
        about.setdefault(fold(resource.name), []).append(resource)
    appointments = {row.id: row for row in (*problem.cancelled, *problem.appointments)}
    theirs: Mapping[str, list[Row]] = {
        name: about.get(fold(name), [])
        + [row for move in own if (row := appointments.get(move.id)) and fold(row.patient) == fold(name)]
        for name, own in calls.items()
    }
    headers = own_headers(row for rows in theirs.values() for row in rows)
    rows = [
        [
            name,
            *("\n".join(lines) for lines in zip(*((move.what, *move.times()) for move in own), strict=True)),
            *own_cells(theirs[name], headers),
        ]
        for name, own in calls.items()
    ]
    return Section(
        _("Patients to phone"), [_("Patient"), _("Activity"), _("Before"), _("After"), *headers], rows
    )


def _timetable(problem: TimetableProblem, before: Timetable, after: Timetable) -> Iterator[Section]:
    moves = sorted(_moves(problem, before, after), key=lambda move: move.soonest)
    yield _patients(problem, (move for move in moves if move.retimed and move.patient))
    rows: list[list[Any]] = [
        [
            move.what,
            *move.times(),
            ", ".join(dict.fromkeys(move.others(move.before) + move.others(move.after))),
        ]
        for move in moves
        if move.retimed and not move.patient
    ]
    yield Section(_("Activities at another time"), [_("Activity"), _("Before"), _("After"), _("With")], rows)
    rows = [
        [
            ", ".join(filter(None, (move.patient, move.what))),
            move.times()[0],
            ", ".join(name for name in move.others(move.before) if name not in move.others(move.after))
            or "–",
            ", ".join(name for name in move.others(move.after) if name not in move.others(move.before))
            or "–",
        ]
        for move in moves
        if not move.retimed
    ]
    title = _("Same time, another room or colleague")
    yield Section(title, [_("Activity"), _("When"), _("Before"), _("After")], rows)
    staff, diaries = {row.name for row in problem.resources if row.type == "Staff"}, dict[str, list[str]]()
    for move in moves:
        for name in dict.fromkeys(move.others(move.before) + move.others(move.after)):
            if name in staff:
                diaries.setdefault(name, []).append(move.id)
    rows = [[name, wording.listing(dict.fromkeys(ids), most=12)] for name, ids in diaries.items()]
    yield Section(_("Staff whose diary changes"), [_("Name"), _("Activities")], rows)


def between(problem: Problem, before: Any, after: Any, changes: Iterable[Change]) -> list[Section]:
    """The tables that have rows, each with the soonest change first. `changes` are those of the two plans."""
    if isinstance(problem, RosterProblem):
        found: Iterable[Section] = [_staff(problem, changes)]
    else:
        found = _timetable(problem, before, after) if before else ()
    return [section for section in found if section.rows]


def sections(result: Result) -> list[Section]:
    return between(result.problem, result.problem.published, result.plan, result.changes or ())


def lines(found: Sequence[Section]) -> Iterator[str]:
    """The same as plain text, without the planner's own columns."""
    for section in found:
        if _("After") not in section.headers:
            if len(found) > 1:
                yield _("{title}:").format(title=section.title)
            yield from (f"  {name}: {cells}".replace("\n", "; ") for name, cells, *_own in section.rows)
            continue
        yield _("{title}:").format(title=section.title)
        for row in section.rows:
            name, *cells = row[: section.headers.index(_("After")) + 1]
            for *about, before, after in zip(*(cell.split("\n") for cell in cells), strict=False):
                what = ", ".join([name, *about])
                yield "  " + _("{what}: {before} → {after}").format(what=what, before=before, after=after)
