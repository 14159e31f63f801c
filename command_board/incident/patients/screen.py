"""The patients' part of the worksheet. The profile says which pieces each kind of call starts with."""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import Any

from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.patients.counts import CATEGORIES, TRIAGE, PatientCare, PatientCounts, counts
from command_board.incident.patients.cpr import Cpr
from command_board.incident.patients.transport import Transports
from command_board.incident.reports.other_calls import Category, SceneType, scene_type
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from resources.units.call_signs import Apparatus
from resources.units.rules import Units
from resources.units.statuses import WAITING

_MOST_AMBULANCES = 4


def _scene(board: Board) -> SceneType:
    return scene_type(board) or SceneType()


def _cells(board: Board, categories: Iterable[Category]) -> dict[str, Any]:
    known, transports = counts(board), board[Transports]
    taken = {"patients": transports.taken(None)} | {each: transports.taken(each) for each in TRIAGE}
    return {"cells": [(each, known.get(each), taken.get(each, 0)) for each in dict.fromkeys(categories)]}


@BOARD.part
def _counts(board: Board) -> Iterator[Fragment]:
    """Any call may turn out to have many patients, so the sheet always has the triage counts."""
    yield Fragment("triage-counts", "triage", "patients/counts.html", _cells(board, ("patients", *TRIAGE)))
    known, shown = counts(board), list(_scene(board).counts)
    if shown or board[PatientCounts].given:
        triaged = any(each in known for each in TRIAGE)
        shown += [each for each in CATEGORIES if known.get(each) or (triaged and each in TRIAGE)]
    if shown:
        yield Fragment("patient-counts", "patients", "patients/counts.html", _cells(board, shown), (1,))


@BOARD.part
def _cpr(board: Board) -> Iterator[Fragment]:
    cpr, cycle = board[Cpr], timedelta(minutes=board.profile[PatientCare].rhythm_check_minutes)
    if "cpr" in _scene(board).shows or cpr != Cpr():
        context = {
            "cpr": cpr,
            # Start the clock early by the length of the earlier periods, so that it shows the total.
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
