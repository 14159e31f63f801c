"""The steps to tick off on the MAYDAY, evacuation and RIC worksheets."""
