"""Forms for the parts of a profile that a training chief changes."""
