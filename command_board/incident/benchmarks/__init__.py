"""Milestones, for the incident or for one place."""
