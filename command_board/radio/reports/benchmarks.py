"""Benchmarks. Like an exit, one is taken only from words that are known to be a plain report."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from accountability.evacuation.rules import Evacuation
from command_board.incident.reports.other_calls import scene_type
from command_board.radio.reports.benchmark_clause import SERVICES, THE_WHOLE, is_understood
from command_board.radio.reports.whereabouts import is_side
from command_board.radio.statements import MOST_OF_A_KIND, Proposal, Statement, propose
from command_board.radio.tags import SEARCHES, Tag
from command_board.radio.tokens import Token

RESULT = "(NEGATIVE|CLEAR|ALL_CLEAR|NOTHING_FOUND|DONE)"
BETWEEN = (
    "(BE|WAS|HAVE|FILLER|ALL|AT|IN|OF|FOR|PLACE|ROOM|AND|BUILDING|OCCUPANCY|PRIMARY|SECONDARY|TASK|INSIDE)"
)
SEARCH = "(PRIMARY|SECONDARY)"
FINISHED_SEARCH = (
    f"{SEARCH} {BETWEEN}{{0,8}} {RESULT}|{RESULT} (AT PLACE?|WITH|FILLER|WE)? {SEARCH} (AND {SEARCH})?"
)
# Any words may lie between a search and its result, but then it is only offered.
_LOOSE_SEARCH = (
    f"({SEARCH}|search|searches|searched) ((?!NOT|SOON|WILL|NEED|BENCHMARK|{RESULT})_){{0,12}}"
    f" ({RESULT}|nothing|empty)"
)
_NOBODY_THERE = f"(PLACE|ROOM) BE CLEAR(?!OF|TO|FOR)|nothing (AT|IN) {SEARCH}"
_AN_ALL_CLEAR = "(UNIT|WE|COMMAND)* HAVE ALL_CLEAR ((AT|IN|FOR|OF)? (PLACE|ROOM) AND?)*"
# A place beyond one of these belongs to it.
OTHER_NEWS = (
    *SEARCHES,
    Tag.BENCHMARK,
    Tag.MOVING,
    Tag.TO,
    Tag.NEED,
    Tag.TASK,
    Tag.ACTION,
    Tag.WILL,
    Tag.SOON,
    Tag.SMOKE,
    Tag.FIRE,
)
# This is bad news, so it needs no more proof than a size-up does.
BAD_NEWS = "working_incident"
# Said to dispatch, these ask that a benchmark be written down.
_MARKS = ("place", "put", "mark", "show", "give", "make", "log")


def read(said: Statement) -> Iterator[Proposal]:
    if said.gave("no_answer"):
        return
    for token in said.all(Tag.BENCHMARK)[:MOST_OF_A_KIND]:
        if token.value == BAD_NEWS:
            at_work = "working the" in (said.words([token]) or "").lower()
            if (token.asserted or token.mood in ("wanted", "ordered")) and not at_work:
                yield propose("benchmark", name=token.value, unit=None if said.ordered else said.unit)
        elif token.mood == "ordered" and any(each.text in _MARKS for each in token.leading(6)):
            yield from _reached(said, _name(said, token), [token], sure=False)
        elif token.mood not in ("denied", "wanted", "ordered"):
            yield from _reached(said, _name(said, token), [token], sure=True)
    for run in said.find("FIRE ((AT|IN) (PLACE|ROOM) BE?|BE) FILLER? (OUT|FOUND)"):
        yield from _reached(said, "fire_out" if run[-1].tag == Tag.OUT else "fire_located", run, sure=True)
    yield from _finished_searches(said)
    yield from _all_clears(said)
    yield from _implied(said)


def _implied(said: Statement) -> Iterator[Proposal]:
    for run in said.find(_NOBODY_THERE) if said.crew.inside and not said.ordered else ():
        if run[0].mood == "" and (run[0].text == "nothing" or not said.has(*SEARCHES)):
            name = "secondary_negative" if said.has(Tag.SECONDARY) else "primary_negative"
            yield from _reached(said, name, run, sure=False)


def _finished_searches(said: Statement) -> Iterator[Proposal]:
    somebody = said.has(Tag.FOUND, Tag.CIVILIAN, Tag.TRAPPED, Tag.MISSING)
    plain = list(said.find(FINISHED_SEARCH))
    taken = {token for run in plain for token in run}
    loose = [run for run in said.find(_LOOSE_SEARCH) if taken.isdisjoint(run) and run[-1].asserted]
    for run in (*plain, *loose):
        unnamed = [] if said.has(*SEARCHES) else [token for token in run if token.value == "search"]
        for search in [token for token in run if token.tag in SEARCHES] or unnamed:
            reported = run[0].previous.tag in (Tag.HAVE, Tag.FILLER)
            told_to = run[0].text in ("complete", "clear") and not reported
            if search.mood not in ("denied", "wanted", "ordered") and not told_to:
                name = "secondary_negative" if search.tag == Tag.SECONDARY else "primary_negative"
                yield from _reached(said, name, run, sure=not somebody and run in plain)


def _all_clears(said: Statement) -> Iterator[Proposal]:
    """Much of the country calls a finished primary search an all clear."""
    if said.has(*SEARCHES, Tag.MAYDAY, Tag.SURVEY) or any(each.kind == "all_clear" for each in said.read):
        return
    for run in said.find("ALL_CLEAR|(nobody|NOTHING_FOUND)(?=FILLER* (here|IN|AT|PLACE|ROOM|$))"):
        word = run[0]
        searched = (
            word.tag == Tag.ALL_CLEAR or said.said("searched") or (said.crew.inside and not said.has(Tag.PAR))
        )
        if searched and (word.text == "nobody" or word.mood not in ("denied", "wanted", "ordered")):
            placed = bool(places_of(said, "primary_negative", run))
            sure = placed and said.fits(word, _AN_ALL_CLEAR) and not said.has(Tag.CIVILIAN, Tag.FOUND)
            yield from _reached(
                said, "primary_negative", run, sure=sure and not said.board[Evacuation].ordered_at
            )


def _name(said: Statement, benchmark: Token) -> str:
    """A brush fire is contained long before it is under control. At a building they are one."""
    scene = scene_type(said.board)
    apart = scene is not None and "contained" in scene.benchmarks
    return "contained" if apart and benchmark.text.endswith("contained") else benchmark.value


def _reached(said: Statement, name: str, run: list[Token], *, sure: bool) -> Iterator[Proposal]:
    sure = sure and not said.ordered and all(token.certain for token in run)
    places: Sequence[str | None] = places_of(said, name, run)
    sure = sure and is_understood(name, run, placed=bool(places))
    # With no place, a benchmark covers the whole incident. "But not upstairs" contradicts that.
    if not places and said.has(Tag.BUT, Tag.STILL) and name.endswith(("negative", "control", "out")):
        sure = False
    # Nor may a floor given by its number alone, as in "primary negative 15", pass for the whole.
    if not places and any(map(_may_be_a_floor, run[-1].trailing(2))):
        sure = False
    for place in places or [None]:
        yield propose("benchmark", sure=sure, name=name, unit=said.unit, place=place)


def _may_be_a_floor(token: Token) -> bool:
    return (
        token.tag == Tag.N
        and int(token.value) < 200
        and token.previous.tag not in (Tag.WITH, Tag.PAR, Tag.OUT)
    )


def places_of(said: Statement, name: str, run: list[Token]) -> list[str]:
    """The places in its own words, else just after, else just before, else elsewhere in the statement."""
    if name in SERVICES:
        return []
    after, before = _own(run[-1].trailing()), _own(run[0].leading())
    for tokens in (run, after, before):
        if places := [
            each.value if each.tag == Tag.PLACE else each.text for each in tokens if _is_area(each)
        ]:
            return places
    if unnamed := _unnamed_place(said, after):
        return [unnamed]
    unclaimed = (
        place
        for place in said.all(Tag.PLACE)
        if _is_area(place) and place.asserted and all(each.tag not in OTHER_NEWS for each in place.leading())
    )
    return (
        [first.value, *(each.value for each in _listed_with(first))]
        if (first := next(unclaimed, None))
        else list(filter(None, [said.call.place]))
    )


def _listed_with(place: Token) -> list[Token]:
    return [
        each
        for each in takewhile(lambda each: each.tag in (Tag.AND, Tag.PLACE), place.trailing())
        if _is_area(each)
    ]


def _unnamed_place(said: Statement, after: list[Token]) -> str | None:
    """A place that the board has no name for must not pass for the whole incident."""
    if len(after) < 2 or after[0].tag not in (Tag.IN, Tag.AT, Tag.OF) or after[1].text in THE_WHOLE:
        return None
    # "In the annex" is a place, and "on hold" is not.
    named = (
        after[1].tag in (Tag.OCCUPANCY, Tag.FILLER, Tag.PLACE, Tag.MEASURE) and "here" not in after[1].text
    )
    return (
        said.words(after[1:])
        if named or (after[1].tag == Tag.WORD and (after[1].harmless or after[1].after_the))
        else None
    )


def _is_area(token: Token) -> bool:
    return (token.tag == Tag.PLACE and not is_side(token)) or (
        token.tag == Tag.ROOM and token.previous.tag != Tag.PLACE
    )


def _own(tokens: Iterator[Token]) -> list[Token]:
    return list(takewhile(lambda token: token.tag not in OTHER_NEWS, tokens))
