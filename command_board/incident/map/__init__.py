"""What command places on the map, such as staging and the isolation circle."""
