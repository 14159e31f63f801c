"""Checklists that come up when they apply."""
