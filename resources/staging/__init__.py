"""Where units wait, and where they check in."""
