"""Many plans at once: `command.run` for files on disk, and `Batch` for uploads."""

from assistant.batch.uploads import Batch

__all__ = ["Batch"]
