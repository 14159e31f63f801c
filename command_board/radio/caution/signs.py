"""The words that take good news back, or leave it unfinished."""

from command_board.radio.tags import IN_TROUBLE, Tag
from command_board.radio.tokens import Token

Clause = list[Token]
TAKES_BACK = (
    Tag.NOT,
    Tag.BUT,
    Tag.STILL,
    Tag.SOON,
    Tag.UNKNOWN,
    Tag.DOUBT,
    Tag.CANCEL,
    Tag.SPLIT,
    *IN_TROUBLE,
)
URGES = ("now", "right now", "immediately", "go ahead")
UNFINISHED = (Tag.WAS, Tag.WILL, Tag.NEED, Tag.REQUEST, Tag.ORDER, Tag.IF, Tag.ASK)
# "No extension" and "but we need a fan" take nothing back.
NO_LOSS = (Tag.NEED, Tag.REQUEST, Tag.TASK, Tag.FIRE, Tag.SMOKE, Tag.CONDITION, Tag.WALKOUT, Tag.HAZARD)


def dangles(token: Token) -> bool:
    """The last word of "primary negative needed" and of "out with 3, confirm"."""
    if token.text in URGES and token.previous.tag == token.next.tag == Tag.EDGE:
        return True
    return token.tag in UNFINISHED and token.next.tag == Tag.EDGE and token.mood != "denied"


def takes_back(token: Token) -> bool:
    if token.tag not in TAKES_BACK:
        return token.ominous or dangles(token)
    if token.tag == Tag.NOT and token.next.tag == Tag.WE:
        return True
    about = next((each for each in token.trailing(4) if not _is_padding(each)), token)
    return (
        token.tag not in (Tag.NOT, Tag.BUT, Tag.DOUBT)
        or token.text.startswith("los")
        or about.tag not in NO_LOSS
    )


def _is_padding(token: Token) -> bool:
    return token.tag in (Tag.WE, Tag.FILLER, Tag.MORE, Tag.WILL, Tag.SHOWING, Tag.OF) or token.harmless


def is_amiss(token: Token) -> bool:
    return token.strange or takes_back(token)


def has(clause: Clause, *tags: Tag) -> bool:
    return any(token.tag in tags for token in clause)
