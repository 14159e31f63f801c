"""The patients' part of the worksheet. The profile says which pieces each kind of call starts with."""

from collections.abc import Iterator
from datetime import timedelta

from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.patients.counts import CATEGORIES, TRIAGE, PatientCare, counts
from command_board.incident.patients.cpr import Cpr
from command_board.incident.patients.transport import Transports
from command_board.incident.reports.other_calls import SceneType, scene_type
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from resources.units.call_signs import Apparatus
from resources.units.rules import Units
from resources.units.statuses import WAITING

_MOST_AMBULANCES = 4


def _scene(board: Board) -> SceneType:
    return scene_type(board) or SceneType()


@BOARD.part
def _counts(board: Board) -> Iterator[Fragment]:
    known, wanted, transports = counts(board), _scene(board).counts, board[Transports]
    shown = dict.fromkeys([*wanted, *(each for each in CATEGORIES if wanted and known.get(each))])
    cells = [
        (
            each,
            known.get(each),
            transports.taken(each if each in TRIAGE else None) if each in (*TRIAGE, "patients") else 0,
        )
        for each in shown
    ]
    if cells:
        yield Fragment("patient-counts", "patients", "patients/counts.html", {"cells": cells}, (1,))


@BOARD.part
def _cpr(board: Board) -> Iterator[Fragment]:
    cpr, cycle = board[Cpr], timedelta(minutes=board.profile[PatientCare].rhythm_check_minutes)
    if "cpr" in _scene(board).shows or cpr != Cpr():
        context = {
            "cpr": cpr,
            # As if the spells had been one, so that the clock shows their sum.
            "clock_from": cpr.since and cpr.since - cpr.earlier,
            "length": minutes_and_seconds(cpr.earlier),
            "check_due": cpr.cycle_since and cpr.cycle_since + cycle,
        }
        yield Fragment("cpr", "patients", "patients/cpr.html", context, (2,))


def minutes_and_seconds(length: timedelta) -> str:
    minutes, seconds = divmod(int(length.total_seconds()), 60)
    return f"{minutes}:{seconds:02}"


@BOARD.part
def _extrication(board: Board) -> Iterator[Fragment]:
    if "extrication" in _scene(board).shows:
        began, ended = (board[Benchmarks].when(f"extrication_{step}") for step in ("started", "complete"))
        length = began and ended and ended >= began and minutes_and_seconds(ended - began)
        context = {"began": began, "ended": ended, "length": length}
        yield Fragment("extrication", "patients", "patients/extrication.html", context, (3,))


def _ambulances(board: Board) -> list[str]:
    apparatus = board.profile[Apparatus]
    here = (unit for unit in board[Units].named.values() if unit.status in ("on_scene", *WAITING))
    return [unit.name for unit in here if "ambulance" in apparatus.needs_met_by(unit.type)]


@BOARD.part
def _transport(board: Board) -> Iterator[Fragment]:
    transports, on_board = board[Transports], "transport" in _scene(board).shows
    named = (trip.hospital for trip in transports.trips if trip.hospital)
    hospitals = {name.casefold(): name for name in (*board.profile[PatientCare].hospitals, *named)}
    if hospitals:
        yield Fragment(
            "hospitals", "hospitals", "patients/hospitals.html", {"names": list(hospitals.values())}
        )
    if on_board:
        context = {
            "ambulances": [{"unit": name} for name in _ambulances(board)[:_MOST_AMBULANCES]],
            "hospitals": list(transports.by_hospital().items()),
        }
        yield Fragment("transport", "patients", "patients/transport.html", context, (4,))
    for index, trip in enumerate(transports.trips):
        slot = "trips" if on_board else "other-trips"
        yield Fragment(f"trip-{key(trip.id)}", slot, "patients/trip.html", {"trip": trip}, (index,))
