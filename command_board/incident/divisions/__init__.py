"""Divisions and groups, each with its status, its own PAR and its own page."""
