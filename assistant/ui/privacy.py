"""Keeping names out of the logs, and the server off the network."""

import logging
from functools import cache
from typing import Any

from streamlit import net_util

from assistant import log


@cache
def protect() -> None:
    """Apply to this whole process, once."""
    # Streamlit asks an outside service for this machine's address when a page of another site calls it.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    usual = logging.getLogRecordFactory()

    def record(*arguments: Any, **options: Any) -> logging.LogRecord:
        made = usual(*arguments, **options)
        if made.exc_info and (error := made.exc_info[1]):  # its message may quote a name
            made.msg, made.args, made.exc_info = "%s: see %s", (type(error).__name__, log.record(error)), None
        return made

    logging.setLogRecordFactory(record)
