"""The append-only record of each incident."""
