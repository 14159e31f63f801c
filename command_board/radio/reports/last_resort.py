"""A line that gave nothing is offered in its own words: an order as a task, and word from inside as a CAN."""

from collections.abc import Iterator

from command_board.radio.reports.orders import has_an_object, is_told, may_be_told, verb_of
from command_board.radio.reports.whereabouts import own_place, place_given
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import OF_THE_CREW, Tag

_SHORTEST_REPORT = 4
_LONGEST_TASK = 80
_SCENERY = (
    Tag.FIRE,
    Tag.SMOKE,
    Tag.CONDITION,
    Tag.ROOM,
    Tag.PLACE,
    Tag.OPENING,
    Tag.ACTION,
    Tag.MEASURE,
    Tag.CIVILIAN,
    Tag.YARD,
)
# These belong to some other report, which was refused for its own reasons.
_OTHER_TALK = (Tag.PAR, Tag.CAN, Tag.MAYDAY, Tag.QUERY, Tag.COPY, Tag.WITHDRAW, Tag.NO_ANSWER)
# Beside these, a crew's words may still be its report.
_LEAVE_ROOM = ("assign", "safety_message", "priority_traffic", "hazard")


def read(said: Statement, found: list[Proposal]) -> Iterator[Proposal]:
    # The "out" of "flaking out the line" is no exit.
    out = any(word.previous.tag in (*OF_THE_CREW, Tag.NOT, Tag.EDGE) for word in said.all(Tag.OUT))
    if not said.unit or out or said.has(*_OTHER_TALK):
        return
    # A long line has more in it than the benchmark that it offers.
    beside = ("entry", "safety_message", *(["benchmark"] if len(said.clauses) > 2 else []))
    unread = not any(each.sure or each.kind not in beside for each in found)
    if unread and (task := _task(said)) and len(task) <= _LONGEST_TASK:
        yield propose("assign", sure=False, unit=said.unit, task=task, place=place_given(said))
    elif _may_be_its_report(said, found, beside):
        words = said.words([token for token in said.tokens if token.tag != Tag.UNIT])
        yield propose("can", sure=False, unit=said.unit, place=own_place(said), conditions=words)


def _task(said: Statement) -> str | None:
    """The words from an order's verb on."""
    verb = verb_of(said)
    if verb is None or verb.next.text in ("me", "us") or verb.text.endswith((" me", " us")):
        return None
    lead = said.tokens[: said.tokens.index(verb)]
    told = said.ordered or any(token.tag == Tag.YOU or token.text.startswith("go ahead") for token in lead)
    # With nobody calling, "E54, force the door" is still an order, but a crew inside gives those too.
    opens = not said.crew.inside and not said.call.unit and verb.previous.tag in (Tag.EDGE, Tag.UNIT)
    return said.line[verb.start :].strip(" .!") if told or (opens and has_an_object(verb)) else None


def _may_be_its_report(said: Statement, found: list[Proposal], beside: tuple[str, ...]) -> bool:
    own = said.has(Tag.WE) and len(said.clauses) > 1
    room = (*_LEAVE_ROOM, *(("mayday", "status", "benchmark", "request") if own else ()))
    if not all(
        (each.kind in room and (own or each.kind != "assign")) if each.sure else each.kind in (*room, *beside)
        for each in found
    ):
        return False
    if said.ordered or is_told(said) or (may_be_told(said) and not said.crew.inside):
        return False
    told = [token for token in said.tokens if token.mood != "asked"]
    scenery = any(token.tag in _SCENERY or token.classes & {"work", "indoors", "outdoors"} for token in told)
    return scenery and len(told) >= _SHORTEST_REPORT - bool(said.crew.inside and verb_of(said))
