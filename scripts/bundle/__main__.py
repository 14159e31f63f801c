"""Usage: python -m scripts.bundle. Brings a checkout's static/bundled/ up to date."""

import sys
from pathlib import Path

from scripts.bundle.building import bundle

sys.exit("\n".join(bundle(Path(__file__).resolve().parents[2])) or None)
