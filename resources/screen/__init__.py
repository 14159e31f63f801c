"""The board's parts for requests, staging and staffing."""

from resources.screen import requests, staging

__all__ = ["requests", "staging"]
