"""Good news, such as an all-clear, cannot cancel bad news that its author had not seen.

When good news fails for that reason, the board says that it did not hold.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.words import phrase


@dataclass(frozen=True)
class Evidence:
    # For each matter, such as the close or one MAYDAY, the last bad news received from each source.
    news: Mapping[str, Mapping[str, Entry]] = field(default_factory=dict)


@dataclass(frozen=True)
class _NotHeld:
    matters: Mapping[str, Condition] = field(default_factory=dict)


def note_bad_news(board: Board, matter: str, entry: Entry) -> Board:
    news, stamp = board[Evidence].news, entry.stamp
    latest = news.get(matter, {})
    if stamp.amendment or (stamp.source in latest and latest[stamp.source].stamp.turn > stamp.turn):
        return board
    return board.write(Evidence({**news, matter: {**latest, stamp.source: entry}}))


def all_unseen_by(board: Board, matter: str, good_news: Entry) -> Iterator[Entry]:
    news = board[Evidence].news.get(matter, {}).values()
    return (each for each in news if not good_news.stamp.had_seen(each.stamp))


def unseen_by(board: Board, matter: str, good_news: Entry) -> Entry | None:
    return next(all_unseen_by(board, matter, good_news), None)


def had_not_seen(board: Board, good_news: Entry, news: Entry) -> str:
    said = phrase(getattr(news, "unit", None), news.describe(board.profile))
    return f"{good_news.stamp.by} had not seen “{said}”, logged by {news.stamp.by}."


def not_held(board: Board, matter: str, good_news: Entry, title: str, why: str) -> Board:
    condition = Condition(title, why, about=good_news.id)
    return board.write(_NotHeld({**board[_NotHeld].matters, matter: condition}))


def held(board: Board, matter: str) -> Board:
    matters = board[_NotHeld].matters
    if matter not in matters:
        return board
    return board.write(_NotHeld({key: each for key, each in matters.items() if key != matter}))


def matter_of(board: Board, condition: Condition) -> str:
    """What this alert is about: `close`, `evacuation`, or the id of a MAYDAY."""
    return next(matter for matter, each in board[_NotHeld].matters.items() if each.about == condition.about)


def what_did_not_hold(board: Board) -> Iterator[Condition]:
    yield from board[_NotHeld].matters.values()
