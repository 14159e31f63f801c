"""Moves an incident between servers as `journal.json`, and serves every export by name."""
