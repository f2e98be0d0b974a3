import io
import json

import pytest

import exporters
import importers
from assistant.chat.command import run
from planning.result import Result
from solvers import Options
from tests.assistant.chat.plans import imaging, rotation, ward

OPTIONS = Options(time_limit=20, method="exact", workers=1)


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    problem = ward().replace(rules=())
    exporters.save(tmp_path / "ward.xlsx", problem, Result.checked(problem, rotation()))
    return tmp_path / "ward.xlsx"


def typing(monkeypatch, text, encoding="utf-8"):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode(encoding))))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252"])
def test_a_dry_run_prints_one_line_a_sentence_and_writes_nothing(file, monkeypatch, capsys, encoding):
    typing(monkeypatch, "Céline is away from 5 to 6 Jan\r\n\r\nand Boris too\n", encoding)
    assert run(file, None, True, file.with_name("out.xlsx"), True, OPTIONS) == 0
    first, second = map(json.loads, capsys.readouterr().out.splitlines())
    assert first == {
        "intent": "absence",
        "people": ["Céline Roux"],
        "dates": ["2027-01-05", "2027-01-06"],
        "shifts": [],
    }
    assert second["intent"] == "unclear"  # each sentence is read on its own
    assert list(file.parent.glob("*.xlsx")) == [file]


def test_without_a_yes_nothing_is_written(file, monkeypatch, capsys):
    typing(monkeypatch, "")
    assert run(file, "Alice is sick on the 12th", False, None, False, OPTIONS) == 0
    assert "--yes" in capsys.readouterr().out
    assert list(file.parent.glob("*.xlsx")) == [file]


def test_with_yes_the_change_is_in_the_output(file):
    before, output = file.read_bytes(), file.with_name("out.xlsx")
    assert run(file, "Alice is sick on the 12th", True, output, False, OPTIONS) == 0
    assert importers.read(output).plan.rows["Alice Martin"][8] == "Leave"
    assert file.read_bytes() == before


def test_a_conversation_on_standard_input(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exporters.save(tmp_path / "posts.xlsx", imaging().replace(demand=imaging().demand[:1]))
    typing(monkeypatch, "solve\nBoris is sick on Monday\nyes\nundo\nEmma est malade mardi\noui\nreplanifie\n")
    assert run(tmp_path / "posts.xlsx", None, False, None, False, OPTIONS) == 0
    assert "J’ai compris" in capsys.readouterr().out
    (written,) = set(tmp_path.glob("*.xlsx")) - {tmp_path / "posts.xlsx"}
    loaded = importers.read(written)
    assert [row.who.include for row in loaded.problem.requests] == [("Emma Weiss",)]
    assert all("ER" in period for period in zip(*loaded.plan.rows.values(), strict=True))
