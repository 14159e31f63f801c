"""Listening: Daphne, TLS, and helping a tablet on the local network to connect."""
