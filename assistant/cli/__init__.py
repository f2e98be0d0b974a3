"""The `wardplan` command. Only the command that runs imports what it needs, so that --help is quick."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from assistant.cli import status
from planning.language import _, speaking


def run(arguments: Sequence[str]) -> int:
    """Carry out one command line and give its exit status. No traceback is shown."""
    from assistant.cli.commands import command
    from assistant.cli.language import asked_language

    with speaking(asked_language(arguments) or "en"):
        try:
            command().main(list(arguments), prog_name="wardplan")
        except SystemExit as end:
            return end.code if isinstance(end.code, int) else status.UNUSABLE if end.code else status.KEPT
        except KeyboardInterrupt:
            return status.INTERRUPTED
        except Exception as error:
            return _explained(error)
    return status.KEPT


def _explained(error: Exception) -> int:
    from assistant import log
    from assistant.cli.terminal import warn
    from planning.faults import InputError

    if isinstance(error, InputError):
        warn(*map(str, error.faults))
        return status.UNUSABLE
    if isinstance(error, MemoryError):
        warn(_("There is not enough memory for this plan. Close other programs, or use --workers 1."))
    else:
        text = _(
            "Wardplan met an error of its own. Your input is unchanged."
            " Please report it with {log}, which holds no names."
        )
        warn(text.format(log=log.record(error)))
    return status.FAILED


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a name that the console cannot show must not end the command
            stream.reconfigure(errors="replace")
    code = run(sys.argv[1:])
    if code == status.INTERRUPTED:  # a solver's threads may still be busy
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(code)
    sys.exit(code)
