from itertools import combinations

import numpy as np
import pytest

from exporters import colours
from planning.roster.model import RosterProblem, Shift

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "usual": np.eye(3),
    "protan": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    "deutan": [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritan": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def lab(colour, vision):
    rgb = np.array(list(bytes.fromhex(colour))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    x, y, z = np.cbrt(TO_XYZ @ np.clip(np.array(vision) @ linear, 0, 1) / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISIONS)
def test_a_usual_ward_has_fills_that_everyone_tells_apart(vision):
    used = [*colours.FILLS[:4], colours.NIGHT_FILLS[0], colours.LEAVE, colours.PAPER]
    seen = {colour: lab(colour, VISIONS[vision]) for colour in used}
    close = [pair for pair in combinations(used, 2) if np.linalg.norm(seen[pair[0]] - seen[pair[1]]) < 12]
    assert not close


def test_text_can_be_read_on_any_fill():
    for fill in (*colours.FILLS, *colours.NIGHT_FILLS, colours.BAD, "777777", "FF0000"):
        assert colours.contrast(fill, colours.text_on(fill)) >= 4.5


def test_a_night_is_dark_and_the_planners_own_colour_is_not_given_twice():
    shifts = (
        Shift(code="N", start=1320, end=360),
        Shift(code="D", start=420, end=900),
        Shift(code="E", start=840, end=1320, colour=colours.FILLS[0]),
    )
    fills = colours.shift_colours(RosterProblem(start="2027-01-04", end="2027-01-10", shifts=shifts))
    assert fills == {"N": colours.NIGHT_FILLS[0], "D": colours.FILLS[1], "E": colours.FILLS[0]}
