"""`wardplan ask`: the same conversation, in a terminal."""

import json
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import exporters
from assistant import clock
from assistant.actions import perform
from assistant.actions.typed_leave import with_typed_leave
from assistant.chat.conversation import Conversation, State
from assistant.chat.names import names_of
from assistant.chat.reading import as_data, understand
from assistant.chat.replies import Order, Reply
from assistant.chat.spelling import language_of
from assistant.chat.tokens import tokens
from assistant.cli import report, status
from assistant.cli.files import opened, reserve, unused, write
from assistant.cli.terminal import attend, say
from assistant.replan import replan, solve_from
from planning.faults import InputError
from planning.language import _, current, speaking
from planning.problem import Plan, Problem, audit
from planning.result import Result
from solvers import Options


def _decoded(line: bytes) -> str:
    try:
        return line.decode("utf-8-sig")
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def _sentences(text: str | None) -> Iterator[str]:
    if text is not None:
        yield text
        return
    # A pipe on Windows is decoded with the code page, though what comes down it is nearly always UTF-8.
    raw = None if sys.stdin.isatty() else getattr(sys.stdin, "buffer", None)
    for line in raw or sys.stdin:
        if sentence := (line if isinstance(line, str) else _decoded(line)).strip():
            yield sentence


def _show(reply: Reply) -> None:
    say(*reply.text.splitlines())
    if reply.table:
        rows = (reply.table.columns, *reply.table.rows)
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        say(*("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows))
    if reply.choices:
        say("  " + " ".join(f"[{choice}]" for choice in reply.choices))


class _Desk:
    """Carries out the conversation's orders on a plan that is held in memory."""

    def __init__(self, file: Path, output: Path | None, options: Options, state: State) -> None:
        self.file, self.output, self.options = file, output, options
        self.versions, self.at = [state], 0
        self.given = state[1]  # where no plan is published, a replan lists its changes from this
        self.solved: Result | None = None
        self.saved: State | None = None

    @property
    def state(self) -> State:
        return self.versions[self.at]

    def _keep(self, problem: Problem, plan: Plan | None) -> None:
        self.at += 1
        self.versions[self.at :] = [(problem, plan)]

    def _solve(self, order: Order) -> None:
        problem, plan = self.state
        options = replace(self.options, time_limit=order.seconds or self.options.time_limit)
        now = clock.since(problem, order.first_day)
        if plan and order.kind == "replan" and problem.published_at is None:
            problem = problem.replace(published=self.given)
        self.solved = attend(
            lambda stop: (
                replan(problem, plan, now, options, stop=stop)
                if plan and order.kind == "replan"
                else solve_from(problem, plan, now if plan else None, options, stop=stop)
            ),
            options.time_limit,
            lambda: _("Solving."),
        )
        self.given = self.solved.plan
        self._keep(self.solved.problem, self.solved.plan)
        say(*report.lines(self.solved))

    def save(self, suffix: str = "") -> None:
        problem, plan = self.state
        path = self.output
        if path is None or suffix not in ("", path.suffix.lower()):
            path = unused(_("{name}-changed").format(name=self.file.stem))
            while (path := path.with_suffix(suffix or ".xlsx")).exists():
                path = path.with_stem(f"{path.stem}+")
        with speaking(problem.language):
            result = Result.checked(problem, plan, clock.now(problem)) if plan else None
            if result and self.solved and (self.solved.problem, self.solved.plan) == self.state:
                result = self.solved.replace(audit=result.audit)
            data = exporters.render(path.suffix, problem, result)
        write(path, data)
        if path == self.output or (self.output is None and path.suffix == ".xlsx"):
            self.saved = self.state

    def carry_out(self, order: Order) -> None:
        if order.kind == "apply":
            self._keep(*perform(order.actions, *self.state))
        elif order.kind in ("solve", "replan"):
            self._solve(order)
        elif order.kind == "export":
            self.save(f".{order.format}")
        elif order.kind != "stop":
            wanted = self.at + (1 if order.kind == "redo" else -1)
            if 0 <= wanted < len(self.versions):
                self.at = wanted
            else:
                say(_("There is none."))

    def exchange(self, talk: Conversation, sentence: str, yes: bool) -> None:
        waiting = talk.waiting
        reply = talk.say(sentence, *self.state)
        confirming = yes and talk.waiting not in (None, waiting)
        _show(replace(reply, choices=()) if confirming else reply)
        try:
            for order in reply.orders:
                self.carry_out(order)
        except InputError as error:
            say(*str(error).splitlines())
        if confirming:
            say(f"> {_('Yes')}")
            self.exchange(talk, _("Yes"), yes)


def run(file: Path, text: str | None, yes: bool, output: Path | None, dry_run: bool, options: Options) -> int:
    with opened([file], None) as (problem, plan):
        problem = with_typed_leave(problem, plan)
        if dry_run:
            for sentence in _sentences(text):
                say(json.dumps(as_data(understand(sentence, problem, plan))))
            return status.KEPT
        reserve([file], output)
        desk = _Desk(file, output, options, (problem, plan))
        talk = Conversation(options=replace(options, time_limit=min(options.time_limit, 5)))
        language = current()
        for sentence in _sentences(text):
            with speaking(language):
                language = language_of(tokens(sentence), names_of(desk.state[0]))
            with speaking(language):
                desk.exchange(talk, sentence, yes)
                if text is not None and talk.waiting and sys.stdin.isatty():
                    desk.exchange(talk, sys.stdin.readline(), yes=False)
        with speaking(language):
            if talk.waiting:
                say(_("That change was not made. Answer yes, or add --yes."))
            if desk.saved != desk.state and (output or desk.at):
                desk.save()
        problem, plan = desk.state
        broken = desk.saved and plan and not audit(problem, plan, reasons=False).legal
        return status.BROKEN if broken else status.KEPT
