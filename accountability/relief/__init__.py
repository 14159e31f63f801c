"""Crews on deck, and the tired crews that they relieve."""
