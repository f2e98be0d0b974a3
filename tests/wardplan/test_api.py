"""What is released must keep working: these names and signatures only ever grow."""

import inspect
import json
import re

import pytest

import exporters
import wardplan
from planning.findings import Audit, Finding, Score
from tests.assistant.plans import ward


def test_the_public_names_and_signatures():
    assert wardplan.__all__ == ["InputError", "Result", "Workbook", "audit", "load", "save", "solve"]
    signatures = {
        name: [
            str(p.replace(annotation=p.empty))
            for p in inspect.signature(getattr(wardplan, name)).parameters.values()
        ]
        for name in ("load", "solve", "audit", "save", "Workbook")
    }
    assert signatures == {
        "load": ["path"],
        "solve": ["workbook", "time_limit=30", "method='auto'", "seed=0", "workers=None"],
        "audit": ["workbook"],
        "save": ["content", "path"],
        "Workbook": ["problem", "plan=None", "remarks=()"],
    }


def test_the_documented_fields():
    assert {"problem", "plan", "audit", "status", "seconds", "conflicts"} <= set(wardplan.Result.model_fields)
    assert {"scores", "findings"} <= set(Audit.model_fields)
    assert {"name", "priority", "penalty"} <= set(Score.model_fields)
    assert {"rule", "text", "must", "kind", "reason", "people", "dates"} <= set(Finding.model_fields)


def test_the_example_in_the_docs_runs(tmp_path, monkeypatch, request):
    page = (request.config.rootpath / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exporters.save("ward.xlsx", ward()[0])
    exec(re.findall(r"```python\n(.*?)```", page, re.S)[0].replace("time_limit=20", 'method="exact"'), {})
    again = wardplan.audit(wardplan.load("roster.xlsx"))
    assert (again.status, again.audit.legal) == ("feasible", True)
    assert json.loads((tmp_path / "roster.json").read_text(encoding="utf-8"))["status"] == "optimal"


def test_what_cannot_be_used_raises_input_error(tmp_path):
    unsolved = wardplan.Workbook(ward()[0])
    for attempt in (
        lambda: wardplan.load(tmp_path / "absent.xlsx"),
        lambda: wardplan.audit(unsolved),
        lambda: wardplan.solve(unsolved, method="magic"),
        lambda: wardplan.solve(unsolved, time_limit=0),
        lambda: wardplan.save(unsolved, tmp_path / "plan.pdf"),
    ):
        with pytest.raises(wardplan.InputError):
            attempt()
