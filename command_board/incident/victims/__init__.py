"""Members of the public who are missing or hurt."""
