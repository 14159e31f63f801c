"""A tanker's trips. Each departure counts as a load, so one is recorded only when nothing else is said."""

import re
from collections.abc import Iterator

from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from resources.units.call_signs import type_by_prefix
from resources.units.rules import Units
from resources.water.shuttle import Run, Shuttle, is_coming

_FILL_SITE = r"(fill|filling|refill) (site|point|station)( [12])?"
_DUMP_SITE = r"(dump (site|tank)|drop tank)"
_GOING = r"(leaving|left|departing|departs|departed|going|heading|headed|off|out|en ?route|on (our |my )?way)"
_FOR_WATER = (
    r"to (go )?(fill|refill|reload)( up)?|for (a refill|(more )?water|(a|another) load)"
    rf"|(to|for) {_FILL_SITE}"
)
_LOADED = r"(full|loaded|with (a|another) (full )?load|with \d{3,4} gallons)"
_LEAD_IN = r"((we|i|is|are|am|has|have|just|now|all|and|empty|dumped) )*"
# Each form has its move, and whether it says that the move is made.
_FORMS = tuple(
    (move, made, re.compile(rf"\b{_LEAD_IN}(?:{form})( now| empty)?\b"))
    for move, made, form in (
        ("departs", True, rf"{_GOING}( back| out| empty| {_DUMP_SITE})? ({_FOR_WATER})"),
        ("departs", True, rf"(leaving|left|departing|departed|clear of) {_DUMP_SITE}"),
        ("departs", False, rf"returning to {_FILL_SITE}"),
        (
            "returns",
            True,
            rf"(back|returned) ((at|to) {_DUMP_SITE}( {_LOADED})?|from {_FILL_SITE}|{_LOADED})",
        ),
        ("returns", False, rf"returning ({_LOADED}|to {_DUMP_SITE})|(returning from|leaving) {_FILL_SITE}"),
        ("returns", False, rf"{_LOADED} (and )?(returning|({_GOING}|coming) back)"),
        ("joins", True, r"(joining|joined|joins) (water |tanker )?shuttle"),
        ("leaves", True, r"(leaving|left|leaves|(dropping )?out of) (water |tanker )?shuttle"),
    )
)
_NO_REPORT = (Tag.NOT, Tag.IF, Tag.ASK, Tag.QUERY, Tag.YOU)


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.ordered or said.crew.inside or said.has(*_NO_REPORT):
        return
    words = " ".join(token.text for token in _after_the_call_signs(said.tokens))
    for move, made, form in _FORMS:
        if form.search(words) and (move == "joins" or _hauls_water(said, said.unit)):
            whole = made and bool(form.fullmatch(words)) and not _is_still_coming(said, said.unit)
            yield propose("tanker", sure=whole, unit=said.unit, move=move)
            return


def _after_the_call_signs(tokens: list[Token]) -> list[Token]:
    start = next((n for n, token in enumerate(tokens) if token.tag not in (Tag.UNIT, Tag.AND)), len(tokens))
    return tokens[start:]


def _hauls_water(said: Statement, unit: str) -> bool:
    """An engine that heads for the fill site is going there to pump."""
    is_a_tanker = type_by_prefix(unit, said.board.profile) == "tanker"
    return is_a_tanker or said.board[Shuttle].runs.get(unit, Run(in_shuttle=False)).in_shuttle


def _is_still_coming(said: Statement, unit: str) -> bool:
    """One that goes by way of the fill site has brought no load yet."""
    known = said.board[Units].named.get(unit)
    return known is not None and is_coming(said.board, known) and not said.has(Tag.LEAVING)
