"""The board's own parts: the header, the scene with its tiles, alerts, benchmarks and the log."""

from command_board.screen import alerts, benchmarks, header, scene, suggestions, tiles

__all__ = ["alerts", "benchmarks", "header", "scene", "suggestions", "tiles"]
