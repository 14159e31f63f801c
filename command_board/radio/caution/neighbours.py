"""A word just before one of our call signs may be a neighbour's name, as in "Gap Engine 21"."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from command_board.radio.statements import Proposal, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from fireground.profile import Profile
from resources.units.call_signs import canonical_call_sign

COUNTS_A_CREW = ("entry", "exit", "par_answer")
# Parts of the grammar that lead up to a call sign, and so name no town.
_LEADS_UP = (
    *(Tag.EDGE, Tag.UNIT, Tag.COMMAND, Tag.DISPATCH, Tag.FILLER, Tag.WE, Tag.BE, Tag.HAVE, Tag.AND, Tag.BUT),
    *(Tag.FROM, Tag.TO, Tag.FOR, Tag.WITH, Tag.OF, Tag.AT, Tag.PAR, Tag.ORDER, Tag.SEND, Tag.NO_ANSWER),
)
_SMALL_TALK = (
    *("ago", "also", "now", "then", "ok", "okay", "yes", "yeah", "so", "uh", "um", "this", "that", "it"),
    *("copy", "roger", "received", "update", "correction", "relieve", "relieving", "back up", "pull"),
)


def apart_from_neighbours(
    proposals: list[Proposal], line: str, tokens: list[Token], profile: Profile
) -> list[Proposal]:
    """A count that may be from a neighbour's unit is only offered, first for that unit and then for ours."""
    doubted = {
        token.value: line[token.previous.start : token.end]
        for token in tokens
        if token.tag == Tag.UNIT and " " not in token.value and _may_be_a_name(token.previous, line)
    }
    kept: list[Proposal] = []
    for each in proposals:
        if each.kind in COUNTS_A_CREW and (written := doubted.get(each.fields["unit"])):
            kept += _either(each, written, profile)
        else:
            kept.append(each)
    if kept != proposals and not any(each.kind == "note" for each in kept):
        kept.append(propose("note", text=line))
    return kept


def _may_be_a_name(word: Token, line: str) -> bool:
    if word.tag in _LEADS_UP or word.text in _SMALL_TALK or not word.text.replace(" ", "").isalpha():
        return False
    return word.tag == Tag.WORD or word.previous.tag == Tag.EDGE or line[word.start : word.end].istitle()


def _either(count: Proposal, written: str, profile: Profile) -> Iterator[Proposal]:
    with suppress(ValueError):  # Too long to be a call sign.
        yield Proposal(count.kind, count.fields | {"unit": canonical_call_sign(written, profile)}, sure=False)
    yield replace(count, sure=False)
