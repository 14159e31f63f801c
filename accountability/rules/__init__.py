"""The pure rules for where people are."""

from accountability.rules import (
    assignments,
    contact,
    duplicates,
    evacuation,
    head_count,
    mayday,
    par,
    places,
    teams,
    two_out,
)

SUBJECTS = (
    places.subject,
    assignments.subject,
    duplicates.subject,
    head_count.subject,
    teams.subject,
    par.subject,
    contact.subject,
    evacuation.subject,
    mayday.subject,
    two_out.subject,
)
