"""Seeded problems made to the descriptions in the papers, whose own instances are not public."""
