import errno
import os
from pathlib import Path

import pytest

from exporters.files import check_writable, distinct_names, safe_name, write_whole
from planning.faults import InputError


@pytest.mark.parametrize(
    ("text", "stem"),
    [
        ("Zoé d'Arc, RN", "Zoé d'Arc, RN"),
        ("=SUM(A1)", "=SUM(A1)"),
        ("../../up", "_.._up"),
        ("C:\\ward", "C_ward"),
        ("two\nlines?", "two_lines_"),
        ("con", "_con"),
        ("Aux.night", "_Aux.night"),
        ("Conrad", "Conrad"),
        (" .. ", "plan"),
        ("é" * 200, "é" * 60),
    ],
)
def test_a_name_changes_only_where_a_file_system_needs_it(text, stem):
    assert safe_name(text) == stem


def test_names_that_differ_only_in_case_or_banned_marks_are_numbered():
    assert distinct_names(["Ana", "ANA", "a/b", "a?b", "Ana (2)"]) == [
        "Ana",
        "ANA (2)",
        "a_b",
        "a_b (2)",
        "Ana (2) (2)",
    ]


def test_a_file_is_replaced_and_nothing_else_is_left(tmp_path):
    path = tmp_path / "new" / "plan.xlsx"
    write_whole(path, b"first")
    write_whole(path, b"second")
    assert path.read_bytes() == b"second"
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no POSIX modes")
def test_a_private_file_stays_private(tmp_path):
    path = tmp_path / "plan.xlsx"
    path.touch(0o600)
    write_whole(path, b"new")
    assert path.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("owner", "step", "error", "message"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "full"), "disk is full"),
        (Path, "replace", PermissionError(errno.EACCES, "in use"), "open in Excel"),
    ],
)
def test_a_failed_write_keeps_the_old_file_and_says_why(tmp_path, monkeypatch, owner, step, error, message):
    path = tmp_path / "plan.xlsx"
    path.write_bytes(b"old")

    def fail(*_arguments):
        raise error

    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(InputError, match=message):
        write_whole(path, b"new")
    assert path.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [path]


def test_a_place_that_can_hold_no_file_is_refused_in_advance(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        check_writable(tmp_path)
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot be written"):
        check_writable(tmp_path / "file" / "plan.xlsx")
