"""The incident's own copy of its building's preplan."""
