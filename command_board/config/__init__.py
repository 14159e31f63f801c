"""Settings, routing and the middleware that every request passes."""
