"""What the alerts put on a crew wherever it is drawn: an alarm's words, and when it is due for relief."""

from collections.abc import Mapping
from datetime import datetime

from accountability.crews.sought import named_by_mayday
from command_board.incident.alerts.rules import Standing
from fireground.board import Board

# The word on the tile of a crew that an alarm names.
ALARM_WORDS = {
    "mayday": "MAYDAY",
    "possible_mayday": "MAYDAY?",
    "mayday_required": "Not accounted for",
    "still_inside": "Ordered out",
    "no_contact": "No answer",
    "crew_short": "Not together",
    "count_mismatch": "Check count",
    "inside_defensive": "Must come out",
    "released_inside": "Still inside",
    "low_air": "Low air",
    "not_clear": "Not clear",
    "emergency_button": "Emergency button",
}


def alarm_words(board: Board) -> Mapping[str, str]:
    """For each crew, the words of its gravest alarm. One MAYDAY may name members of several crews."""
    words = {
        alert.condition.unit: ALARM_WORDS.get(alert.rule.code, "Alarm")
        for alert in reversed(board[Standing].ranked())
        if alert.condition.unit and alert.rule.level == "alarm"
    }
    return words | dict.fromkeys(named_by_mayday(board), ALARM_WORDS["mayday"])


def relief_due(board: Board) -> Mapping[str | None, datetime | None]:
    cycles = (alert.condition for alert in board[Standing].alerts.values() if alert.rule.code == "work_cycle")
    return {condition.unit: condition.due for condition in cycles}
