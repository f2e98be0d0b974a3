"""Saved plans, in SQLite in the user's data folder (or WARDPLAN_DATA)."""

from assistant.folder import data_folder
from assistant.store.database import StoreError
from assistant.store.plans import Missing, Stale, Store
from assistant.store.saved import Saved, Summary, Version

__all__ = ["Missing", "Saved", "Stale", "Store", "StoreError", "Summary", "Version", "data_folder"]
