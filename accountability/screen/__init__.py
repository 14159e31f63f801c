"""The board's life-safety sheets: PAR, MAYDAY and evacuation."""

from accountability.screen import evacuation, mayday, par, remedies

__all__ = ["evacuation", "mayday", "par", "remedies"]
