"""Finds the address, call, box and units in the text of a page. Nothing here uses the database."""
