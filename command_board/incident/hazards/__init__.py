"""Standing hazards."""
