"""What every rule is written against: entries, the board, the profile. Standard library only."""

from fireground import _moved

_moved.install()
