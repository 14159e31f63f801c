"""Structured logs and Prometheus metrics. Neither holds any text from an incident."""
