"""What is printed on every page of a document."""

from dataclasses import dataclass

DRILL = "DRILL – NOT A REAL INCIDENT"


@dataclass(frozen=True)
class Stationery:
    title: str
    about: str = ""
    foot: str = ""
    drill: bool = False
    wide: bool = False
