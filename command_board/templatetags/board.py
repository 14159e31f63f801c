"""Lets a template say `{% load board %}`. The tags are in the engine, which runs with no apps."""

from command_board.engine.template_tags import register

__all__ = ["register"]
