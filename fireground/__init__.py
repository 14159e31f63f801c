"""What every rule is written against: entries, the board, the profile. Standard library only."""
