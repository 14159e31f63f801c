"""A number that stands for the one unit on the board that has it, as in "12 to Command" and "pull 12 out"."""

from command_board.radio.dictation import STREETS
from command_board.radio.scanning import COUNTED
from command_board.radio.tags import THINGS, Tag
from command_board.radio.tokens import Token
from fireground.board import Board
from resources.units.rules import Units

_CALLERS = (Tag.COMMAND, Tag.DISPATCH)
_SAID_OF_A_CREW = (Tag.BE, Tag.HAVE, Tag.YOU, Tag.WE, Tag.NEED, Tag.SEND, Tag.ORDER, Tag.WITHDRAW)
_DONE_TO_A_CREW = ("pull", "get", "have", "tell", "send", "back up", "behind", "relieve", "feed", "this is")


def name_the_numbers(tokens: list[Token], board: Board) -> None:
    for token in (each for each in tokens if each.tag == Tag.N):
        named = [unit for unit in board[Units].named if unit[len(unit.rstrip("0123456789")) :] == token.text]
        if len(named) == 1 and not _counts_or_numbers_a_house(token) and _stands_for_a_unit(token):
            token.tag, token.value, token.by_number = Tag.UNIT, named[0], True


def _counts_or_numbers_a_house(number: Token) -> bool:
    after = number.next
    address = after.tag == Tag.WORD and any(each.text in STREETS for each in number.trailing(3))
    return address or after.tag in (*COUNTED, *THINGS, Tag.OF)


def _stands_for_a_unit(number: Token) -> bool:
    before, after = number.previous, number.next
    if any(
        link.tag in (Tag.TO, Tag.FROM) and party.tag in _CALLERS
        for link, party in ((before, before.previous), (after, after.next))
    ):
        return len(number.text) > 1 or number.before is None
    if len(number.text) == 1:
        # It is far more often a count or a floor.
        return False
    lead = number.before
    if lead is None or lead.tag in (*_CALLERS, Tag.MAYDAY, Tag.NO_ANSWER, Tag.URGENT):
        return True
    listed = before.tag == Tag.AND and before.previous.tag == Tag.UNIT
    silent = before.tag == Tag.FROM and before.previous.tag == Tag.NO_ANSWER
    member = before.text in ("on", "from", "with") and before.previous.previous.text == "this is"
    owns = after.text == "is" and after.start == number.end
    opens = before.tag == Tag.EDGE and after.tag in _SAID_OF_A_CREW
    return listed or silent or member or owns or opens or before.text in _DONE_TO_A_CREW
