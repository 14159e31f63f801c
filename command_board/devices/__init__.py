"""The tablet: installing the board, reopening it with no link, and checking what it can do."""
