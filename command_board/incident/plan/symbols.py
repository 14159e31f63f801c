"""What can be drawn on a plan. The screen and the paper both draw from this table."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

SymbolName = Literal[
    "fire",
    "door",
    "stairs",
    "hazard",
    "gas",
    "electric",
    "water",
    "connection",
    "hydrant",
    "apparatus",
    "hose",
    "supply",
    "collapse",
    "freehand",
]
AREA = "area"


class Symbol(NamedTuple):
    label: str
    # A spot has one point, a box has two opposite corners, and a line has two points or more.
    form: Literal["spot", "box", "line"]
    ink: Literal["black", "red", "blue", "amber"]
    # SVG path data, within 20 units of the origin. A box or a line shows it only on its tool and in a key.
    path: str
    # It belongs to the site, and so is drawn on every floor's layer.
    every_level: bool = False


SYMBOLS: Mapping[str, Symbol] = {
    AREA: Symbol("Area", "box", "black", "M-17-13H17V13H-17ZM-11-6H3"),
    "fire": Symbol("Fire", "spot", "red", "M1-19C3-8 14-5 14 6C14 22-14 22-14 6L-9-6L-5 0C-6-8-4-14 1-19Z"),
    "door": Symbol("Door", "spot", "black", "M-13 14V-14C3-14 15-2 15 14Z"),
    "stairs": Symbol("Stairs", "spot", "black", "M-16 15V5H-5V-5H6V-15H16V15Z"),
    "hazard": Symbol("Hazard", "spot", "amber", "M0-18L19 15H-19ZM0-6V4M0 8V11"),
    "gas": Symbol("Gas", "spot", "amber", "M-16-16H16V16H-16ZM7-8H-7V8H7V0H1", every_level=True),
    "electric": Symbol("Electric", "spot", "amber", "M5-19L-12 3H-2L-5 19L12-4H2Z", every_level=True),
    "water": Symbol("Water", "spot", "blue", "M-16-6L16 14V-6L-16 14ZM0 4V-14M-8-14H8", every_level=True),
    "connection": Symbol("FDC", "spot", "blue", "M-4 17V3L-16-9L-10-15L0-5L10-15L16-9L4 3V17Z", True),
    "hydrant": Symbol("Hydrant", "spot", "blue", "M-8 17V-8C-8-20 8-20 8-8V17ZM-15-2H15M-13 17H13", True),
    "apparatus": Symbol("Apparatus", "spot", "black", "M-20-10H13L20-4V10H-20ZM8-10V10", every_level=True),
    "hose": Symbol("Hose", "line", "blue", "M-17 13C-4 13-12-9 2-9H17M11-15L17-9L11-3"),
    "supply": Symbol("Supply", "line", "blue", "M-18 8L18-12M-18 13L18-7", every_level=True),
    "collapse": Symbol("Collapse zone", "box", "red", "M-17-4V-13H-6M6-13H17V-4M17 4V13H6M-6 13H-17V4", True),
    "freehand": Symbol("Freehand", "line", "black", "M-17 8C-8-24-4-8-4 2C-4 20 8 8 17-10"),
}
