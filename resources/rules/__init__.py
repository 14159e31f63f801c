"""The pure rules for units, what is asked of dispatch, and water supply."""

from resources.rules import (
    duties,
    first_alarm,  # noqa: F401  It has no entries, but declares a section of the profile.
    notifications,
    renaming,
    requests,
    shuttle,
    staffing,
    staging,
    units,
    water,
)

SUBJECTS = (
    units.subject,
    renaming.subject,
    requests.subject,
    duties.subject,
    notifications.subject,
    staging.subject,
    staffing.subject,
    water.subject,
    shuttle.subject,
)
