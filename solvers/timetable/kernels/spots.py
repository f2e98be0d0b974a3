"""Finding the cheapest start and resources for an activity, with or without evicting others."""

import numpy as np

from solvers.compiled import inner, lean, spliced
from solvers.timetable.chance import below, uniform
from solvers.timetable.kernels.arrays import BREAKS, CHANGES, NEVER, OUT, WAITING, Board, Desk, Tables
from solvers.timetable.kernels.misses import among
from solvers.timetable.kernels.prices import (
    NEXT,
    STANDING,
    TAKEN,
    price_options,
    price_start,
    price_time,
    stay,
)

PATIENCE = 30_000  # work after which a long search for a spot takes the best that it has


@spliced
def link_range(tables: Tables, n: int, other_start: int) -> tuple[int, int]:
    """The first and last start that a link allows, given the start of its other end."""
    link, per_day = tables.links[n], tables.clock[0].per_day
    if link.follows:
        first = other_start + link.least
        if link.days:
            first = max(first, (other_start // per_day + link.days) * per_day)
        return first, other_start + link.most
    last = other_start - link.least
    if link.days:
        last = min(last, (other_start // per_day - link.days + 1) * per_day - 1)
    return other_start - link.most, last


@spliced
def team_mark(tables: Tables, seats: np.ndarray, first: int, end: int) -> int:
    """A number that stands for the set of staff in these seats."""
    mark = 0
    for seat in range(first, end):
        if tables.resources[seats[seat]].staff and among(seats, first, seat, seats[seat]) < 0:
            mark += tables.resources[seats[seat]].mark
    return mark


@spliced
def row_of(starts: np.ndarray, low: int, high: int, slot: int) -> int:
    """The first row of a sorted range whose start is not before the slot."""
    while low < high:
        middle = (low + high) // 2
        if starts[middle] < slot:
            low = middle + 1
        else:
            high = middle
    return low


@spliced
def _in_the_way(
    tables: Tables,
    board: Board,
    desk: Desk,
    r: int,
    slot: int,
    end: int,
    units: int,
    force: float,
    keep: bool,
) -> float:
    """The cost of evicting enough to free these units. With `keep`, they count as gone at this start."""
    resource, tick, cost, gone = tables.resources[r], desk.counters[0].tick, 0.0, -1
    room = resource.capacity - units
    for t in range(slot, min(end, board.used.shape[1])):
        if board.used[r, t] > room:
            if not force:
                return NEVER
            excess, lightest = board.used[r, t] - room, -1
            for row in range(resource.rows, resource.rows + board.used[r, t]):
                other = board.holder[row, t]
                if other == gone or desk.marked[other] == tick:
                    excess -= 1
                elif lightest < 0 or desk.weight[other] < desk.weight[lightest]:
                    lightest = other
            if excess > 0:
                cost += force * desk.weight[lightest]
                gone = lightest
                if keep:
                    desk.marked[gone] = tick
    return cost


@spliced
def _loose_ends(tables: Tables, board: Board, r: int, slot: int, end: int) -> int:
    """How many of the two ends leave a free slot beside them."""
    calendar = tables.resources[r].calendar
    before = slot > 0 and board.used[r, slot - 1] == 0 and tables.open_for[calendar, slot - 1] > 0
    return before + (tables.open_for[calendar, end] > 0 and board.used[r, end] == 0)


@spliced
def _fill_crew(
    tables: Tables, board: Board, desk: Desk, a: int, c: int, place: int, seat: int, slot: int, force: float
) -> float:
    """Take the cheapest units that can all be given roles. Such sets form a matroid, so greed is exact."""
    crew, offers, total = tables.crews[c], desk.offers, 0.0
    end = slot + tables.activities[a].length
    for roles in range(crew.sets):
        desk.room[roles] = tables.members[crew.hall + roles]
    unit = 0
    while unit < crew.count:
        best = place
        for n in range(place + 1, place + crew.options_end - crew.options):
            if offers[NEXT, n] < offers[NEXT, best]:
                best = n
        cost, option = offers[NEXT, best], tables.options[crew.options + best - place]
        if cost >= NEVER / 1e9:
            return NEVER
        offers[NEXT, best], fits = NEVER, True
        for roles in range(option.roles, crew.sets):  # Hall's condition, for each set that holds its roles
            fits &= roles & option.roles != option.roles or desk.room[roles] > 0
        if fits:
            for roles in range(option.roles, crew.sets):
                desk.room[roles] -= roles & option.roles == option.roles
            desk.trial[seat + unit] = option.resource
            total, unit = total + cost, unit + 1
            offers[TAKEN, best] += 1
            if unit < crew.count and offers[TAKEN, best] < option.spare:
                units = int(offers[TAKEN, best]) + option.named + 1
                more = _in_the_way(tables, board, desk, option.resource, slot, end, units, force, False)
                offers[NEXT, best] = more / 2 + desk.offers[STANDING, best]
    return total


@inner
def _price_spot(
    tables: Tables,
    board: Board,
    desk: Desk,
    a: int,
    slot: int,
    force: float,
    snug: float,
    noise: float,
    limit: float,
) -> float:
    """The cost of the resources at this start, which go in `desk.trial`. It gives up at `limit`."""
    activity, cost, timed = tables.activities[a], 0.0, desk.rate[BREAKS] > 0
    end, seat, place = slot + activity.length, activity.named_end - activity.seats, np.int64(0)
    hosts_wish = False
    for n in range(seat):
        r = desk.trial[n]
        cost += _in_the_way(tables, board, desk, r, slot, end + activity.rest * (n == 0), 1, force, True)
        wishes = tables.resources[r].wishes < tables.resources[r].wishes_end
        hosts_wish |= wishes
        if cost < limit and (timed or wishes):
            cost += price_time(tables, board, desk, a, r, slot)
        if cost >= limit:
            return NEVER
        cost += snug * _loose_ends(tables, board, r, slot, end)
    for c in range(activity.crews, activity.crews_end):
        crew, enough = tables.crews[c], limit - cost
        desk.counters[0].work += crew.options_end - crew.options
        for n in range(crew.options_end - crew.options):
            option, own = tables.options[crew.options + n], desk.offers[STANDING, place + n]
            r = option.resource
            resource = tables.resources[r]
            if own < enough and tables.open_for[resource.calendar, slot] >= activity.length:
                own += _in_the_way(tables, board, desk, r, slot, end, 1 + option.named, force, False)
            else:
                own = NEVER
            if own < enough:
                own += snug * _loose_ends(tables, board, r, slot, end) + noise * uniform(desk.seed)
                if (
                    slot == activity.before
                    and among(tables.before, activity.seats, activity.seats_end, r) < 0
                ):
                    own += desk.rate[CHANGES] * tables.terms[CHANGES].weight
                if own < enough and (timed or hosts_wish or resource.wishes < resource.wishes_end):
                    own += price_time(tables, board, desk, a, r, slot)
                if crew.count == 1:
                    enough = min(enough, own)
            desk.offers[NEXT, place + n], desk.offers[TAKEN, place + n] = own, 0
        cost += _fill_crew(tables, board, desk, a, c, place, seat, slot, force)
        if cost >= limit:
            return NEVER
        place, seat = place + crew.options_end - crew.options, seat + crew.count
    return cost


@spliced
def _unlinking(tables: Tables, board: Board, desk: Desk, a: int, slot: int) -> float:
    """The weight of the activities whose links this start would break. They count as gone."""
    weight = 0.0
    for n in range(tables.activities[a].links, tables.activities[a].links_end):
        other = tables.links[n].other
        if board.start[other] != OUT:
            first, last = link_range(tables, n, board.start[other])
            if not first <= slot <= last:
                weight += desk.weight[other]
                desk.marked[other] = desk.counters[0].tick
    return weight


@lean
def find_spot(
    tables: Tables,
    board: Board,
    desk: Desk,
    a: int,
    first: int,
    last: int,
    force: float,
    snug: float,
    noise: float,
) -> int:
    """The cheapest start from `first` to `last` for an activity that is out, or OUT; seats in `desk.pick`.

    A spot costs its penalties at `desk.rate`, `snug` for each end that touches nothing, up to `noise` at
    random, and `force` times the weight that it evicts. With a force of 0, only free spots count.
    """
    activity, counters = tables.activities[a], desk.counters[0]
    low, high = first, last  # the starts that break no link
    for n in range(activity.links, activity.links_end):
        other = tables.links[n].other
        if board.start[other] != OUT:
            opens, closes = link_range(tables, n, board.start[other])
            low, high = max(low, opens), min(high, closes)
            if not force or desk.weight[other] >= NEVER:
                first, last = max(first, opens), min(last, closes)
    fellow, breakup, mark = np.int64(-1), 0.0, 0
    for n in range(activity.team, activity.team_end):
        if board.start[tables.members[n]] != OUT:
            fellow = tables.members[n]
            breakup += force * desk.weight[fellow] if force else NEVER
    if fellow >= 0:
        mark = team_mark(
            tables, board.seats, tables.activities[fellow].seats, tables.activities[fellow].seats_end
        )
    price_options(tables, board, desk, a, fellow, breakup)
    for seat in range(activity.seats, activity.named_end):
        desk.trial[seat - activity.seats] = tables.before[seat]
    row = row_of(tables.starts, activity.starts, activity.starts_end, first)
    count = row_of(tables.starts, row, activity.starts_end, last + 1) - row
    seats, found, least = activity.seats_end - activity.seats, OUT, NEVER / 1e9
    day, arrives, leaves, tired = OUT, np.int64(0), np.int64(0), counters.work + PATIENCE
    turn = below(desk.seed, count) if noise and not activity.urgency else 0
    counters.work += 10 + activity.links_end - activity.links
    for n in range(count):
        if counters.work > tired and least < (force or NEVER / 1e10) / 4:
            break
        slot = np.int64(tables.starts[row + (n + turn if n + turn < count else n + turn - count)])
        counters.tick += 1
        counters.work += 1
        if desk.rate[WAITING] and activity.patient >= 0 and slot // tables.clock[0].per_day != day:
            day = slot // tables.clock[0].per_day
            arrives, leaves = stay(tables, board, activity.patient, day)
        cost = price_start(tables, board, desk, a, slot, arrives, leaves) + noise * uniform(desk.seed)
        if not low <= slot <= high:
            cost += force * _unlinking(tables, board, desk, a, slot)
        if cost >= least or (slot == desk.banned[a, 0] and counters.steps < desk.banned[a, 1] and count > 1):
            continue
        counters.work += 2 + activity.length // 4
        cost += _price_spot(tables, board, desk, a, slot, force, snug, noise / 4, least - cost)
        if cost < least and fellow >= 0 and team_mark(tables, desk.trial, 0, seats) != mark:
            cost = max(cost, breakup)
        if cost < least:
            found, least = slot, cost
            for seat in range(seats):
                desk.pick[seat] = desk.trial[seat]
    return found


@lean
def free_starts(tables: Tables, board: Board, desk: Desk, a: int, found: np.ndarray) -> int:
    """Write each start at which an activity that is out fits as the board stands; return how many."""
    count = 0
    for row in range(tables.activities[a].starts, tables.activities[a].starts_end):
        slot = np.int64(tables.starts[row])
        if find_spot(tables, board, desk, a, slot, slot, 0.0, 0.0, 0.0) != OUT:
            found[count] = slot
            count += 1
    return count
