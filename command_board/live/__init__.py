"""Keeps every connected screen equal to the journal."""
