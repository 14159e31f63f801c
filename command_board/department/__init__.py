"""The pages that set a department up and edit it."""
