"""Closing an incident, and opening it again."""
