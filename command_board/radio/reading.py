"""Reads one line: the entries that it gives for certain, and those that it may have meant."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from command_board.radio.calling import opening_call
from command_board.radio.caution.gate import vetted
from command_board.radio.mending import mend
from command_board.radio.moods import mark_moods
from command_board.radio.phrasebook import Phrasebook, phrasebook
from command_board.radio.reports import READERS, mayday, requests
from command_board.radio.statements import Proposal, Statement, propose, statements_of
from command_board.radio.timing import Timed, leading_time
from command_board.radio.tokens import Token, tokens_of
from command_board.rules.radio import LocalRadio, Radio
from fireground.board import Board
from fireground.details import Details

MOST_OFFERS = 3
MOST_ENTRIES = 40


@dataclass(frozen=True)
class Reading:
    entries: list[dict[str, Any]]
    offers: list[dict[str, Any]]
    # When it happened, if the line says.
    at: datetime | None = None
    remark: str | None = None


def read_line(line: str, board: Board, now: datetime, vocabulary: Radio | None = None) -> Reading:
    """`now` is in the department's zone. A line always gives an entry, if only a note."""
    book = phrasebook(vocabulary or board.profile[Radio], board.profile[LocalRadio])
    timed, tokens = _timed_tokens(line, board, book, now)
    mend(tokens)
    call, body = opening_call(tokens, board)
    mark_moods(body)
    whole = Statement(timed.rest, board, call, call.unit, body)
    proposals, unread = list(mayday.read(whole)), []
    if any(each.sure for each in proposals):
        # Nothing said in the same breath as a MAYDAY makes anyone safer.
        proposals += [
            each for each in requests.read_request(whole) if each.fields["package"] != "special_call"
        ]
    else:
        for statement in statements_of(timed.rest, board, call, body):
            proposals += _read(statement)
            if statement.read and not any(each.sure for each in statement.read):
                unread.append(statement.unit)
    entries = _distinct(each for each in proposals if each.sure)[:MOST_ENTRIES]
    if unread or not entries:
        named = next((token.value for token in tokens if token.tag == "UNIT"), None)
        entries.append(
            propose("note", text=line.strip(), unit=next(iter(unread), None) or call.unit or named).entry
        )
    offers = [each for each in _distinct(each for each in proposals if not each.sure) if each not in entries]
    remark = "That time is not within this incident, so it is ignored." if timed.out_of_range else None
    return Reading(entries, offers[:MOST_OFFERS], timed.at, remark)


def _timed_tokens(line: str, board: Board, book: Phrasebook, now: datetime) -> tuple[Timed, list[Token]]:
    timed = leading_time(line, now, board[Details].dispatched_at)
    tokens = tokens_of(timed.rest, board, book)
    # "1234 Baltimore Blvd" and "1500 gallons" begin with no time.
    if timed.bare and (not tokens or tokens[0].tag in ("WORD", "MEASURE", "YARD", "AT")):
        return Timed(line), tokens_of(line, board, book)
    return timed, tokens


def _read(statement: Statement) -> list[Proposal]:
    for reader in READERS:
        statement.read += [news for each in reader(statement) for news in vetted(statement, each)]
    return statement.read


def _distinct(proposals: Iterable[Proposal]) -> list[dict[str, Any]]:
    return list({repr(each.entry): each.entry for each in proposals}.values())
