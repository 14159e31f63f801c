"""The building, from the size-up and the 360."""
