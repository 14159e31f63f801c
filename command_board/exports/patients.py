"""Patients on paper: the counts, CPR, and who went to which hospital."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from command_board.exports.case import Case
from command_board.exports.paper.cells import Words
from command_board.exports.paper.grid import facts, table
from command_board.incident.patients.counts import counts
from command_board.incident.patients.cpr import Cpr
from command_board.incident.patients.screen import minutes_and_seconds
from command_board.incident.patients.transport import Transports
from fireground.words import counted, phrase

_TRIPS: dict[str, float] = {"Unit": 1.2, "Patients": 3, "Hospital": 3, "Left": 1.2, "Arrived": 1.2}


def _cpr(case: Case) -> str:
    cpr = case.board[Cpr]
    shocks = ", ".join(case.clock(shock.at) for shock in cpr.shocks)
    return phrase(
        cpr.first_at and f"Began {case.clock(cpr.first_at)}",
        cpr.since and "no end logged",
        cpr.ended and f"{cpr.ended.describe(case.profile)} {case.clock(cpr.ended.at)}",
        cpr.ended and cpr.first_at and f"{minutes_and_seconds(cpr.earlier)} of CPR",
        shocks and f"{counted(len(cpr.shocks), 'shock')}: {shocks}",
        between=" · ",
    )


def patients(case: Case, size: float = 8) -> Iterator[Flowable]:
    """The patients' tables. A call with no patients has none."""
    transports = case.board[Transports]
    totals = (f"{n} {'in all' if name == 'patients' else name}" for name, n in counts(case.board).items())
    known = [
        ("Counted", " · ".join(totals)),
        ("CPR", _cpr(case)),
        ("Transported", " · ".join(f"{name}: {count}" for name, count in transports.by_hospital().items())),
    ]
    if any(words for _, words in known):
        yield facts("Patients", known, size)
    if transports.trips:
        rows = (
            (Words(t.unit, bold=True), t.load, t.hospital, case.clock(t.left_at), case.clock(t.arrived_at))
            for t in transports.trips
        )
        yield table("Transport", _TRIPS, rows, size)
