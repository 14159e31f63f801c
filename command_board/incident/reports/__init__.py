"""Reports in the department's own forms, and what crews need."""
