"""Printing, and waiting for a solve with a progress bar. Users' text is never read as markup or escapes."""

import contextvars
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from planning.language import _

Made = TypeVar("Made")
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def say(*lines: str) -> None:
    with suppress(BrokenPipeError):  # a reader that has left, such as `head`, must not cost the plan
        for line in lines:
            print(_CONTROLS.sub(" ", line), flush=True)


def warn(*lines: str) -> None:
    with suppress(BrokenPipeError):
        for line in lines:
            print(_CONTROLS.sub(" ", line), file=sys.stderr, flush=True)


def table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> list[str]:
    """The first column to the left, and the figures to the right."""
    widths = [max(map(len, column)) for column in zip(headers, *rows, strict=True)]
    return [
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip()
        for row in (headers, *rows)
    ]


@contextmanager
def _stopping(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl-C sets the stop. The second gives up."""

    def interrupted(_signal: int, _frame: Any) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = signal.signal(signal.SIGINT, interrupted)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)


@contextmanager
def _bar(seconds: float) -> Iterator[Callable[[str], None]]:
    if not sys.stderr.isatty():
        yield lambda text: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    began = time.monotonic()
    clock, words = (
        TextColumn("{task.completed:.0f}/{task.total:.0f} s"),
        TextColumn("{task.description}", markup=False),
    )
    with Progress(BarColumn(20), clock, words, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=seconds)
        yield lambda text: bar.update(
            task, completed=min(time.monotonic() - began, seconds), description=_CONTROLS.sub(" ", text)
        )


def attend(work: Callable[[threading.Event], Made], seconds: float, doing: Callable[[], str]) -> Made:
    """Run `work(stop)` in a thread, because Python sees no Ctrl-C while its main thread is in a solver."""
    stop, outcome = threading.Event(), Future[Made]()

    def run() -> None:
        try:
            outcome.set_result(work(stop))
        except BaseException as error:
            outcome.set_exception(error)

    with _stopping(stop), _bar(seconds) as show:
        threading.Thread(target=contextvars.copy_context().run, args=[run], daemon=True).start()
        while not wait([outcome], timeout=0.1).done:
            show(_("Stopping, and keeping the best plan") if stop.is_set() else doing())
    if stop.is_set():
        warn(_("Stopped early. The best plan so far is kept."))
    return outcome.result()
