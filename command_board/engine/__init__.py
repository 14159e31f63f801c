"""Checking an entry, the fold, and drawing a screen. None of it needs a database or a request."""
