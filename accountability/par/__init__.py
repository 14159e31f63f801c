"""The personnel accountability report: a roll call."""
