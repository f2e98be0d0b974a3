"""The assistant, beside the plan. It understands and answers; this panel carries out what it orders."""

from dataclasses import replace

import streamlit as st

from assistant import clock
from assistant.chat import Conversation, Order, Reply
from assistant.jobs import Job, Task
from assistant.ui import downloads, markup, publication, session
from assistant.ui.desk import Desk
from assistant.ui.start import uploads
from exporters import calls
from exporters.status import headline
from planning.faults import InputError
from planning.language import _
from planning.selectors import Moment

SHOWN = 40  # turns


def _conversation(desk: Desk) -> Conversation:
    talk: Conversation = st.session_state.setdefault(f"talk-{desk.saved.id}", Conversation())
    return talk


@session.guarded
def show(desk: Desk, job: Job | None) -> None:
    talk = _conversation(desk)
    _report(desk, talk, job)
    with st.container(key="chat", border=True):
        with st.container(key="talk", height=400, border=False, autoscroll=True, gap="xsmall"):
            markup.write(
                _("Tell me what has changed, or ask about the plan. I change nothing until you say yes."),
                "wp-reply",
            )
            for number, turn in list(enumerate(talk.turns))[-SHOWN:]:
                if turn.said:
                    markup.write(turn.said, "wp-said")
                _reply(desk, turn.reply, number)
            waiting = talk.turns[-1].reply.choices if talk.turns else ()
            with st.container(horizontal=True, gap="xsmall", key="choices"):
                for number, text in enumerate(waiting or talk.suggestions(desk.problem, desk.plan)):
                    st.button(
                        markup.inert(text),
                        key=f"choice-{len(talk.turns)}-{number}",
                        wrap=True,
                        on_click=session.handler(_say, desk, text),
                    )
        st.chat_input(
            _("Write here, or drop a workbook"),
            key="said",
            accept_file="multiple",
            on_submit=session.handler(_sent, desk),
        )


def _reply(desk: Desk, reply: Reply, number: int) -> None:
    if reply.text:
        markup.write(reply.text, "wp-reply")
    if reply.table:
        markup.table(reply.table.columns, reply.table.rows)
    for place, order in enumerate(reply.orders):
        if order.kind == "export":
            suffix = ".zip" if order.format == "ics" else f".{order.format}"
            label = _("Download ({format})").format(format=order.format)
            downloads.of_plan(
                label,
                desk.saved,
                suffix,
                type="primary",
                key=f"export-{number}-{place}",
                on_click=session.handler(publication.after_download, desk),
            )


def _sent(desk: Desk) -> None:
    message = st.session_state["said"]
    if message.files:
        names = ", ".join(file.name for file in message.files)
        uploads.take_again(desk, uploads.contents(message.files))
        version, desk = desk.saved.version, Desk(desk.store, desk.store.open(desk.saved.id))
        if desk.saved.version == version:  # it is asked about first, or is a grid with a page of its own
            return
        st.query_params["chat"] = "open"
        _conversation(desk).forget()
        _conversation(desk).note(
            _("I have opened {file}. Undo brings back what was there.").format(file=names)
        )
    if message.text.strip():
        _say(desk, message.text)


def _say(desk: Desk, text: str) -> None:
    talk = _conversation(desk)
    try:
        for order in talk.say(text, desk.problem, desk.plan).orders:
            desk = _obey(desk, order)
    except InputError as error:
        talk.note(str(error))


def _obey(desk: Desk, order: Order) -> Desk:
    match order.kind:
        case "apply":
            return desk.apply(*order.actions)
        case "undo" | "redo":
            if (version := desk.saved.parent if order.kind == "undo" else desk.saved.undone) is None:
                return desk.step(getattr(desk.store, order.kind))  # which says that there is none
            desk.go_to(
                version, _("Undo") if order.kind == "undo" else _("Redo"), getattr(desk.store, order.kind)
            )
            return Desk(desk.store, desk.store.open(desk.saved.id))
        case "stop" if job := desk.jobs.latest(desk.saved.id):
            desk.jobs.stop(job)
        case "solve" | "replan":
            options = replace(desk.options, time_limit=order.seconds or desk.options.time_limit)
            since = clock.since(desk.problem, order.first_day)
            desk.start(
                Task(
                    kind=order.kind,
                    options=options,
                    since=Moment.at(since) if since else None,
                )
            )
            st.session_state[f"awaited-{desk.saved.id}"] = True
    return desk


def _report(desk: Desk, talk: Conversation, job: Job | None) -> None:
    """Say how a solve that was asked for here has ended."""
    if not job or job.active or not st.session_state.pop(f"awaited-{desk.saved.id}", False):
        return
    result = desk.saved.result(reasons=False)
    if result is None or job.state != "done":
        talk.note(job.message or _("Stopped"))
    else:
        lines = [line.strip() for line in calls.lines(calls.sections(result))]
        talk.note("\n".join([headline(result), *lines]))
