"""Users, their roles and tokens, and the department that they belong to."""
