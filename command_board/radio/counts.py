"""Which numbers are head counts. A number is one only where its neighbours say so."""

from collections.abc import Iterable

from command_board.radio.tags import IN_TROUBLE, THINGS, Tag
from command_board.radio.tokens import Token

LEADS = (Tag.WITH, Tag.PAR, Tag.OUT, Tag.IN, Tag.INSIDE, Tag.ENTER, Tag.ALL, Tag.STATUS)
FOLLOWS = (
    Tag.OUT,
    Tag.IN,
    Tag.INSIDE,
    Tag.ENTER,
    Tag.OF,
    Tag.ACCOUNTED,
    Tag.PAR,
    Tag.SECOND_TEAM,
    Tag.LEAVING,
    Tag.EACH,
)
# A number before one of these counts something else, or the people who are not there.
NOT_THE_CREW = (*THINGS, *IN_TROUBLE, Tag.CIVILIAN, Tag.N, Tag.STILL, Tag.NOT, Tag.MORE, Tag.WILL)
LARGEST_CREW = 12


def head_counts(tokens: Iterable[Token]) -> list[Token]:
    return [
        token
        for token in tokens
        if token.tag == Tag.N and token.previous.tag != Tag.MISSING and _counts_heads(token)
    ]


def head_count(tokens: Iterable[Token]) -> int | None:
    return next(
        (int(token.value) for token in head_counts(tokens) if token.mood not in ("denied", "wanted")), None
    )


def _counts_heads(number: Token) -> bool:
    before, after = number.previous, number.next
    if after.tag == Tag.PEOPLE:
        return int(number.value) <= 99 and not _is_the_whole(number) and not _of_others(after.next)
    if before.tag in (Tag.PAR, Tag.OUT, Tag.UNIT, Tag.WITH) and _precedes_the_rest(number):
        return int(number.value) <= LARGEST_CREW
    if int(number.value) > LARGEST_CREW or _is_the_whole(number) or _of_others(after):
        return False
    if after.tag == Tag.TO and after.next.tag == Tag.N and int(after.next.value) <= LARGEST_CREW:
        return False
    if after.tag == Tag.OF and any(each.tag == Tag.CIVILIAN for each in after.trailing(2)):
        return False
    # "With 2 saws" counts saws, and "with 2 checking the attic" counts people.
    if after.tag == Tag.WORD and not after.text.endswith(("ing", "others")):
        return False
    linked = before.tag in (Tag.OF, Tag.BE, Tag.HAVE, Tag.FILLER, Tag.AT, Tag.FOR)
    if linked and before.previous.tag in (Tag.PAR, Tag.WITH):
        return True
    if before.tag == Tag.EDGE and after.tag == Tag.FROM and after.next.tag == Tag.UNIT:
        return True
    if (after.tag == Tag.BE and after.next.tag == Tag.ENTER) or (after.text, after.next.text) == (
        "on",
        "air",
    ):
        return True
    alone = before.tag in (Tag.EDGE, Tag.PLACE, Tag.TASK) and after.tag in (Tag.EDGE, Tag.TASK, Tag.FOR)
    # "PAR, 3 on the first floor".
    alone = alone or (
        before.tag == Tag.EDGE and number.before is not None and number.before.tag in (Tag.PAR, Tag.ACCOUNTED)
    )
    return before.tag in LEADS or after.tag in FOLLOWS or alone


def _precedes_the_rest(number: Token) -> bool:
    """The 2 of "PAR 2 missing 1" and of "out 2 1 still in"."""
    first, second = number.next, number.next.next
    if first.tag == Tag.MISSING:
        return second.tag == Tag.N and second.next.tag == Tag.EDGE
    return first.tag == Tag.N and second.tag in (Tag.MISSING, Tag.STILL)


def _of_others(following: Token) -> bool:
    if following.tag == Tag.BE:
        following = following.next
    return following.tag in NOT_THE_CREW or following.text in ("down", "injured", "hurt", "left", "behind")


def _is_the_whole(number: Token) -> bool:
    """The 3 of "2 of our 3"."""
    near = [token.tag for token in number.leading(3) if token.tag not in (Tag.WE, Tag.OUT)]
    return near[:2] == [Tag.OF, Tag.N]
