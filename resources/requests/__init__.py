"""What is asked of dispatch, and the units that fill it."""
