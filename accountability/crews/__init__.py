"""Each crew: who is on it, where it is, and how many are inside."""
