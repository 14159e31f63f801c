"""The department's apparatus and members: their pages, imports and API."""
