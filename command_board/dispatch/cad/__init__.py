"""Imports a CAD export that has a row for each unit on each call."""
