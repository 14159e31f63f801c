"""The pages on which an administrator teaches page formats and call codes."""
