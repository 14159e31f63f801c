"""Two incidents that are one fire."""
