"""What comes from dispatch: pages, alerts and CAD exports."""
