"""The header, notices and lists, which draw on every other subject."""
