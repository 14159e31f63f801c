"""ICS 201, 211 and 214, with FEMA's block numbers. What the board does not know is left for a pen."""
