"""What the department knows of its buildings before they burn."""
