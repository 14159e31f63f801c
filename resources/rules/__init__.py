"""The pure rules for units and what is asked of dispatch."""

from resources.rules import requests, staffing, staging, units

SUBJECTS = (units.subject, requests.subject, staging.subject, staffing.subject)
