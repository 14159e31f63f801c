"""An exit. It lowers the number inside, so every word around it must be one that is known to be harmless."""

from collections.abc import Iterator

from accountability.crews.places import is_interior
from accountability.states.par import Pars
from command_board.radio.counts import head_count, head_counts
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import OF_THE_CREW, SEARCHES, Tag
from command_board.radio.tokens import Token
from resources.units.call_signs import type_by_prefix
from resources.units.rules import ON_THE_WAY, Units

RESULTS = (*SEARCHES, Tag.NEGATIVE, Tag.DONE, Tag.BENCHMARK)
MAY_LEAD = (*OF_THE_CREW, *RESULTS, Tag.PAR, Tag.AND, Tag.BUT, Tag.ACCOUNTED, Tag.ANYONE)
WITH_WHOM = (Tag.WITH, Tag.N, Tag.PAR, Tag.ALL, Tag.PEOPLE, Tag.ACCOUNTED, Tag.UNIT, Tag.WE, Tag.HAVE)
MAY_FOLLOW = (
    *WITH_WHOM,
    Tag.EDGE,
    Tag.FILLER,
    Tag.AND,
    Tag.STATUS,
    Tag.YARD,
    Tag.VIA,
    Tag.BUILDING,
    Tag.WALKOUT,
)
USUAL_CREW = 6
_NOT_A_CREW = (Tag.SMOKE, Tag.CONDITION, Tag.OPENING, Tag.MEASURE)
# "2 inside, 2 outside" and "has 1 outside" say where people are. Nobody has come out.
_SOME = "N PEOPLE? BE? OPERATING?"
_WHERE_THEY_ARE = (
    f"{_SOME} (IN|INSIDE|AT) _{{0,4}} {_SOME} OUT|{_SOME} outside _{{0,4}} {_SOME} (IN|INSIDE)"
    f"|(HAVE|OPERATING) WITH? {_SOME} outside"
)


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.gave("no_answer", "split") or _is_sent_out(said):
        return
    if said.said(_WHERE_THEY_ARE) and not said.has(Tag.STILL):
        return
    out = next(
        (token for token in said.all(Tag.OUT) if _of_the_crew(token) and _of_the_building(token)), None
    )
    out = out or _backed_out(said)
    if out is None:
        yield from _perhaps(said)
        return
    if _is_two_out(said, out) or out.mood == "denied" or (said.ordered and not said.has(Tag.COPY, Tag.YOU)):
        return
    asked = said.has(Tag.PAR) or said.board[Pars].open
    if asked and not said.crew.inside and (out.text == "outside" or out.next.tag == Tag.PLACE):
        return
    counts = [
        each
        for each in head_counts(_until_reentry(said, out))
        if each.next.tag not in (Tag.IN, Tag.INSIDE, Tag.ENTER)
    ]
    counts = [each for each in counts if each.certain] or counts
    if counts:
        yield propose(
            "exit", sure=_is_sure(said, out, counts), word=out, unit=said.unit, count=int(counts[0].value)
        )
    elif said.crew.inside and not said.has(Tag.MISSING):
        yield propose("exit", sure=False, unit=said.unit, count=said.crew.inside)


def _is_sent_out(said: Statement) -> bool:
    return said.gave("withdraw") and not said.has(Tag.N)


def _is_two_out(said: Statement, out: Token) -> bool:
    """The standby crew, as in "E131 has the two-out"."""
    number = out.previous
    if number.text != "2" or out.text != "out" or number.previous.tag in (Tag.OF, Tag.WITH):
        return False
    return (
        not said.crew.inside or number.after_the or said.line[number.end : out.start] == "-" or said.ordered
    )


def _backed_out(said: Statement) -> Token | None:
    """ "Back out with 3" is a report, where "back out" alone is an order."""
    run = said.said("BE FILLER? WITHDRAW")
    return run[-1] if run and run[-1].text.startswith("back out") else None


def _of_the_crew(out: Token) -> bool:
    if out.previous.tag == Tag.EDGE and out.before and out.before.tag in (Tag.CIVILIAN, Tag.FIRE):
        return False
    for token in out.leading():
        if token.tag == Tag.AND and token.previous.tag == Tag.PLACE:
            return not any(
                each.tag in (Tag.CIVILIAN, Tag.FIRE, Tag.FOUND, Tag.WORD) for each in token.leading()
            )
        if token.tag == Tag.UNIT or (token.tag == Tag.AND and token.next.tag == Tag.WE):
            return all(each.tag != Tag.WORD for each in token.leading(2))
        if token.tag not in MAY_LEAD:
            return False
    return True


