"""The incident as people and programs see it."""
