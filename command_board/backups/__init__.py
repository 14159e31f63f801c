"""Backups. Whichever database it came from, a backup is one SQLite file that migrations can bring forward."""
