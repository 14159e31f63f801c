"""The units on the incident: their call signs, statuses and renaming."""
