import pytest
from playwright.sync_api import expect

import exporters
import importers
from tests.assistant.ui.plans import ADA, BORIS, CARMEN, ward

SENTENCES = {
    "en": (
        "Ada is sick on Tuesday",
        "replan",
        "why is Carmen working on Tuesday?",
        "undo",
        "download the plan",
    ),
    "fr": (
        "Ada est malade mardi",
        "replanifie",
        "pourquoi Carmen travaille mardi ?",
        "annule",
        "télécharge le planning",
    ),
}


@pytest.mark.parametrize("language", SENTENCES)
def test_a_conversation(planner, store, tmp_path, language):
    absence, replan, why, undo, download = SENTENCES[language]
    saved, planner.language = store.create(*ward()), language
    planner.open(saved.id, language=language).keyed("assistant").click()
    reply = planner.page.locator(".wp-reply").last

    planner.chat(absence)
    expect(reply).to_contain_text(ADA)
    assert store.open(saved.id).version == saved.version
    planner.press("Yes")
    expect(planner.cell(ADA, 1)).not_to_have_text("D")

    planner.chat(replan)
    planner.solved("Replanned")
    expect(planner.cell(CARMEN, 1)).to_have_text("D")
    expect(reply).to_contain_text(CARMEN)

    planner.chat(why)
    expect(reply).to_contain_text(CARMEN)
    planner.chat(undo)
    expect(planner.cell(CARMEN, 1)).to_have_text("")

    planner.chat(download)
    path = planner.download(planner.page.get_by_test_id("stDownloadButton").get_by_role("button"), tmp_path)
    loaded = importers.read(path)
    assert loaded.problem.language == language
    assert (loaded.plan.rows[BORIS], loaded.plan.rows[CARMEN]) == (("N",) * 3, ("",) * 3)


def test_a_workbook_dropped_in_becomes_the_next_version(planner, store, tmp_path):
    exporters.save(tmp_path / "other.xlsx", ward()[0].replace(holiday_region="FR"))
    saved = store.create(*ward())
    planner.open(saved.id, chat="open").upload(tmp_path / "other.xlsx")
    planner.page.get_by_test_id("stChatInputSubmitButton").click()
    planner.sees("I have opened other.xlsx")
    assert store.open(saved.id).problem.holiday_region == "FR"
