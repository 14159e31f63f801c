"""Command Board: the incident, from dispatch to close."""
