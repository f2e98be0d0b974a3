"""Sharing resources among an activity's needs, so that no unit fills two roles."""

from collections import Counter
from collections.abc import Mapping, Sequence

from planning.timetable.activities import Role


def fill(roles: Sequence[Role], supply: Mapping[int, int]) -> list[Counter[int]]:
    """For each role, the units that it takes of each resource: as many in all as can be found.

    Earlier roles are served first, and resources are tried in the order of `supply`.
    """
    taken: list[Counter[int]] = [Counter() for _role in roles]
    spare = dict(supply)
    able = [list(filter(set(role.candidates).__contains__, supply)) for role in roles]

    def find(role: int, seen: set[int]) -> bool:
        seen.add(role)
        for resource in able[role]:
            if spare[resource] > 0:
                spare[resource] -= 1
                taken[role][resource] += 1
                return True
        for resource in able[role]:
            for other, units in enumerate(taken):
                if other not in seen and units[resource] and find(other, seen):
                    units[resource] -= 1
                    taken[role][resource] += 1
                    return True
        return False

    for place, role in enumerate(roles):
        for _unit in range(role.count):
            if not find(place, set()):
                break
    return [+units for units in taken]


def short(roles: Sequence[Role], supply: Mapping[int, int]) -> list[tuple[Role, int]]:
    """The roles that this supply cannot fill, each with the units it lacks."""
    lacking = (
        (role, role.count - units.total()) for role, units in zip(roles, fill(roles, supply), strict=True)
    )
    return [(role, count) for role, count in lacking if count]


def left_open(needs: Sequence[Role], named: Sequence[int], capacity: Sequence[int]) -> tuple[Role, ...]:
    """What is still needed once each named resource has taken a role: the scarcest that it can."""
    able = [r for r in named if any(r in need.candidates for need in needs)]
    if not able:
        return tuple(needs)
    scarce_first = sorted(needs, key=lambda role: sum(capacity[r] for r in role.candidates) - role.count)
    return tuple(
        Role(role.skill, count, tuple(r for r in role.candidates if r not in named or capacity[r] > 1))
        for role, count in short(scarce_first, dict.fromkeys(able, 1))
    )
