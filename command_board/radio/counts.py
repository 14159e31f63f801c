"""Which numbers are head counts. A number is one only where its neighbours say so."""

from collections.abc import Iterable

from command_board.radio.tags import IN_TROUBLE, THINGS
from command_board.radio.tokens import Token

LEADS = ("WITH", "PAR", "OUT", "IN", "INSIDE", "ENTER", "ALL", "STATUS")
FOLLOWS = ("OUT", "IN", "INSIDE", "ENTER", "OF", "ACCOUNTED", "PAR", "SECOND_TEAM", "LEAVING")
# A number before one of these counts something else, or the people who are not there.
NOT_THE_CREW = (*THINGS, *IN_TROUBLE, "CIVILIAN", "N", "STILL", "NOT", "MORE", "WILL")
LARGEST_CREW = 12


def head_counts(tokens: Iterable[Token]) -> list[Token]:
    return [
        token
        for token in tokens
        if token.tag == "N" and token.previous.tag != "MISSING" and _counts_heads(token)
    ]


def head_count(tokens: Iterable[Token]) -> int | None:
    return next(
        (int(token.value) for token in head_counts(tokens) if token.mood not in ("denied", "wanted")), None
    )


def _counts_heads(number: Token) -> bool:
    before, after = number.previous, number.next
    if after.tag == "PEOPLE":
        return int(number.value) <= 99 and not _is_the_whole(number) and not _of_others(after.next)
    if before.tag in ("PAR", "OUT", "UNIT", "WITH") and _precedes_the_rest(number):
        return int(number.value) <= LARGEST_CREW
    if int(number.value) > LARGEST_CREW or _is_the_whole(number) or _of_others(after):
        return False
    if after.tag == "TO" and after.next.tag == "N" and int(after.next.value) <= LARGEST_CREW:
        return False
    if after.tag == "OF" and any(each.tag == "CIVILIAN" for each in after.trailing(2)):
        return False
    # "With 2 saws" counts saws, and "with 2 checking the attic" counts people.
    if after.tag == "WORD" and not after.text.endswith("ing"):
        return False
    if before.tag in ("OF", "BE", "HAVE", "FILLER", "AT", "FOR") and before.previous.tag in ("PAR", "WITH"):
        return True
    if before.tag == "EDGE" and after.tag == "FROM" and after.next.tag == "UNIT":
        return True
    if after.tag == "BE" and after.next.tag == "ENTER":
        return True
    alone = before.tag in ("EDGE", "PLACE", "TASK") and after.tag in ("EDGE", "TASK", "FOR")
    # "PAR, 3 on the first floor".
    alone = alone or (
        before.tag == "EDGE" and number.before is not None and number.before.tag in ("PAR", "ACCOUNTED")
    )
    return before.tag in LEADS or after.tag in FOLLOWS or alone


def _precedes_the_rest(number: Token) -> bool:
    """The 2 of "PAR 2 missing 1" and of "out 2 1 still in"."""
    first, second = number.next, number.next.next
    if first.tag == "MISSING":
        return second.tag == "N" and second.next.tag == "EDGE"
    return first.tag == "N" and second.tag in ("MISSING", "STILL")


def _of_others(following: Token) -> bool:
    if following.tag == "BE":
        following = following.next
    return following.tag in NOT_THE_CREW or following.text in ("down", "injured", "hurt", "left", "behind")


def _is_the_whole(number: Token) -> bool:
    """The 3 of "2 of our 3"."""
    near = [token.tag for token in number.leading(3) if token.tag not in ("WE", "OUT")]
    return near[:2] == ["OF", "N"]
