"""An optional language model, for the sentences that the built-in understanding cannot read.

It is sent the sentence with every name of the plan replaced by a token, the plan's dates, and the schemas of
a few actions. No cell's text is sent, so none can instruct it. The reply is only ever parsed as actions.
"""

import json
import os
import re
import time
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any
from urllib.parse import urlsplit

from assistant import actions
from assistant.actions import Action
from assistant.chat.names import names_of
from assistant.chat.spelling import corrected, language_of
from assistant.chat.tokens import tokens
from planning.language import _
from planning.objectives import BUILT_IN, DEFAULT_NAMES
from planning.problem import Problem
from planning.roster.model import RosterProblem

LONGEST_REPLY = 100_000  # bytes
MOST_ACTIONS = 20
_ON_ROSTERS = (
    actions.Away,
    actions.Wish,
    actions.SetCell,
    actions.Swap,
    actions.SetDemand,
    actions.SetPriority,
)
_ON_TIMETABLES = (actions.Away, actions.Wish, actions.Move, actions.Cancel, actions.SetPriority)
_BRIEF = (
    "You turn one sentence by a hospital planner, in English or French, into actions on a plan. "
    'Reply with JSON only: {"actions": [...]}, each item fitting one of the schemas below. '
    "Words like PERSON_1, SHIFT_1 or ID_1 stand for names: copy them as they are, and invent none. "
    "In a roster, the kind of an absence is Sick, Leave, Training, Unavailable or a word like LEAVE_1. "
    'If the sentence asks for no such change, or you are unsure, reply {"actions": []}.'
)


class ModelError(Exception):
    """The message is for the planner."""


def masked(sentence: str, problem: Problem) -> tuple[str, dict[str, str]]:
    """The sentence with tokens for names, mistyped ones included, and the name behind each token."""
    names, typed = names_of(problem), tokens(sentence)
    found = corrected(typed, names, language_of(typed, names))
    said: list[str] = []
    behind: dict[str, str] = {}
    at = 0
    while at < len(found):
        runs = (found[at : at + size] for size in range(min(names.longest, len(found) - at), 0, -1))
        run = next((run for run in runs if tuple(token.key for token in run) in names.known), [])
        if run:
            tag, values = names.known[tuple(token.key for token in run)]
            value = values[0] if len(values) == 1 else " ".join(token.text for token in run)
            token = f"{tag}_{len(behind) + 1}"
            behind[token] = value if isinstance(value, str) else ", ".join(value)
        said.append(token if run else found[at].text)
        at += len(run) or 1
    return " ".join(said), behind


def _unmasked(data: Any, behind: dict[str, str]) -> Any:
    if isinstance(data, str):
        return re.sub(r"[A-Z]+_\d+", lambda token: behind[token[0]], data)
    if isinstance(data, dict):
        return {key: _unmasked(value, behind) for key, value in data.items()}
    return [_unmasked(item, behind) for item in data] if isinstance(data, list) else data


@dataclass(frozen=True)
class LanguageModel:
    """At an OpenAI-compatible address, such as http://localhost:11434/v1."""

    address: str
    name: str
    key: str = field(default="", repr=False)
    seconds: float = 20

    @classmethod
    def from_environment(cls) -> "LanguageModel | None":
        address = os.environ.get("WARDPLAN_MODEL_URL", "").strip()
        name, key = (os.environ.get(f"WARDPLAN_MODEL_{part}", "") for part in ("NAME", "KEY"))
        return cls(address, name, key) if address else None

    def _post(self, body: dict[str, Any]) -> bytes:
        """Straight to the address: no proxy, and no redirect is followed."""
        url = urlsplit(self.address)
        if url.scheme not in ("http", "https") or not url.hostname:
            raise ModelError(_("The language model's address must start with http:// or https://."))
        kind = HTTPSConnection if url.scheme == "https" else HTTPConnection
        connection = kind(url.hostname, url.port, timeout=self.seconds)
        path = url.path.rstrip("/").removesuffix("/chat/completions") + "/chat/completions"
        headers = {"Content-Type": "application/json"} | (
            {"Authorization": f"Bearer {self.key}"} if self.key else {}
        )
        deadline, data = time.monotonic() + self.seconds, b""
        try:
            connection.request("POST", path, json.dumps(body).encode(), headers)
            response = connection.getresponse()
            if response.status != 200:
                raise ModelError(
                    _("The language model refused the request (status {status}).").format(
                        status=response.status
                    )
                )
            while len(data) < LONGEST_REPLY and (piece := response.read1(8192)):
                if time.monotonic() > deadline:
                    raise TimeoutError
                data += piece
            return data
        finally:
            connection.close()

    def actions(self, sentence: str, problem: Problem) -> list[Action]:
        """Raises ModelError. The actions are well formed, but not yet checked against the plan."""
        text, behind = masked(sentence, problem)
        allowed = _ON_ROSTERS if isinstance(problem, RosterProblem) else _ON_TIMETABLES
        facts = {
            "first day": f"{problem.start:%A} {problem.start}",
            "last day": str(problem.end),
            "objectives": [o.name for o in problem.objectives if o.name in BUILT_IN | DEFAULT_NAMES],
            "schemas": [kind.model_json_schema() for kind in allowed],
        }
        messages = [
            {"role": "system", "content": f"{_BRIEF}\n{json.dumps(facts)}"},
            {"role": "user", "content": text},
        ]
        body = {
            "model": self.name,
            "messages": messages,
            "temperature": 0,
            "response_format": {"type": "json_object"},
        }
        try:
            data = self._post(body)
        except TimeoutError as error:
            raise ModelError(_("The language model did not answer in time.")) from error
        except (OSError, HTTPException, ValueError) as error:
            raise ModelError(_("The language model cannot be reached. Check its address.")) from error
        try:
            message = json.loads(data)["choices"][0]["message"]
            content = re.sub(r"^```\w*|```$", "", (message.get("content") or "").strip())
            items = [] if message.get("refusal") else json.loads(content)["actions"]
            found = [actions.from_json(json.dumps(_unmasked(item, behind))) for item in items]
            if len(found) > MOST_ACTIONS or not all(isinstance(action, allowed) for action in found):
                raise ValueError
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise ModelError(_("The language model's reply was not usable.")) from error
        if not found:
            raise ModelError(_("The language model could not read it either."))
        return found
