"""Reads map data from files, and stores what is new or changed."""
