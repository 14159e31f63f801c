"""Where people are: crews, places, PAR, MAYDAY and evacuation."""

import fireground  # noqa: F401  It keeps the paths of moved modules importable.
