"""What a line only hints at, in the phrases of the profile's `hints`. It is offered, and never recorded."""

from collections.abc import Iterator
from typing import Any

from accountability.states.par import Pars
from command_board.radio.counts import head_count
from command_board.radio.loose_phrases import LoosePhrases
from command_board.radio.reports.benchmarks import places_of
from command_board.radio.reports.building import described
from command_board.radio.reports.entries import place_and_way_in
from command_board.radio.reports.orders import may_be_told
from command_board.radio.reports.posts import division_of
from command_board.radio.reports.whereabouts import own_place, place_given, task_of
from command_board.radio.rules import HINTED
from command_board.radio.statements import Proposal, Statement
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

# These tell of what has happened, so an order or a plan is no hint of one.
_REPORTS = ("benchmark", "exit", "par_answer", "hazard", "no_answer", "par_end", "report_360")
_OF_A_UNIT = (
    "status",
    "assign",
    "entry",
    "exit",
    "par_answer",
    "no_answer",
    "command",
    "command_passed",
    "organize",
)
# Where the line has given one of these about the unit, the hint adds nothing.
_COVERED_BY = {
    "assign": ("entry", "exit", "can", "benchmark"),
    "entry": ("exit",),
    "par_answer": ("exit",),
    "no_answer": ("exit", "par_answer"),
}


def read(said: Statement, hints: LoosePhrases, found: list[Proposal]) -> Iterator[Proposal]:
    """`found` is what the line has given so far."""
    found = list(found)
    for meaning, run in hints.found_in(said.tokens):
        kind, _, value = meaning.partition(".")
        if not _is_meant(said, kind, run) or (kind in _OF_A_UNIT and not said.unit):
            continue
        if (fields := _fields(said, kind, value, run)) is not None:
            news = Proposal(kind, fields | ({HINTED[kind]: value} if value else {}), sure=False)
            if not any(_covers(said, each, news) for each in found):
                found.append(news)
                yield news


def _is_meant(said: Statement, kind: str, run: list[Token]) -> bool:
    """A denial counts against it unless it is part of the phrase, as in "nobody up here"."""
    if run[0].mood == "denied" and all(token.tag not in (Tag.NOT, Tag.CANCEL) for token in run):
        return False
    if run[0].previous.tag == Tag.NOT or any(each.tag == Tag.IF for each in run[0].leading()):
        return kind == "assign" and run[0].mood != "denied"
    if kind in _REPORTS:
        unreal = run[0].mood in ("asked", "wanted", "future") or run[0].tag == Tag.ORDER
        unreal = unreal or run[0].previous.tag == Tag.YOU
        return not unreal and (kind == "no_answer" or not said.ordered)
    # These are often worded as a question: "can you", "have the rest stage".
    return run[0].mood != "asked" or kind in ("request", "par_start", "assign", "staging")


def _covers(said: Statement, given: Proposal, news: Proposal) -> bool:
    same_unit = news.kind not in _OF_A_UNIT or given.fields.get("unit") == news.fields.get("unit")
    if given.kind != news.kind:
        may_be_an_order = given.kind == "can" and may_be_told(said)
        return (
            same_unit and given.sure and given.kind in _COVERED_BY.get(news.kind, ()) and not may_be_an_order
        )
    field = HINTED[news.kind]
    if news.kind in ("size_up", "report_360"):
        return given.fields.get(field) is not None
    return same_unit and (not field or given.fields.get(field) == news.fields[field])


def _fields(said: Statement, kind: str, value: str, run: list[Token]) -> dict[str, Any] | None:
    """What the line and the board add to the hint, or None where the board rules it out."""
    unit = {"unit": said.unit}
    match kind:
        case "benchmark":
            return unit | {"place": next(iter(places_of(said, value, _spanned(said, run))), None)}
        case "assign":
            return unit | {"place": place_given(said)}
        case "hazard":
            return {"place": said.value(Tag.PLACE)}
        case "organize":
            return division_of(said)
        case "staging":
            return (
                None if said.gave("status") else {"level": 2, "place": said.words(list(run[-1].trailing()))}
            )
        case "safety_message":
            return {"text": said.words(said.tokens)}
        case "par_answer" | "par_start" | "par_end":
            return _of_the_roll(said, kind)
        case "exit" | "withdraw":
            return _of_a_crew_inside(said, kind)
        case "status" | "entry" | "size_up" | "report_360" | "no_360" | "evacuate":
            return None if said.crew.inside else _from_outside(said, kind)
    return unit if kind in _OF_A_UNIT else {}


def _count(said: Statement) -> int | None:
    return None if said.shared else head_count(said.tokens) or None


def _from_outside(said: Statement, kind: str) -> dict[str, Any] | None:
    unit = {"unit": said.unit}
    match kind:
        case "status":
            return None if said.gave("status", "entry") else unit | {"staffing": _count(said)}
        case "entry":
            place, via = place_and_way_in(said)
            return unit | {"count": _count(said), "place": place, "via": via, "task": task_of(said)}
        case "size_up":
            return None if said.ordered or said.gave("report_360") else unit | described(said)
        case "report_360":
            return None if said.ordered else unit
        case "evacuate":
            return None if said.has(Tag.CIVILIAN, Tag.SURVEY) or (said.unit and _count(said)) else {}
    return unit


def _of_a_crew_inside(said: Statement, kind: str) -> dict[str, Any] | None:
    if not said.crew.inside or said.has(Tag.CIVILIAN):
        return None
    if kind == "withdraw":
        return {"units": [said.unit]} if said.ordered or said.unit != said.call.unit else None
    left_behind = said.has(Tag.MISSING) or not all(map(_is_of_a_tool, said.all(Tag.STILL, Tag.INSIDE)))
    return None if left_behind else {"unit": said.unit, "count": _count(said) or said.crew.inside}


def _is_of_a_tool(word: Token) -> bool:
    """As in "the line's still inside"."""
    owner = next((each for each in word.leading(3) if each.tag not in (Tag.BE, Tag.STILL)), word)
    return owner.tag == Tag.MEASURE or "work" in owner.classes


def _of_the_roll(said: Statement, kind: str) -> dict[str, Any] | None:
    if kind == "par_answer":
        return _answer(said, _count(said))
    is_open = said.board[Pars].open is not None
    of_everyone = not said.unit or (said.call.from_command and not said.ordered)
    return {} if is_open == (kind == "par_end") and of_everyone else None


def _spanned(said: Statement, run: list[Token]) -> list[Token]:
    return [token for token in said.tokens if run[0].start <= token.start <= run[-1].start]


def _answer(said: Statement, count: int | None) -> dict[str, Any] | None:
    roll = said.board[Pars].open
    if roll is None or said.unit not in roll.rows or said.has(Tag.CIVILIAN):
        return None
    numbers = [int(each.value) for each in said.all(Tag.N) if each.next.tag not in (Tag.MEASURE, Tag.TIME)]
    if not numbers and said.has(Tag.MISSING, Tag.BUT, Tag.DOUBT, Tag.NOT):
        return None
    count = count or next(iter(numbers), said.crew.expected)
    return {"unit": said.unit, "count": count, "place": own_place(said)} if count else None
