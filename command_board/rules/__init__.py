"""The pure rules for command and its reports, and the fold that joins every app's rules."""

from command_board.rules import benchmarks, building, closing, command, fire_conditions, standing, talkgroup

SUBJECTS = (
    command.subject,
    building.subject,
    benchmarks.subject,
    fire_conditions.subject,
    talkgroup.subject,
    closing.subject,
    standing.subject,
)
