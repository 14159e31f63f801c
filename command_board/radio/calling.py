"""Who is calling whom: "E12 to Command", "Command from E12", "Command, E12"."""

from dataclasses import dataclass, replace

from command_board.incident.command.rules import Command
from command_board.radio.bare_numbers import name_the_numbers
from command_board.radio.rules import LocalRadio
from command_board.radio.speakers import name_the_speaker
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from fireground.board import Board
from resources.units.call_signs import type_by_prefix

THE_CALL = -2
PARTIES = (Tag.UNIT, Tag.COMMAND, Tag.DISPATCH, Tag.EVERYONE, Tag.OFFICER)
# What a command's name may be made of, as in "Bethel Rd. Command" or "First Avenue IC".
NAME = (Tag.WORD, Tag.MEASURE, Tag.YARD)


@dataclass(frozen=True)
class Call:
    # The unit that the line is about, until it names another.
    unit: str | None = None
    # Command is speaking to that unit, so nothing in the line is the unit's own report.
    ordering: bool = False
    from_command: bool = False
    to_dispatch: bool = False
    to_everyone: bool = False
    # The unit that a unit is calling.
    called: str | None = None
    # Where a division or a task speaks or is called: its place, and the crews that hold it.
    place: str | None = None
    crews: tuple[str, ...] = ()
    by_role: bool = False


def opening_call(tokens: list[Token], board: Board) -> tuple[Call, list[Token]]:
    """The call that opens the line, and the tokens after it."""
    name_the_numbers(tokens, board)
    speaker = name_the_speaker(tokens, board)
    call, body = _opening_call(tokens, board)
    if speaker is None:
        return call, body
    for token in body:
        if token.tag == Tag.OFFICER and not token.value:
            token.tag = Tag.WE
    crews = speaker.crews if len(speaker.crews) > 1 else ()
    return replace(call, place=speaker.place, crews=crews, by_role=True), body


def _opening_call(tokens: list[Token], board: Board) -> tuple[Call, list[Token]]:
    start = next((n for n, token in enumerate(tokens) if token.tag != Tag.FILLER), 0)
    first, at = _party(tokens, start)
    if first is None:
        return Call(), tokens
    link = tokens[at] if at < len(tokens) else first
    linked = link.tag in (Tag.TO, Tag.FROM) or link.text in ("this is", "calling")
    second, end = _party(tokens, at + linked)
    if second and linked and not (second.tag == Tag.PLACE and link.tag == Tag.TO):
        reverse = link.tag == Tag.FROM or link.text == "this is"
        return _call(*((second, first) if reverse else (first, second)), board), _body(tokens, end)
    if second and Tag.PLACE not in (first.tag, second.tag) and (pair := _unlinked(first, second, board)):
        return _call(*pair, board), _body(tokens, end)
    if first.tag in (Tag.DISPATCH, Tag.EVERYONE):
        return Call(to_dispatch=first.tag == Tag.DISPATCH, to_everyone=first.tag == Tag.EVERYONE), tokens
    return Call(), tokens


def _body(tokens: list[Token], start: int) -> list[Token]:
    """The call is a clause of its own, whether or not a comma was typed."""
    for token in tokens[:start]:
        token.clause = THE_CALL
    return tokens[start:]


def _party(tokens: list[Token], at: int) -> tuple[Token | None, int]:
    for end, token in enumerate(tokens[at : at + 4], at + 1):
        supervisor = token.tag == Tag.PLACE and token.text.startswith("div")
        if (end == at + 1 and (token.tag in PARTIES or supervisor)) or token.tag == Tag.COMMAND:
            return token, end
        if token.tag not in NAME:
            break
    return None, at


def _unlinked(first: Token, second: Token, board: Board) -> tuple[Token, Token] | None:
    """The sender and the receiver, where only their order tells which is which."""
    receiver_first = board.profile[LocalRadio].first == "receiver"
    if first.tag == second.tag == Tag.UNIT:
        return None
    if first.tag == Tag.UNIT:
        # "C9 Main Street Command" takes command, and calls nobody.
        if second.after is None or second.previous.tag in NAME or second.next.tag in (Tag.DONE, Tag.AT):
            return None
        return (second, first) if receiver_first and second.tag == Tag.COMMAND else (first, second)
    return (
        (second, first)
        if second.tag in (Tag.UNIT, Tag.OFFICER) or first.tag in (Tag.DISPATCH, Tag.EVERYONE)
        else (first, second)
    )


def _call(sender: Token, receiver: Token, board: Board) -> Call:
    unit = sender.value if sender.tag == Tag.UNIT else None
    called = receiver.value if receiver.tag == Tag.UNIT else None
    commander = board[Command].unit
    commands = sender.tag == Tag.COMMAND or (unit is not None and unit == commander)
    chief = unit is not None and type_by_prefix(unit, board.profile) == "chief"
    if called and (commands or not unit or (chief and called != commander)):
        return Call(called, ordering=True, from_command=True, called=called)
    if commands and receiver.tag == Tag.OFFICER and not receiver.value:
        return Call(ordering=True, from_command=True)
    return Call(unit, False, commands, receiver.tag == Tag.DISPATCH, receiver.tag == Tag.EVERYONE, called)
