"""From a file to the model, with every fault located."""

from importers.files import SUFFIXES, read, read_bytes, read_files, read_grids
from importers.loaded import Loaded
from importers.workbook import NotATemplate

__all__ = ["SUFFIXES", "Loaded", "NotATemplate", "read", "read_bytes", "read_files", "read_grids"]
