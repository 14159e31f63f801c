"""The board's parts for requests, staffing, duties, staging and water supply."""

from resources.screen import duties, notifications, requests, staffing, staging, water

__all__ = ["duties", "notifications", "requests", "staffing", "staging", "water"]
