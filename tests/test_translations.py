"""Every message in the source has French, with the same placeholders."""

import ast
from pathlib import Path
from string import Formatter

import pytest

from planning.language import _, catalogue, ngettext, speaking

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ["wardplan", "planning", "templates", "importers", "solvers", "exporters", "assistant"]


def messages(folder):
    for path in sorted((ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            called = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("_", "N_", "ngettext")
            if called and node.args and isinstance(node.args[0], ast.Constant):
                forms = node.args[:2] if node.func.id == "ngettext" else node.args[:1]
                yield path.relative_to(ROOT).as_posix(), [form.value for form in forms]


def placeholders(texts):
    return {field for text in texts for _text, field, _spec, _how in Formatter().parse(text) if field}


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_message_has_french(folder):
    french = catalogue("fr")
    wrong = [
        f"{path}: {forms[0]}"
        for path, forms in messages(folder)
        if len(french.get(forms[0], ())) < len(forms) or placeholders(french[forms[0]]) != placeholders(forms)
    ]
    assert not wrong, "\n".join(wrong)


def test_no_translation_outlives_its_message():
    used = {forms[0] for folder in FOLDERS for _path, forms in messages(folder)}
    assert not set(catalogue("fr")) - used


def test_the_language_lasts_for_its_block():
    with speaking("fr"):
        assert _("Wishes") == "Souhaits"
        assert ngettext("{count} day", "{count} days", 0) == "{count} jour"
    assert _("Wishes") == "Wishes"
    assert ngettext("{count} day", "{count} days", 0) == "{count} days"
