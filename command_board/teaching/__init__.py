"""A department teaches the radio line its own phrases, from the lines that it failed to read."""
