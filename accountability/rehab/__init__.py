"""Work and rest."""
