from dataclasses import dataclass

import pytest

from fireground.board import Board, derived, derived_for_unit


@dataclass(frozen=True)
class Hose:
    feet: int = 0


@dataclass(frozen=True)
class Ladder:
    feet: int = 0


@pytest.fixture
def board():
    return Board(profile=None)


def test_it_runs_again_only_when_a_sheet_that_it_read_is_replaced(board):
    runs = []

    @derived
    def hose(board):
        runs.append(board[Hose].feet)
        return runs[-1]

    laid = board.write(Hose(200))
    assert [hose(each) for each in (board, laid, laid.write(Ladder(35)), board)] == [0, 200, 200, 0]
    assert runs == [0, 200, 0]


def test_it_follows_what_another_derived_function_read_even_when_that_one_did_not_run(board):
    hose = derived(lambda board: board[Hose].feet)
    twice = derived(lambda board: hose(board) * 2)
    assert (hose(board), twice(board), twice(board.write(Hose(50)))) == (0, 0, 100)


def test_it_follows_what_is_read_from_a_board_that_it_wrote(board):
    supposing = derived(lambda board: board.write(Ladder(35))[Hose].feet)
    assert (supposing(board), supposing(board.write(Hose(50)))) == (0, 50)


def test_it_follows_a_sheet_that_is_read_only_sometimes(board):
    reach = derived(lambda board: board[Hose].feet or board[Ladder].feet)
    boards = (laid := board.write(Hose(50)), none := laid.write(Hose(0)), none.write(Ladder(35)))
    assert list(map(reach, boards)) == [50, 0, 35]


def test_each_unit_is_worked_out_again_only_for_its_own_change_or_a_sheet_that_it_read(board):
    runs = []

    @derived_for_unit
    def reach(board, unit, lengths):
        runs.append(unit)
        return board[Ladder].feet + 50 * lengths

    crews = [("E91", 2), ("E54", 3), ("E91", 2), ("E54", 4), ("E91", 2)]
    assert [reach(board.write(Hose(1)), *crew) for crew in crews] == [100, 150, 100, 200, 100]
    assert reach(board.write(Ladder(35)), "E91", 2) == 135
    assert runs == ["E91", "E54", "E54", "E91"]
