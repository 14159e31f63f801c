"""People on the way, against the minimum for the call."""
