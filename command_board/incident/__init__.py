"""The incident itself, with a folder for each subject. None of it needs a database or a request."""
