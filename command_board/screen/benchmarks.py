"""The benchmark buttons."""

from collections.abc import Iterator

from command_board.rules.benchmarks import BenchmarkNames, Benchmarks
from command_board.screen.layout import has_building
from fireground.board import Board
from fireground.screen import BOARD, Fragment


@BOARD.part
def benchmarks(board: Board) -> Iterator[Fragment]:
    names, reached = board.profile[BenchmarkNames], board[Benchmarks]
    on_board = names.structure_fire if has_building(board) else names.other_calls
    for index, name in enumerate(dict.fromkeys([*on_board, *names.labels])):
        context = {
            "name": name,
            "label": names.label(name),
            "at": reached.when(name),
            "places": reached.places(name),
        }
        slot = "benchmarks" if name in on_board else "more-benchmarks"
        yield Fragment(f"benchmark-{name}", slot, "command/benchmark.html", context, (index,))
