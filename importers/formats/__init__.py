"""File formats, each read into pages of bare cells. A file is known by its content, not by its name."""
