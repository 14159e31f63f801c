"""Outside help, such as the power company or the police."""
