"""The plan: a sketch of the building, with its areas and marks."""
