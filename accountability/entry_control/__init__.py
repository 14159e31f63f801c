"""Names and air at the door."""
