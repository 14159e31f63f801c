"""Django looks here for this app's models."""

from command_board.review.models import Comment, FindingRecord, SignOff, Summary

__all__ = ["Comment", "FindingRecord", "SignOff", "Summary"]
