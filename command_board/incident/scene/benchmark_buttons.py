"""The benchmark buttons: for the whole incident, and for each floor or area."""

from collections.abc import Iterator

from accountability.crews.places import place_label
from command_board.incident.benchmarks.rules import BenchmarkNames, Benchmarks
from command_board.incident.reports.other_calls import scene_type
from command_board.incident.scene.layout import from_the_roof_down, has_building
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key


def _on_the_board(board: Board) -> tuple[str, ...]:
    names, scene = board.profile[BenchmarkNames], scene_type(board)
    if scene and scene.benchmarks:
        return scene.benchmarks
    return names.structure_fire if has_building(board) else names.other_calls


@BOARD.part
def benchmarks(board: Board) -> Iterator[Fragment]:
    names, reached, on_board = board.profile[BenchmarkNames], board[Benchmarks], _on_the_board(board)
    for index, name in enumerate(dict.fromkeys([*on_board, *names.labels])):
        context = {
            "name": name,
            "label": names.label(name),
            "at": reached.when(name),
            "places": [place_label(place, board.profile) for place in reached.places(name)],
        }
        slot = "benchmarks" if name in on_board else "more-benchmarks"
        yield Fragment(f"benchmark-{name}", slot, "benchmarks/benchmark.html", context, (index,))


@BOARD.part
def benchmarks_by_place(board: Board) -> Iterator[Fragment]:
    names, benchmarks = board.profile[BenchmarkNames], board[Benchmarks]
    columns = names.each_place if has_building(board) else _on_the_board(board)
    for index, place in enumerate(filter(None, from_the_roof_down(board))):
        cells = [(name, names.label(name), benchmarks.reached.get((name, place))) for name in columns]
        context = {"place": place, "label": place_label(place, board.profile), "cells": cells}
        yield Fragment(f"reached-{key(place)}", "by-place", "benchmarks/by_place.html", context, (index,))
