"""An order that names only the crew that it is for, as in "T2, start your secondary"."""

from command_board.radio.statements import Statement
from command_board.radio.tags import SEARCHES, Tag
from command_board.radio.tokens import Token

_BEFORE_THE_VERB = (Tag.UNIT, Tag.PEOPLE, Tag.FILLER, Tag.WE, Tag.NEED, Tag.YOU, Tag.TO, Tag.AND)
_BIDS = (
    "start",
    "hook",
    "pull",
    "open",
    "set",
    "stand",
    "throw",
    "grab",
    "do",
    "run",
    "check",
    "pick",
    "make",
)


def verb_of(said: Statement) -> Token | None:
    """The verb with which the statement bids something be done, whoever is bidden."""
    verb = next((token for token in said.tokens if token.tag not in _BEFORE_THE_VERB), None)
    if verb is None or verb.after is None:
        return None
    if verb.tag in (Tag.SEND, Tag.ORDER, Tag.REQUEST) or verb.text.split()[0] in _BIDS:
        return verb
    bare = verb.tag == Tag.WORD and not verb.after_the and not verb.text.endswith(("ing", "ed", "s"))
    return verb if bare else None


def has_an_object(verb: Token) -> bool:
    named = verb.next.after_the or verb.next.tag == Tag.UNIT
    return verb.tag != Tag.WORD or named or verb.next.text in ("a", "an", "up", "that", "some")


def may_be_told(said: Statement) -> bool:
    """It does not call Command, and either bids or wants."""
    if said.ordered or said.unit == said.call.unit:
        return said.ordered
    verb = verb_of(said)
    if verb and verb.previous.tag != Tag.WE and (has_an_object(verb) or verb.text in _BIDS):
        return True
    return any(said.find("^UNIT i NEED"))


def is_told(said: Statement) -> bool:
    """A crew asks Command for a line or a fan in the same words, but seldom for a search."""
    if not may_be_told(said):
        return False
    verb = verb_of(said)
    asks = verb is None or (verb.tag == Tag.REQUEST and verb.text != "start")
    asks = asks or any(token.text.split()[-1] in ("me", "us", "we", "my", "our") for token in said.tokens)
    return said.has(*SEARCHES) if asks and not said.has(Tag.YOU) else said.has(Tag.TASK, *SEARCHES)
