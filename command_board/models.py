"""Django looks here for this app's models."""

from command_board.practice.models import Drill
from command_board.review.models import Comment, FindingRecord, SignOff, Summary

__all__ = ["Comment", "Drill", "FindingRecord", "SignOff", "Summary"]
