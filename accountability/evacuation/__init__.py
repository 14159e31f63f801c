"""Getting people out: evacuation, withdrawal and the all-clear."""
