"""The alerts that stand, their strip, and what a review asks of them."""
