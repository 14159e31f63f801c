"""Settings for the database, and its connections."""
