"""Hose lines, hints, and where crews are against the fire."""
