"""Divisions and groups: how each stands, its own PAR, and its own page."""
