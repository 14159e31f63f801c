"""Who has command, and how the incident is organized."""
