"""Running assignments by order of arrival."""
