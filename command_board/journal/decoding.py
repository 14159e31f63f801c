"""The board that a stored incident starts from."""

from command_board.engine.decoding import board_from_opening
from command_board.journal.models import Incident
from fireground.board import Board


def opening_board(incident: Incident) -> Board:
    return board_from_opening(incident.profile_copy.profile, incident.opening)
