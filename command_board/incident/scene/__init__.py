"""The drawing of the hazard zone, with a tile for each crew."""
