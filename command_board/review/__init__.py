"""After the incident: finding it, replaying it, asking what happened, and signing it off."""
