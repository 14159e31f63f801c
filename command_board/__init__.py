"""Command Board: the incident, from dispatch to close."""

import fireground  # noqa: F401  It keeps the paths of moved modules importable.
