"""Who stands by outside: the two-out team and the RIC."""
