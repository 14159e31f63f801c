"""Where people are: crews, places, PAR, MAYDAY and evacuation."""
