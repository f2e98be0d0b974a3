"""PSPLIB projects as timetables."""

from datetime import date

import pytest

from importers.psplib_files import read_instance
from planning.faults import InputError
from planning.problem import validate

PATTERSON = "4 2\n3 1\n0 0 0 2 2 3\n20 2 0 1 4\n7 3 1 1 4\n0 0 0 0\n"
SINGLE_MODE = """****
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
****
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
----
  1      1     0       0    0
  2      1    20       2    0
  3      1     7       3    1
  4      1     0       0    0
****
RESOURCEAVAILABILITIES:
  R 1  R 2
    3    1
****
"""


def test_a_project_becomes_an_ordinary_timetable():
    problem = read_instance(PATTERSON.encode(), "tiny.rcp")
    assert (problem.name, problem.start, problem.end) == ("tiny", date(2024, 1, 1), date(2024, 1, 2))
    assert [(row.id, row.minutes, row.after) for row in problem.appointments] == [
        ("1", 0, ()),
        ("2", 1200, ("1",)),
        ("3", 420, ("1",)),
        ("4", 0, ("2", "3")),
    ]
    assert [need.count for need in problem.appointments[2].needs] == [3, 1]
    assert [row.capacity for row in problem.resources] == [3, 1]
    assert {o.name: o.priority for o in problem.objectives if o.on} == {
        "Place everything": "Must",
        "Finish early": 1,
    }
    assert not validate(problem)


@pytest.mark.parametrize("text", [SINGLE_MODE, PATTERSON])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_both_formats_read_alike_however_they_were_saved(text, encoding, line_end):
    data = text.replace("\n", line_end).encode(encoding)
    assert read_instance(data, "tiny.sm") == read_instance(PATTERSON.encode(), "tiny.rcp")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a whole PSPLIB project"),
        ("Name,Shift\né,\0", "not a whole PSPLIB project"),
        (PATTERSON[:-9], "not a whole PSPLIB project"),
        (SINGLE_MODE[:300], "not a whole PSPLIB project"),
        (PATTERSON.replace("3 1\n", "3\n", 1), "not a whole PSPLIB project"),
        ("0 0\n", "no activity"),
        (
            PATTERSON.replace("20 2 0 1 4", "20 2 0 1 9"),
            "activity 2 has a negative number or an unknown successor",
        ),
        (PATTERSON.replace("20 2", "-5 2"), "activity 2 has a negative number"),
        (PATTERSON.replace("7 3", "7 4"), "activity 3 needs more"),
        (PATTERSON.replace("0 0 0 0\n", "0 0 0 1 1\n"), "comes after itself"),
        (PATTERSON.replace("20 2", "99999999999 2"), "more than five years"),
        (SINGLE_MODE.replace("R 2", "N 1"), "gets used up"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_instance(text.encode(), "bad.rcp")
