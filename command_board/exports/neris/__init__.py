"""A draft of the national incident report: what the journal knows, and what a person adds."""
