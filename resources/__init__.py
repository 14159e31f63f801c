"""What we have: units, call signs, requests, staffing and duties."""

import fireground  # noqa: F401  It keeps the paths of moved modules importable.
