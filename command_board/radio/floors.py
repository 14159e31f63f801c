"""A floor given by its number alone. A wrong one would move a crew, so its neighbours must vouch for it."""

import re

from command_board.radio.tags import SEARCHES, THINGS, Tag
from command_board.radio.tokens import Token

ENDS_A_PLACE = (Tag.EDGE, Tag.AND, Tag.WITH, Tag.BE, Tag.NEGATIVE, Tag.CLEAR, Tag.DONE)
NOT_A_FLOOR = (*THINGS, Tag.PEOPLE, Tag.CIVILIAN, Tag.MORE, Tag.OF, Tag.OUT)
ON_FOOT = (Tag.MOVING, Tag.SEND, Tag.ENTER, Tag.IN, Tag.ROOM)


def floor_by_number(token: Token, top_floor: int) -> str | None:
    """`top_floor` is 0 until the size-up has given it."""
    low = token.tag == Tag.N and len(token.text) == 1
    if low and token.previous.text == "on" and token.next.tag in ENDS_A_PLACE:
        return token.text
    if (
        token.tag == Tag.N
        and 0 < int(token.value) <= top_floor
        and _stands_alone(token)
        and _is_led_to(token)
    ):
        return str(int(token.value))
    return _listed_floor(token) if token.tag in (Tag.N, Tag.WORD) else None


def _stands_alone(number: Token) -> bool:
    """As in "on 14 heavy smoke", but not "on 1 bottle"."""
    after = number.next
    if after.tag == Tag.WORD:
        return after.text.endswith("ing") or after.next.tag in (Tag.SMOKE, Tag.FIRE, Tag.CONDITION)
    return after.tag not in NOT_A_FLOOR


def _is_led_to(number: Token) -> bool:
    """As in "fire on 14", "moving to 15", "in 15 x3" and "primary negative 2", but not "down to 2"."""
    before, lead = number.previous, number.previous.previous
    if before.tag == Tag.IN:
        counted = any(each.tag == Tag.WITH and each.next.tag == Tag.N for each in number.trailing(3))
        return counted and lead.tag in (Tag.UNIT, Tag.BE)
    if before.tag == Tag.TO:
        sent = (lead.tag == Tag.UNIT and before.text == "to") or lead.text == "elevator"
        return sent or lead.tag in ON_FOOT or lead.previous.tag == Tag.ROOM
    if before.tag == Tag.NEGATIVE:
        return lead.tag in SEARCHES and number.next.tag == Tag.EDGE
    return before.text == "on" and (lead.tag != Tag.STATUS or lead.value == "staged")


def _listed_floor(token: Token) -> str | None:
    """The numbers of "floors 1 and 2" and of "first and second floor"."""
    before, after = token.previous, token.next
    if ordinal := re.fullmatch("([0-9]+)(?:st|nd|rd|th)", token.text):
        return (
            ordinal[1]
            if after.tag == Tag.STORY or (after.tag == Tag.AND and after.next.text[:1].isdigit())
            else None
        )
    follows_a_floor = before.tag == Tag.AND and before.previous.value.startswith("floor ")
    if token.tag == Tag.N and before.text == "floors" and before.previous.tag != Tag.N:
        return token.value
    return (
        token.value
        if token.tag == Tag.N
        and follows_a_floor
        and after.tag in (Tag.EDGE, Tag.NEGATIVE, Tag.CLEAR, Tag.DONE)
        else None
    )
