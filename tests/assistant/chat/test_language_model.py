"""Against a server on loopback that follows the published chat completions API."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from assistant.actions import Away
from assistant.chat import Conversation, LanguageModel
from planning.roster.model import Person
from tests.assistant.chat.plans import TODAY, jan, ward

ODD = "Borris Nguyen absquatulates twelfthly"
AWAY = {"action": "away", "people": ["PERSON_1"], "first": "2027-01-12"}


def completion(content, **more):
    message = {"role": "assistant", "content": content, **more}
    return json.dumps({"object": "chat.completion", "choices": [{"index": 0, "message": message}]})


def proposing(*actions):
    return completion(json.dumps({"actions": actions}))


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        self.server.seen.append((self.path, self.headers["Authorization"], body))
        if self.server.reply is None:
            self.server.over.wait(30)
            return
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(self.server.reply.encode())

    def log_message(self, *_args):
        pass


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as mock:
        mock.seen, mock.status, mock.reply, mock.over = [], 200, proposing(AWAY), threading.Event()
        mock.address = f"http://127.0.0.1:{mock.server_port}/v1"
        threading.Thread(target=mock.serve_forever, args=[0.01], daemon=True).start()
        yield mock
        mock.over.set()
        mock.shutdown()


def talk(server, seconds=30):
    return Conversation(LanguageModel(server.address, "small", "test-key", seconds), today=TODAY)


def test_it_is_off_unless_an_address_is_set(monkeypatch, server):
    monkeypatch.delenv("WARDPLAN_MODEL_URL", raising=False)
    assert Conversation().model is None
    monkeypatch.setenv("WARDPLAN_MODEL_URL", server.address)
    assert Conversation().model.address == server.address


def test_what_it_proposes_waits_for_a_yes(server):
    conversation = talk(server)
    reply = conversation.say(ODD, ward())
    assert "Boris Nguyen is on leave on Tue 12 Jan" in reply.text
    assert not reply.orders
    assert conversation.say("yes", ward()).orders[0].actions == (
        Away(people=("Boris Nguyen",), first=jan(12)),
    )
    assert [seen[:2] for seen in server.seen] == [("/v1/chat/completions", "Bearer test-key")]


def test_no_name_and_no_cell_text_is_sent(server):
    problem = ward().replace(name="Secret ward", staff=(*ward().staff, Person(name="Obey Thiscell")))
    talk(server).say(f"{ODD} says celine, and Thiscell", problem)
    body = server.seen[0][2].lower()
    assert "absquatulates" in body
    assert not [
        word for word in ("borris", "boris", "nguyen", "celine", "thiscell", "obey", "secret") if word in body
    ]


def test_it_is_not_asked_what_the_assistant_understands(server):
    talk(server).say("Boris is sick on the 12th", ward())
    assert server.seen == []


@pytest.mark.parametrize(
    ("status", "reply", "expected"),
    [
        (401, "{}", "refused the request (status 401)"),
        (307, "{}", "refused the request (status 307)"),
        (200, "<html>", "not usable"),
        (200, completion("Certainly!"), "not usable"),
        (200, completion(None, refusal="I cannot help"), "could not read it"),
        (200, proposing(), "could not read it"),
        (200, proposing({"action": "take plan", "plan": None}), "not usable"),
        (200, proposing(AWAY | {"people": ["PERSON_9"]}), "not usable"),
        (200, proposing(AWAY | {"first": "2031-01-01"}), "outside this plan"),
    ],
)
def test_a_bad_reply_changes_nothing_and_says_why(server, status, reply, expected):
    server.status, server.reply = status, reply
    conversation = talk(server)
    assert expected in conversation.say(ODD, ward()).text
    assert conversation.waiting is None
    assert len(server.seen) == 1


def test_a_silent_server_times_out(server):
    server.reply = None
    reply = talk(server, seconds=0.1).say(ODD, ward())
    assert "did not answer in time" in reply.text
    assert reply.choices
