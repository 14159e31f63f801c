"""One fire, one board: noticing two incidents that are one, joining them, and parting them again."""
