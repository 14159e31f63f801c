"""The alerts that are up, their strip, and what a review asks of them."""
