"""Wardplan's public interface: load, solve, audit and save. See docs/python.md.

Everything else that is installed with it is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wardplan._api import InputError, Result, Workbook, audit, load, save, solve

__all__ = ["InputError", "Result", "Workbook", "audit", "load", "save", "solve"]


def __getattr__(name: str) -> Any:
    # Loaded on first use, because `python -m wardplan --help` passes through here.
    if name in __all__:
        return getattr(import_module("wardplan._api"), name)
    raise AttributeError(f"module 'wardplan' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
