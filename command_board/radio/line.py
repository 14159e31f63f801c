"""Reads one line: the entries that it gives for certain, and those that it may have meant."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from accountability.crews.state import Crews
from command_board.incident.building.rules import Building
from command_board.radio.calling import opening_call
from command_board.radio.caution.gate import beside_a_plea, vetted
from command_board.radio.caution.neighbours import COUNTS_A_CREW, apart_from_neighbours
from command_board.radio.clauses import overlooked
from command_board.radio.corrections import corrected
from command_board.radio.dictation import mend
from command_board.radio.phrasebook import Phrasebook, phrasebook
from command_board.radio.place_names import as_drawn
from command_board.radio.qualifiers import mark_moods
from command_board.radio.reports import READERS, hints, last_resort, mayday, patients
from command_board.radio.reports.routine import mark_routine
from command_board.radio.rules import LocalRadio, Radio
from command_board.radio.statements import MOST_OF_A_KIND, Proposal, Statement, propose, statements_of
from command_board.radio.tags import Tag
from command_board.radio.timing import Timed, leading_time, trailing_time
from command_board.radio.tokens import tokens_of
from command_board.radio.typos import second_guess
from command_board.radio.words import Word, words_of
from fireground.board import Board
from fireground.details import Details

MOST_OFFERS = 6
MOST_ENTRIES = 40
MOMENTS = ("entry", "exit", "benchmark", "status", "tanker")
PLACES = ("place", "where")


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
    timed, ending = _timed(line, board, book, now), trailing_time(line, now, board[Details].dispatched_at)
    if ending.at and not timed.at:
        # In a longer line, or a MAYDAY, it may be the time of something else: "last seen 5 minutes ago".
        plain = _reading(line, ending, board, book)
        if len(plain.entries) == 1 and plain.entries[0]["kind"] in MOMENTS and not plain.offers:
            return plain
    return _reading(line, timed, board, book)


def _reading(line: str, timed: Timed, board: Board, book: Phrasebook) -> Reading:
    words = words_of(timed.rest)
    proposals = _proposals(timed.rest, words, board, book)
    if guess := second_guess(words, board, book):
        proposals = _with_guesses(proposals, _proposals(timed.rest, guess, board, book), board)
    if any(each.kind in COUNTS_A_CREW for each in proposals):
        as_typed = tokens_of(timed.rest, words, board, book)
        proposals = apart_from_neighbours(proposals, timed.rest, as_typed, board.profile)
    proposals = beside_a_plea(proposals, board)
    if not any(each.sure for each in proposals):
        proposals.append(propose("note", unit=proposals[0].fields.get("unit") if proposals else None))
    sure = [each for each in proposals if each.sure and each.kind != "note"]
    notes = [each.entry | {"text": line.strip()} for each in proposals if each.kind == "note"]
    entries = _distinct(sure, board)[:MOST_ENTRIES] + notes
    offers = [each for each in _distinct((p for p in proposals if not p.sure), board) if each not in entries]
    remark = "That time is not within this incident, so it is ignored." if timed.out_of_range else None
    offers.sort(key=lambda each: each["kind"] != "mayday")
    return Reading(entries, offers[:MOST_OFFERS], timed.at, remark)


def _timed(line: str, board: Board, book: Phrasebook, now: datetime) -> Timed:
    timed = leading_time(line, now, board[Details].dispatched_at)
    if not timed.bare:
        return timed
    tokens = tokens_of(timed.rest, words_of(timed.rest), board, book)
    # "1234 Baltimore Blvd" and "1500 gallons" begin with no time.
    return timed if tokens and tokens[0].tag not in (Tag.WORD, Tag.MEASURE, Tag.YARD, Tag.AT) else Timed(line)


def _proposals(line: str, words: list[Word], board: Board, book: Phrasebook) -> list[Proposal]:
    """The last proposal is a note if the line, or any statement in it, gives nothing for certain."""
    restated = corrected(words, book)
    tokens = tokens_of(line, restated or words, board, book)
    mend(tokens, board[Building].top_floor)
    call, body = opening_call(tokens, board)
    mark_moods(body, corrected=bool(restated))
    mark_routine(body, book.cues)
    whole = Statement(line, board, call, call.unit, body)
    if care := patients.read(whole):
        return care
    proposals, unread = list(mayday.read(whole)), []
    statements = list(statements_of(line, board, call, body))
    if any(each.sure and each.kind == "mayday" for each in proposals):
        return proposals + list(mayday.beside_one(whole))
    for statement in statements:
        proposals += _read(statement)
        if statement.read and not any(each.sure for each in statement.read):
            unread.append(statement.unit)
    proposals += list(overlooked(statements, proposals))
    for statement in statements[:MOST_OF_A_KIND]:
        proposals += list(hints.read(statement, book.hints, proposals))
    proposals += list(mayday.read_last(whole, proposals, book.cues))
    if len(statements) <= 2:
        proposals += list(last_resort.read(statements[0], proposals))
    if unread or not any(each.sure for each in proposals):
        named = next((token.value for token in tokens if token.tag == Tag.UNIT), None)
        proposals.append(propose("note", text=line, unit=next(iter(unread), None) or call.unit or named))
    return proposals


def _read(statement: Statement) -> list[Proposal]:
    for reader in READERS:
        statement.read += [news for each in reader(statement) for news in vetted(statement, each)]
    return statement.read


def _with_guesses(read: list[Proposal], guessed: list[Proposal], board: Board) -> list[Proposal]:
    """A guess may declare a MAYDAY, or put a crew inside. Whatever else it finds is only offered."""
    kinds = {each.kind for each in read if each.sure}
    # Another try at a crew's work is worth offering only where the line gave nothing at all.
    passed_over = {*kinds, "note", *(("can", "assign") if any(each.kind != "note" for each in read) else ())}
    new = [each for each in guessed if each.kind not in passed_over]
    if "mayday" in kinds:
        return read
    if any(each.sure and each.kind == "mayday" for each in new):
        return guessed
    new = [replace(each, sure=each.sure and _adds_a_crew(each, board)) for each in new]
    read = [each for each in read if each.sure or not _is_settled(each, new, guessed)]
    offered = {each.kind for each in read if not each.sure}
    new = [each for each in new if each.sure or each.kind not in offered]
    if new and all(each.sure for each in new) and not offered:
        read = [each for each in read if each.kind != "note"]
    if new and kinds == {"assign"} and not any(each.kind == "assign" for each in guessed):
        # The task was only half of a misspelt report, as in "primary negitive".
        read = [propose("note", unit=each.fields["unit"]) if each.kind == "assign" else each for each in read]
    return read + new


def _is_settled(offer: Proposal, new: list[Proposal], guessed: list[Proposal]) -> bool:
    """Whether to drop an offer: the guess records it, or shows that a possible MAYDAY was a typo."""
    if offer.kind == "mayday":
        kinds = {each.kind for each in guessed}
        return "mayday" not in kinds and kinds != {"note"}
    return any(each.sure and each.kind == offer.kind for each in new)


def _adds_a_crew(guess: Proposal, board: Board) -> bool:
    return guess.kind == "entry" and not board[Crews].of(guess.fields["unit"]).inside


def _distinct(proposals: Iterable[Proposal], board: Board) -> list[dict[str, Any]]:
    entries = (
        each.entry | {name: as_drawn(board, each.entry[name]) for name in PLACES if name in each.entry}
        for each in proposals
    )
    return list({repr(entry): entry for entry in entries}.values())
