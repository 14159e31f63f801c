"""One reader for each kind of report. They run in this order, and each sees what those before it gave."""

from command_board.radio.reports import (
    assignments,
    benchmarks,
    building,
    can,
    command,
    contact,
    entries,
    evacuation,
    exits,
    par,
    requests,
    statuses,
    teams,
)

READERS = (
    contact.read,
    statuses.read_arrival,
    building.read_360,
    building.read_size_up,
    command.read_command,
    evacuation.read_hazard,
    evacuation.read_order,
    command.read_mode,
    teams.read,
    exits.read,
    entries.read,
    par.read_answer,
    par.read_roll,
    statuses.read_departure,
    benchmarks.read,
    requests.read_request,
    requests.read_staging,
    can.read,
    assignments.read,
)
