"""A MAYDAY. The word declares one unless its nearest neighbours show that it is only talk."""

from collections.abc import Iterator
from dataclasses import replace

from accountability.mayday.rules import Maydays
from command_board.radio.loose_phrases import LoosePhrases
from command_board.radio.reports import evacuation, requests
from command_board.radio.reports.cues import may_be_a_plea
from command_board.radio.reports.distress import calls_for_help
from command_board.radio.reports.mayday_talk import (
    calls_it_a_drill,
    is_a_topic,
    is_denied,
    is_ended,
    is_supposed,
    last_of,
    repeats,
)
from command_board.radio.reports.members import who
from command_board.radio.reports.trouble import ONESELF
from command_board.radio.reports.whereabouts import is_side
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import IN_TROUBLE, Tag
from command_board.radio.tokens import Token

# "The MAYDAY firefighter is out", with its "the" dropped.
OF_THE_RESCUE = "^MAYDAY (PEOPLE|WE) (BE|HAVE) (FILLER|WILL)? (OUT|FOUND|LEAVING)$"
_ANSWERS_IT = (
    "(unit|whoever|firefighter|member|company|crew|who) BE? (DECLARE|WITH) FILLER? MAYDAY"
    "|MAYDAY (firefighter|unit|traffic|caller|goahead|inprogress|COPY)"
)


def read(said: Statement) -> Iterator[Proposal]:
    calls = said.all(Tag.MAYDAY)
    if not calls:
        if (own := _own_mayday(said)) and not said.ordered and _tells_more(said):
            yield _update(said, own)
        elif calls_for_help(said, _unit(said)):
            yield _mayday(said, sure=False)
        return
    drill = any(calls_it_a_drill(token) for token in said.all(Tag.DRILL))
    if not drill and any(_declares(said, call) for call in calls if not repeats(call)):
        yield _mayday(said, sure=True)
    elif any(is_ended(call) for call in calls):
        yield from _clearings(said)
    elif not drill and (_may_be_another(said) or not (_is_known(said, calls[0]) or _is_ruled_out(calls))):
        yield _mayday(said, sure=False)


def _is_ruled_out(calls: list[Token]) -> bool:
    """A bare "no mayday" is still offered, since it may have been "no, mayday"."""
    return all(is_supposed(call) or (is_denied(call) and call.previous.text != "no") for call in calls)


def beside_one(said: Statement) -> Iterator[Proposal]:
    """Nothing said in the same breath as a MAYDAY makes anyone safer, but help may be sent for."""
    for each in requests.read(said):
        yield replace(
            each, sure=each.sure and (each.fields["package"] != "special_call" or said.call.to_dispatch)
        )
    for each in (*evacuation.read_hazard(said), *evacuation.read_order(said)):
        if each.kind != "withdraw":
            yield replace(each, sure=False)


def _own_mayday(said: Statement) -> str | None:
    """The id of the open MAYDAY of the crew that is speaking."""
    unit = _unit(said)
    return next((each.id for each in said.board[Maydays].open if unit and each.unit == unit), None)


def _tells_more(said: Statement) -> bool:
    first_hand = any(token.text in ONESELF for token in said.tokens) or said.said("N psi")
    return bool(first_hand) or calls_for_help(said, _unit(said))


def _update(said: Statement, mayday: str) -> Proposal:
    told, gauge = _mayday(said, sure=True).fields, said.said("N psi")
    air = int(gauge[0].value) if gauge else None
    # A place in such a line may be where they were, or where they want help sent.
    return propose("mayday_update", mayday=mayday, notes=told["what"], air=air)


def _may_be_another(said: Statement) -> bool:
    return not _own_mayday(said) and not said.call.from_command and calls_for_help(said, _unit(said))


def read_last(said: Statement, others: list[Proposal], cues: LoosePhrases) -> Iterator[Proposal]:
    """For what is left of a line, once the `others` have been read from it."""
    if _own_mayday(said) or any(each.kind == "mayday" for each in others):
        return
    if may_be_a_plea(said, _unit(said), others, cues):
        yield _mayday(said, sure=False)


def _declares(said: Statement, call: Token) -> bool:
    if is_ended(call):
        return False
    if last_of(call) is not call:
        return True
    if is_denied(call) or is_supposed(call):
        return False
    in_trouble = any(token.mood != "denied" for token in said.all(*IN_TROUBLE)) or any(
        token.text in ("lost", "help") for token in said.tokens
    )
    return not (_is_known(said, call) or (is_a_topic(call) and not in_trouble))


def _is_known(said: Statement, call: Token) -> bool:
    """While a MAYDAY is open, Command's announcement of it does not declare another."""
    known = {mayday.unit for mayday in said.board[Maydays].open}
    relayed = (
        said.call.from_command
        or said.call.to_everyone
        or said.call.to_dispatch
        or any(said.find(_ANSWERS_IT))
        or said.has(Tag.COPY)
        or call.next.text in ("update", "is", "has")
        or any(said.find(OF_THE_RESCUE))
    )
    definite = (
        call.after_the
        or call.previous.text in ("that", "your")
        or (call.previous.tag == Tag.UNIT and call.previous.after_the)
    )
    another = (
        call.previous.tag == Tag.MORE
        or call.previous.text in ("2nd", "new")
        or bool(said.said("MORE PEOPLE"))
    )
    return bool(known) and not another and (definite or (relayed and _unit(said) in {*known, None}))


def _unit(said: Statement) -> str | None:
    """The crew in trouble: the one named beside the word, else the caller, else the first named."""
    beside = said.said("MAYDAY (FOR|FROM|AT) UNIT")
    if beside:
        return beside[-1].value
    caller = None if said.call.from_command and not said.ordered else said.unit
    return caller or next((token.value for token in said.all(Tag.UNIT)), said.unit)


def _mayday(said: Statement, *, sure: bool) -> Proposal:
    places = sorted(said.all(Tag.PLACE), key=is_side) or said.all(Tag.ROOM)
    fallen_to = next((place for place in places if place.previous.tag == Tag.TO), None)
    place = fallen_to or next(iter(places), None)
    where = place and (place.value if place.tag == Tag.PLACE else place.text)
    opening = (
        Tag.MAYDAY,
        Tag.UNIT,
        Tag.COMMAND,
        Tag.TO,
        Tag.FROM,
        Tag.FILLER,
        Tag.DECLARE,
        Tag.HAVE,
        Tag.FOR,
    )
    start = next((n for n, token in enumerate(said.tokens) if token.tag not in opening), len(said.tokens))
    what = said.words(said.tokens[start:])
    return propose(
        "mayday", sure=sure, unit=_unit(said), who=who(said), what=what, where=where or said.call.place
    )


def _clearings(said: Statement) -> Iterator[Proposal]:
    """Only a person clears a MAYDAY: they have been cancelled on a mistaken identity."""
    unit, open_now = _unit(said), said.board[Maydays].open
    for mayday in [each for each in open_now if each.unit == unit] or open_now:
        yield propose("mayday_clear", sure=False, mayday=mayday.id)
