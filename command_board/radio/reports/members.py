"""Who a MAYDAY is for: the members that its line names, by rank or by name, in any letter case."""

from collections.abc import Iterator

from command_board.radio.reports.trouble import is_a_name
from command_board.radio.statements import Statement
from command_board.radio.tags import IN_TROUBLE, Tag
from command_board.radio.tokens import EDGE, Token

_RANK = (
    "(captain|capt|cap|lieutenant|lt|officer|firefighter|fireman|ff|nozzleman|probie|partner|driver|engineer)"
)
_LINKS = (Tag.BE, Tag.WAS, Tag.HAVE)
# Only a person is said to be one of these. A joist too may have fallen, or be stuck.
_PLIGHTS = (
    *("lost", "trapped", "pinned", "missing", "separated", "unaccounted", "disoriented", "entangled"),
    *("hurt", "injured", "unconscious", "unresponsive", "not breathing", "isnt breathing", "not moving"),
    *("out of air", "low on air", "fell through", "went through", "passed out"),
)
# These stand where a name would, and the grammar knows them no better than it knows a name.
_NO_NAMES = (
    *("badly", "seriously", "severely", "critically", "completely", "totally", "really", "definitely"),
    *("very", "kinda", "sorta", "pretty", "hit", "ran", "went", "came", "cut", "shot", "thrown", "do"),
    *("somewhere", "under", "beneath", "below", "above", "near", "right", "way", "other", "others"),
    *("name", "contact", "comms", "radio", "signal"),
)
_LONGEST_NAME = 3


def who(said: Statement) -> str | None:
    """Those said to be in trouble, or else the first named: the caller may be reporting for another."""
    members = sorted((*_by_rank(said), *_by_name_alone(said)), key=lambda member: member[0].start)
    members = [each for each in members if not any(each[0] in other[1:] for other in members)]
    troubled: list[list[Token]] = []
    for member in reversed(members):
        following = member[-1].next
        listed = following.tag == Tag.AND and bool(troubled) and following.next is troubled[0][0]
        if listed or _is_trouble(_said_of(member[-1])):
            troubled.insert(0, member)
    # "My partner, Jones, is down" names one member.
    named = [each for each in members if each[-1].tag == Tag.WORD and not each[-1].classes]
    return ", ".join(said.words(each) or "" for each in troubled or (named or members)[:1]) or None


def _by_rank(said: Statement) -> Iterator[list[Token]]:
    """A plain "firefighter" tells nothing."""
    for (rank,) in said.find(_RANK):
        if name := _name_at(said, rank.next, ranked=True):
            yield [rank, *name]
        elif rank.tag != Tag.PEOPLE:
            yield [rank]


def _by_name_alone(said: Statement) -> Iterator[list[Token]]:
    for token in said.all(Tag.WORD):
        if (name := _name_at(said, token, ranked=False)) and _is_a_members(said, name):
            yield name


def _is_a_members(said: Statement, name: list[Token]) -> bool:
    before, after = name[0].previous, name[-1].next
    if "name" in (before.text, before.previous.text):
        return True
    # The capital that begins a sentence shows nothing.
    capital = is_a_name(said, name[0]) and not said.line[: name[0].start].rstrip().endswith((".", "!", "?"))
    if before.text in ("lost", "find", "missing", "this is"):
        return capital
    if before.tag not in (Tag.EDGE, Tag.UNIT, Tag.MAYDAY, Tag.AND, Tag.FOR):
        return False
    # In "Jones and Diaz are trapped", it follows the second name.
    second = _name_at(said, after.next, ranked=False) if after.tag == Tag.AND else []
    told = _said_of((second or name)[-1])
    plain = capital and (after.tag == Tag.EDGE or _is_trouble(told)) and not said.has(Tag.CIVILIAN)
    return plain or told.text.startswith(_PLIGHTS)


def _name_at(said: Statement, token: Token, *, ranked: bool) -> list[Token]:
    name: list[Token] = []
    while len(name) < _LONGEST_NAME and _may_name(token):
        # Brown and Manning are also everyday words, so they need a capital or something said of them.
        everyday = token.harmless or token.text.endswith(("ing", "ed"))
        told = token.next.tag in _LINKS or token.next.text.startswith(_PLIGHTS)
        capital = (said.words([token]) or "").istitle()
        if everyday and not (capital or (ranked and told)):
            break
        name.append(token)
        token = token.next
    return name


def _may_name(token: Token) -> bool:
    if token.tag != Tag.WORD or token.classes or token.after_the or token.text in _NO_NAMES:
        return False
    # "Ff dwn", "ff unresp" and "ff fel thru" are shorthand.
    clipped = len(token.text) > 4 and any(plight.startswith(token.text) for plight in _PLIGHTS)
    return not (clipped or set(token.text).isdisjoint("aeiouy") or token.next.tag == Tag.VIA)


def _said_of(name: Token) -> Token:
    """The first word after it that tells anything."""
    told = (each for each in name.trailing(4) if each.tag not in (*_LINKS, Tag.FILLER) or each.text == "down")
    return next(told, EDGE)


def _is_trouble(word: Token) -> bool:
    return word.tag in IN_TROUBLE or word.text == "down" or word.text.startswith(_PLIGHTS)
