"""A line that gave nothing is offered in its own words: an order as a task, and word from inside as a CAN."""

from collections.abc import Iterator

from command_board.radio.reports.whereabouts import own_place
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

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
)
# These belong to some other report, which was refused for its own reasons.
_OTHER_TALK = (Tag.PAR, Tag.CAN, Tag.MAYDAY, Tag.QUERY, Tag.COPY, Tag.OUT, Tag.WITHDRAW, Tag.NO_ANSWER)
_BEFORE_A_TASK = (Tag.UNIT, Tag.PEOPLE, Tag.FILLER, Tag.WE, Tag.NEED, Tag.YOU, Tag.TO, Tag.AND)


def read(said: Statement, found: list[Proposal]) -> Iterator[Proposal]:
    # A long line has more in it than the benchmark that it offers.
    beside = ("entry", "safety_message", *(["benchmark"] if len(said.clauses) > 2 else []))
    if not said.unit or said.has(*_OTHER_TALK) or any(each.sure or each.kind not in beside for each in found):
        return
    if (task := _task(said)) and len(task) <= _LONGEST_TASK:
        yield propose("assign", sure=False, unit=said.unit, task=task, place=said.value(Tag.PLACE))
    elif said.crew.inside and not said.ordered and _tells_of_the_scene(said):
        words = said.words([token for token in said.tokens if token.tag != Tag.UNIT])
        yield propose("can", sure=False, unit=said.unit, place=own_place(said), conditions=words)


def _task(said: Statement) -> str | None:
    """The words from an order's verb on."""
    verb = next((token for token in said.tokens if token.tag not in _BEFORE_A_TASK), None)
    if verb is None or verb.after is None or not _is_a_bare_verb(verb):
        return None
    lead = said.tokens[: said.tokens.index(verb)]
    told = said.ordered or any(token.tag == Tag.YOU or token.text.startswith("go ahead") for token in lead)
    # With nobody calling, "E54, force the door" is still an order, but a crew inside gives those too.
    opens = not said.crew.inside and not said.call.unit and verb.previous.tag == Tag.EDGE
    return said.line[verb.start :].strip(" .!") if told or (opens and _has_an_object(verb)) else None


def _is_a_bare_verb(word: Token) -> bool:
    if word.tag in (Tag.SEND, Tag.ORDER, Tag.REQUEST) or word.text.startswith("check"):
        return word.next.text not in ("me", "us") and not word.text.endswith((" me", " us"))
    return word.tag == Tag.WORD and not word.after_the and not word.text.endswith(("ing", "ed", "s"))


def _has_an_object(verb: Token) -> bool:
    return verb.tag != Tag.WORD or verb.next.after_the or verb.next.text in ("a", "an", "up", "that", "some")


def _tells_of_the_scene(said: Statement) -> bool:
    told = [token for token in said.tokens if token.mood != "asked"]
    scenery = any(token.tag in _SCENERY or token.classes & {"work", "indoors"} for token in told)
    return scenery and len(told) >= _SHORTEST_REPORT
