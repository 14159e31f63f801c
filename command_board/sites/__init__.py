"""The department's own map data: hydrants, address points, footprints and the base map."""
