"""Where an activity could go in a plan, with every other booking left as it is."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import islice

from planning.objectives import BREAKS
from planning.timetable.activities import Activity, Link, Placed, Role
from planning.timetable.frame import Frame
from planning.timetable.misses import booked, diaries, has_break
from planning.timetable.model import Booking, Timetable
from planning.timetable.roles import fill
from planning.timetable.slots import DAY, between, each, runs, up

MOST_CASTS = 64


class Board:
    """What some bookings leave free. Starts are masks of slots."""

    def __init__(self, frame: Frame, placed: Mapping[int, Placed]) -> None:
        self.frame, self.placed = frame, placed
        self.booked, self.diary = booked(frame, placed), diaries(frame, placed)
        self._levels: list[list[int]] = [[] for _r in frame.resources]  # where over 0, 1, ... units are held
        self._starts: dict[tuple[int, int, int], int] = {}
        self._pools: dict[tuple[Role, int], int] = {}
        for a, at in placed.items():
            activity = frame.activities[a]
            for r, units in at.units.items():
                rest = getattr(activity.row, "rest_after", 0) if r == activity.patient else 0
                if minutes := activity.minutes + rest:
                    end = min(up(at.start + minutes, frame.step), frame.slots + 1)
                    self._hold(r, units, between(at.start // frame.step, end - 1))
        self.links: dict[int, list[Link]] = defaultdict(list)
        for link in frame.links if placed else ():
            self.links[link.first].append(link)
            self.links[link.second].append(link)
        self._teams = {a: members for members in frame.same_person for a in members}
        self._wishes = defaultdict(list)
        for wish in frame.preferences:
            self._wishes[wish.resource].append(wish)

    def _hold(self, r: int, units: int, slots: int) -> None:
        levels = self._levels[r]
        below = [-1] * units + levels
        levels += [0] * min(units, self.frame.capacity[r] - len(levels))
        for level in range(len(levels)):
            levels[level] |= below[level] & slots

    def spare(self, r: int, units: int = 1) -> int:
        """The slots in which bookings leave the resource so many units, whatever its hours."""
        level = self.frame.capacity[r] - units
        return 0 if level < 0 else ~self._levels[r][level] if level < len(self._levels[r]) else -1

    def free(self, r: int, length: int, units: int = 1) -> int:
        """The starts from which the resource is there, with so many units to give, for so long."""
        if (r, length, units) not in self._starts:
            self._starts[r, length, units] = runs(self.frame.free[r] & self.spare(r, units), length)
        return self._starts[r, length, units]

    def named(self, activity: Activity, r: int) -> int:
        """The starts that suit one of the activity's named resources."""
        rested = runs(self.spare(r), activity.length + activity.rest) if r == activity.patient else -1
        return self.free(r, activity.length) & rested

    def pool(self, role: Role, length: int) -> int:
        """The starts at which the role could be filled, if it were the only one."""
        if len(role.candidates) == 1:
            return self.free(role.candidates[0], length, role.count)
        if (role, length) not in self._pools:
            most = sum(min(self.frame.capacity[r], role.count) for r in role.candidates)
            reached = [-1] + [0] * min(role.count, most + 1)  # the starts with at least so many units
            for r in role.candidates:
                for units in range(1, min(self.frame.capacity[r], role.count) + 1):
                    starts = self.free(r, length, units)
                    for count in range(len(reached) - 1, 0, -1):
                        reached[count] |= reached[count - 1] & starts
            self._pools[role, length] = reached[-1]
        return self._pools[role, length]

    def linked(self, activity: Activity, link: Link) -> int:
        """The starts that keep this link, given where its other end is."""
        frame, follows = self.frame, link.second == activity.index
        at = self.placed.get(link.first if follows else link.second)
        if at is None:
            return -1
        early, late, day = at.start // frame.step, up(at.start, frame.step), at.start // DAY
        most = 2 * frame.slots if link.most is None else link.most
        if follows:
            first = max(late + link.least, (day + link.days) * frame.per_day)
            return between(first, min(early + most, frame.slots))
        last = min(early - link.least, (day - link.days + 1) * frame.per_day - 1)
        return between(late - most, min(last, frame.slots))

    def lacks(self, activity: Activity) -> list[int]:
        """The steps that it cannot go without, and that are left out."""
        needed = self.frame.after[activity.index] if self.frame.problem.needs_predecessors else ()
        return [a for a in needed if a not in self.placed]

    def team(self, activity: Activity) -> list[int] | None:
        """The staff that Same person binds it to, if any."""
        others = [a for a in self._teams.get(activity.index, ()) if a in self.placed]
        if not others:
            return None
        return [r for r in self.placed[others[-1]].units if self.frame.resources[r].type == "Staff"]

    def roles(self, activity: Activity) -> Sequence[Role]:
        """Its open roles, narrowed by Same person."""
        if (team := self.team(activity)) is None:
            return activity.roles
        barred = set(self.frame.staff).difference(team)
        return [
            Role(x.skill, x.count, tuple(r for r in x.candidates if r not in barred)) for x in activity.roles
        ]

    def unwanted(self, activity: Activity, slot: int, present: Sequence[int], must: bool) -> bool:
        """Whether this goes against a request or leaves someone no break: any, or only a binding one."""
        frame, start = self.frame, slot * self.frame.step
        for wish in (wish for r in present for wish in self._wishes.get(r, ())):
            objective = frame.objectives[wish.objective]
            if (objective.must if must else objective.on) and frame.against(wish, activity, start, present):
                return True
        rest, objective = frame.problem.staff_break, frame.objectives[BREAKS]
        if rest and (objective.must if must else objective.on):
            days = range(max(start // DAY - 1, 0), min((start + activity.minutes) // DAY + 1, frame.days))
            for r in (r for r in present if frame.resources[r].type == "Staff"):
                busy = [entry[:2] for entry in self.diary.get(r, ())]
                busier = [*busy, (start, start + activity.minutes)]
                if any(has_break(rest, day, busy) and not has_break(rest, day, busier) for day in days):
                    return True
        return False

    def cast(
        self,
        activity: Activity,
        slot: int,
        roles: Sequence[Role],
        liked: Sequence[int] = (),
        binding: bool = True,
    ) -> Counter[int] | None:
        """Who would take part at this start: those liked, then those wished for, then the least booked."""
        frame, units = self.frame, Counter(activity.named)
        wanted = sum(role.count for role in roles)
        able = {r for role in roles for r in role.candidates if self.free(r, activity.length) >> slot & 1}
        order = sorted(able, key=lambda r: (r not in liked, self.booked[r] / (frame.available[r] or 1), r))
        if self._wishes or frame.problem.staff_break:
            order.sort(key=lambda r: (r not in liked, self.unwanted(activity, slot, [*units, r], False)))
        supply = {}
        for r in order:
            asked = range(units[r] + 1, min(units[r] + wanted, frame.capacity[r]) + 1)
            if not (binding and self.unwanted(activity, slot, [r], True)) or self._wants_company(r):
                supply[r] = sum(self.free(r, activity.length, count) >> slot & 1 for count in asked)
        team = self.team(activity) if binding else None
        barred: list[set[int]] = [set()]  # a binding request about company can turn a whole cast down
        for left_out in islice(barred, MOST_CASTS):
            kept = {r: count for r, count in supply.items() if r not in left_out}
            taken = sum(fill(roles, kept), Counter[int]())
            if taken.total() < wanted:
                continue
            staff = {r for r in units + taken if frame.resources[r].type == "Staff"}
            refused = binding and self.unwanted(activity, slot, [*(units + taken)], True)
            if not refused and (team is None or staff == set(team)):
                return units + taken
            barred += (left_out | {r} for r in taken if left_out | {r} not in barred)
        return None

    def _wants_company(self, r: int) -> bool:
        """Whether its requests can only be judged once all who take part are known."""
        return any(wish.prefers and wish.practitioner is not None for wish in self._wishes.get(r, ()))

    def openings(self, activity: Activity, liked: Sequence[int] = ()) -> Iterator[tuple[int, Counter[int]]]:
        """Each start that keeps every Must rule, in order, with who would take part."""
        if activity.frozen or self.lacks(activity):
            return
        starts, roles = activity.starts, self.roles(activity)
        for link in self.links.get(activity.index, ()):
            starts &= self.linked(activity, link)
        for r in activity.named:
            starts &= self.named(activity, r)
        for role in roles:
            starts &= self.pool(role, activity.length)
        for slot in each(starts):
            if (units := self.cast(activity, slot, roles, liked)) is not None:
                yield slot, units


def free_starts(
    frame: Frame, plan: Timetable | None, name: str, limit: int | None = None, since: datetime | None = None
) -> list[Booking]:
    """The bookings that this activity could have, earliest first. It keeps its resources where it can."""
    a = frame.activity.get(name)
    if a is None:
        return []
    placed = frame.placed(plan)
    own = placed.pop(a, None)
    first = frame.minute(since) if since else 0
    found = Board(frame, placed).openings(frame.activities[a], [*own.units] if own else ())
    later = (frame.booking(a, slot, units) for slot, units in found if slot * frame.step >= first)
    return list(islice(later, limit))
