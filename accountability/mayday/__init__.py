"""A firefighter in trouble, and everyone who is missing."""
