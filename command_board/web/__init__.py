"""What every request passes, and what pages and routes share."""