def _of_the_building(out: Token) -> bool:
    """Not out of air, out of the basement, out on the roof or out five minutes."""
    after = out.next
    if after.tag == Tag.OF:
        return after.next.tag == Tag.BUILDING or after.next.value == "house"
    if after.tag == Tag.FROM:
        return after.next.tag == Tag.UNIT
    if after.tag in (Tag.AT, Tag.IN, Tag.TO, Tag.FOR):
        after = after.next
        if after.tag not in (Tag.PLACE, Tag.YARD, Tag.STATUS):
            return False
    if after.tag == Tag.PLACE:
        return after.value.startswith("side ")
    return after.tag in MAY_FOLLOW and not (after.tag == Tag.N and after.next.tag in (Tag.TIME, Tag.MEASURE))


def _until_reentry(said: Statement, out: Token) -> list[Token]:
    entering = [token.start for token in said.all(Tag.ENTER)]
    start = max((each for each in entering if each < out.start), default=None)
    end = min((each for each in entering if each > out.start), default=len(said.line))
    return [each for each in said.tokens if each.start < end and (start is None or each.start > out.start)]


def _is_sure(said: Statement, out: Token, counts: list[Token]) -> bool:
    count = int(counts[0].value)
    if (
        said.ordered
        or not out.certain
        or not counts[0].certain
        or any(int(each.value) != count for each in counts)
    ):
        return False
    if (
        _is_second_hand(said)
        or (said.shared and not said.has(Tag.EACH))
        or _may_count_others(said, out, counts[0])
    ):
        return False
    # In a tall building, "T2 out 12" is a floor.
    if count > max(said.crew.inside, USUAL_CREW) and counts[0].previous.tag == Tag.OUT:
        return False
    # "E12 exit 3" is shorthand, and "E12, exit with 3" may be an order.
    if out.text == "exit" and (
        out.previous.tag == Tag.EDGE or (out.next.tag != Tag.N and out.next.text not in ("x", "w"))
    ):
        return False
    # "Is 3 out" is minutes away, and "got 2 out" may be a rescue.
    unit = said.board[Units].named.get(said.unit or "")
    bare = out.previous.tag == Tag.N and out.text == "out"
    if bare and ((unit and unit.status in ON_THE_WAY) or out.previous.previous.text == "got"):
        return False
    if bare and out.previous.previous.tag == Tag.BE and not said.crew.inside:
        return False
    if any(
        token.tag == Tag.PLACE and (is_interior(token.value) or token.value == "roof")
        for token in out.trailing(5)
    ):
        return False
    spoken_two_out = out.previous.text == "2" and out.previous.spelled and out.text == "out"
    return not spoken_two_out or said.has(Tag.STILL, Tag.IN, Tag.INSIDE)


def _is_second_hand(said: Statement) -> bool:
    """A chief or a supervisor may speak for a crew. Another company may have seen the wrong helmets."""
    sender = said.call.unit
    if sender in (None, said.unit) or said.call.from_command:
        return False
    return type_by_prefix(sender or "", said.board.profile) != "chief"


def _may_count_others(said: Statement, out: Token, count: Token) -> bool:
    """As in "rescued 2 people, out the front door"."""
    if count.previous.tag in (Tag.WITH, Tag.PAR):
        return False
    strange = any(token.tag in (Tag.WORD, Tag.FOUND) for token in count.leading(3))
    return strange or (count.start < out.start and said.has(Tag.CIVILIAN, Tag.FOUND))


def _perhaps(said: Statement) -> Iterator[Proposal]:
    """On the way out is not out. The exit is offered, for when they are."""
    hint = next((token for token in said.all(Tag.LEAVING, Tag.OUT) if token.mood != "denied"), None)
    if hint is None or not said.crew.inside or said.ordered or hint.next.tag == Tag.OF:
        return
    of_a_thing = any(each.tag in _NOT_A_CREW or "work" in each.classes for each in hint.leading(3))
    if hint.tag == Tag.LEAVING or not (of_a_thing or said.has(Tag.CIVILIAN, Tag.FIRE)):
        yield propose("exit", sure=False, unit=said.unit, count=head_count(said.tokens) or said.crew.inside)
