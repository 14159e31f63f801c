"""The pages of the incident list and of the board."""
