import json

import pytest

from exporters import render, save
from exporters.json_files import model_json, result_json
from planning.faults import InputError
from planning.roster.model import Person
from planning.rows import Origin
from tests.exporters.plans import clinic, radiology, ward


def test_a_rosters_json_follows_the_contract():
    data = json.loads(result_json(ward()))
    assert (data["format"], data["kind"], data["status"], data["seconds"]) == (1, "roster", "broken", 0)
    assert data["objectives"][0] == {"name": "Minimum cover", "priority": 1, "weight": 1, "penalty": 1}
    assert data["findings"][0].items() >= {"rule": "Minimum rest", "must": True, "people": ["Ben"]}.items()
    assert len(data["assignments"]) == 6  # neither leave nor days off
    assert data["assignments"][1] == {"person": "Ana", "day": 2, "date": "2027-01-06", "shift": "D"}


def test_a_post_rota_adds_the_half():
    first = json.loads(result_json(radiology()))["assignments"][0]
    assert first == {"person": "Ana", "day": 0, "date": "2027-01-04", "shift": "CT", "half": "AM"}


def test_a_timetable_lists_what_is_placed_and_why_the_rest_is_not():
    data = json.loads(result_json(clinic()))
    night = {
        "id": "A3",
        "start": "2027-01-04T22:00",
        "end": "2027-01-05T01:00",
        "resources": ["Pat", "Dr Ana"],
    }
    assert data["assignments"][-1] == night
    assert [(left["id"], bool(left["reason"])) for left in data["unplaced"]] == [("A4", True)]


def test_the_model_holds_no_cell_address():
    placed = (Person(name="Ana", origin=Origin(sheet="Staff", row=7)), Person(name="Ben"))
    assert model_json(ward(staff=placed).problem) == model_json(ward().problem)


@pytest.mark.parametrize(
    ("language", "header", "mark"),
    [("en", "Name,Date,Shift,Description,Start,End", ","), ("fr", "Nom;Date;Horaire;Libellé;Début;Fin", ";")],
)
def test_csv_is_as_excel_expects_it_in_each_language(language, header, mark):
    result = ward(language=language)
    first = mark.join(["Ana", "2027-01-04", "D", "Day", "2027-01-04 07:00", "2027-01-04 15:00"])
    assert render(".CSV", result.problem, result).decode().startswith(f"\ufeff{header}\r\n{first}\r\n")


@pytest.mark.parametrize(("name", "message"), [("out.pdf", "must end in"), ("out.ics", "Solve first")])
def test_what_cannot_be_written_leaves_no_file(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        save(tmp_path / name, ward().problem)
    assert not list(tmp_path.iterdir())
