"""A MAYDAY. The word declares one unless its nearest neighbours show that it is only talk."""

from collections.abc import Iterator

from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from command_board.radio.reports.distress import calls_for_help
from command_board.radio.reports.mayday_talk import (
    calls_it_a_drill,
    is_a_topic,
    is_denied,
    is_ended,
    is_supposed,
    last_of,
    repeats,
)
from command_board.radio.reports.trouble import is_unexplained
from command_board.radio.reports.whereabouts import is_side
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import IN_TROUBLE, Tag
from command_board.radio.tokens import Token

# "The MAYDAY firefighter is out", with its "the" dropped.
OF_THE_RESCUE = "^MAYDAY (PEOPLE|WE) (BE|HAVE) (FILLER|WILL)? (OUT|FOUND|LEAVING)$"
# One known word is enough to give these, whatever else the line says.
MAY_HIDE_ONE = ("can", "assign", "hazard", "no_answer", "withdraw", "priority_traffic")


def read(said: Statement) -> Iterator[Proposal]:
    calls = said.all(Tag.MAYDAY)
    if not calls:
        if calls_for_help(said, _unit(said)):
            yield _mayday(said, sure=False)
        return
    drill = any(calls_it_a_drill(token) for token in said.all(Tag.DRILL))
    if not drill and any(_declares(said, call) for call in calls if not repeats(call)):
        yield _mayday(said, sure=True)
    elif any(is_ended(call) for call in calls):
        yield from _clearings(said)
    elif not drill:
        yield _mayday(said, sure=False)


def read_last(said: Statement, others: list[Proposal]) -> Iterator[Proposal]:
    """For what is left of a line from or about a crew inside, once the `others` have been read from it."""
    given = {each.kind for each in others if each.sure}
    if any(each.kind == "mayday" for each in others) or not given.issubset(MAY_HIDE_ONE):
        return
    if said.board[Crews].of(_unit(said) or "").inside and is_unexplained(said, unread=not given):
        yield _mayday(said, sure=False)


def _declares(said: Statement, call: Token) -> bool:
    if is_ended(call):
        return False
    if last_of(call) is not call:
        return True
    if is_denied(call) or is_supposed(call):
        return False
    in_trouble = any(token.mood != "denied" for token in said.all(*IN_TROUBLE)) or any(
        token.text in ("lost", "help") for token in said.tokens
    )
    return not (_is_known(said, call) or (is_a_topic(call) and not in_trouble))


def _is_known(said: Statement, call: Token) -> bool:
    """While a MAYDAY is open, Command's announcement of it does not declare another."""
    known = {mayday.unit for mayday in said.board[Maydays].open}
    relayed = (
        said.call.from_command
        or said.call.to_everyone
        or said.has(Tag.COPY)
        or call.next.text in ("update", "is", "has")
        or any(said.find(OF_THE_RESCUE))
    )
    definite = call.after_the or (call.previous.tag == Tag.UNIT and call.previous.after_the)
    another = said.has(Tag.MORE) or call.previous.text in ("2nd", "new")
    return bool(known) and not another and (definite or (relayed and _unit(said) in {*known, None}))


def _unit(said: Statement) -> str | None:
    """The crew in trouble: the one named beside the word, else the caller, else the first named."""
    beside = said.said("MAYDAY (FOR|FROM|AT) UNIT")
    if beside:
        return beside[-1].value
    caller = None if said.call.from_command and not said.ordered else said.unit
    return caller or next((token.value for token in said.all(Tag.UNIT)), said.unit)


def _mayday(said: Statement, *, sure: bool) -> Proposal:
    places = sorted(said.all(Tag.PLACE), key=is_side) or said.all(Tag.ROOM)
    fallen_to = next((place for place in places if place.previous.tag == Tag.TO), None)
    place = fallen_to or next(iter(places), None)
    where = place and (place.value if place.tag == Tag.PLACE else place.text)
    opening = (
        Tag.MAYDAY,
        Tag.UNIT,
        Tag.COMMAND,
        Tag.TO,
        Tag.FROM,
        Tag.FILLER,
        Tag.DECLARE,
        Tag.HAVE,
        Tag.FOR,
    )
    start = next((n for n, token in enumerate(said.tokens) if token.tag not in opening), len(said.tokens))
    return propose("mayday", sure=sure, unit=_unit(said), what=said.words(said.tokens[start:]), where=where)


def _clearings(said: Statement) -> Iterator[Proposal]:
    """Only a person clears a MAYDAY: they have been cancelled on a mistaken identity."""
    unit, open_now = _unit(said), said.board[Maydays].open
    for mayday in [each for each in open_now if each.unit == unit] or open_now:
        yield propose("mayday_clear", sure=False, mayday=mayday.id)
