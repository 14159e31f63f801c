"""Whether a benchmark's words mean the benchmark. They do when each other word of the clause has a part.

Knowing a word is not enough: "extinguisher" is harmless, but has no part in "found the fire extinguisher".
"""

from itertools import dropwhile, takewhile

from command_board.radio.tags import OF_THE_CREW, SEARCHES, Tag
from command_board.radio.tokens import EDGE, Token

WHERE = (Tag.ROOM, Tag.AT, Tag.IN, Tag.OUT, Tag.BUILDING, Tag.INSIDE, Tag.OPERATING)
SEEN = (Tag.FIRE, Tag.SMOKE, Tag.CONDITION, Tag.OCCUPANCY, Tag.STORY, Tag.CONSTRUCTION)
RESULTS = (Tag.NEGATIVE, Tag.DONE, Tag.CLEAR, Tag.ALL_CLEAR, Tag.NOTHING_FOUND)
NEWS = (*SEARCHES, *RESULTS, Tag.BENCHMARK, Tag.STATUS, Tag.PAR)
MAY_LEAD = (*OF_THE_CREW, *WHERE, *SEEN, *NEWS, Tag.WAS, Tag.DISPATCH, Tag.BUT, Tag.DECLARE)
LEADS_IN = ("marking", "placing", "placed", "place", "main", "heavy", "confirmed", "confirming")
# "Getting water on the fire" reports that benchmark. "Getting it under control" does not yet.
FLOWING = ("putting", "flowing", "getting", "applying")
# Anything can be knocked down or under control.
OF_ANYTHING = ("fire_knocked_down", "under_control")
NOT_THE_FIRE = (Tag.SMOKE, Tag.CONDITION, Tag.STATUS, Tag.PEOPLE, Tag.DISPATCH)
# These benchmarks have no place, so "at the meter" and "off the hydrant" only tell how.
SERVICES = {"water_supply": ("hydrant", "plug"), "utilities": ("gas", "electric", "power")}
AGENTS = (Tag.UNIT, Tag.COMMAND, Tag.APPARATUS)
COMES_NEXT = ("overhaul", "salvage", "extension")
LINKS = (Tag.AT, Tag.IN, Tag.OF, Tag.FROM, Tag.FOR, Tag.WITH, Tag.VIA, Tag.TO)
AREAS = (Tag.PLACE, Tag.ROOM, Tag.BUILDING, Tag.INSIDE)
THE_WHOLE = ("house", "dwelling", "residence", "home", "entire", "whole", "all", "throughout", "oclock")
BEGINS_A_REPORT = (
    *(tag for tag in NEWS if tag not in RESULTS),
    *(Tag.AND, Tag.UNIT, Tag.WE, Tag.COMMAND, Tag.NOT, Tag.NEED),
    *(Tag.REQUEST, Tag.WILL, Tag.SOON, Tag.STILL, Tag.MODE, Tag.ANYONE),
    *(Tag.MOVING, Tag.LEAVING, Tag.ENTER, Tag.OUT, Tag.ACTION),
    *(Tag.NOTHING_SHOWING, Tag.SMOKE, Tag.CONDITION, Tag.EVERYONE),
)


def is_understood(name: str, run: list[Token], *, placed: bool) -> bool:
    """`run` is the benchmark's own words. It is `placed` when it will hold for one place only."""
    rest = list(takewhile(lambda token: not _begins_a_report(token), run[-1].trailing()))
    return (
        _is_led_in(run)
        and _has_its_subject(name, run[0], placed=placed)
        and not _names_another_thing(run)
        and not _is_an_idiom(run[-1])
        and _only_qualifies(name, rest, placed=placed)
    )


def _is_led_in(run: list[Token]) -> bool:
    verbs = (*LEADS_IN, *FLOWING) if run[0].value == "water_on_fire" else LEADS_IN
    lead = takewhile(lambda token: token.tag != Tag.AND, run[0].leading())
    return all(token.tag in MAY_LEAD or token.text in verbs for token in lead)


def _has_its_subject(name: str, first: Token, *, placed: bool) -> bool:
    """Not "the smoke is under control", nor "it was", nor a seat of the fire that is nowhere."""
    if name == "under_control" and first.previous.tag == Tag.WAS:
        return False
    if first.text.startswith("seat") and first.text.endswith("fire"):
        return placed
    subject = next(
        (each for each in first.leading() if each.tag not in (Tag.BE, Tag.WAS, Tag.FILLER, Tag.ALL)), EDGE
    )
    return name not in OF_ANYTHING or "fire" in first.text or subject.tag not in NOT_THE_FIRE


def _names_another_thing(run: list[Token]) -> bool:
    """The primary hydrant and the secondary stairs are no searches."""
    if any(token.tag == Tag.TASK and token.value != "search" for token in run):
        return True
    if run[0].tag == Tag.BENCHMARK and run[0].value == "water_supply" and run[0].previous.tag in SEARCHES:
        return True
    adjective = run[0].tag in SEARCHES and "search" not in run[0].text and run[0].next.tag == Tag.ROOM
    return adjective and run[-1].tag not in (Tag.NEGATIVE, Tag.NOTHING_FOUND)


def _is_an_idiom(last: Token) -> bool:
    """ "Fire out the windows", "fire is out back" and "clear to enter" are not good news."""
    after = last.next
    if last.text.endswith("knocked"):
        return after.tag == Tag.OUT and after.next.tag != Tag.EDGE
    if last.text.endswith("out"):
        where = after.tag == Tag.IN or (after.tag == Tag.AT and after.next.value.startswith("floor "))
        venting = after.tag in (*LINKS, *AREAS, Tag.N) or after.text in ("back", "up") or after.after_the
        return (venting and not where and after.next.text != "oclock") or after.next.text == "up"
    return last.tag in (Tag.CLEAR, Tag.ALL_CLEAR) and after.tag in (Tag.TO, Tag.FOR, Tag.OF)


def _begins_a_report(token: Token) -> bool:
    at_work = token.tag in (Tag.TASK, Tag.WORD) and token.text.split()[0].endswith("ing")
    described = token.tag == Tag.WORD and token.next.tag in (Tag.SMOKE, Tag.CONDITION, Tag.FIRE)
    return (
        token.tag in BEGINS_A_REPORT
        or token.value in COMES_NEXT
        or described
        or (at_work and token.previous.tag not in LINKS)
    )


def _only_qualifies(name: str, rest: list[Token], *, placed: bool) -> bool:
    """What follows may say where, when, how or by whom. A noun with no link makes it some other thing."""
    own = SERVICES.get(name, ())
    rest = list(
        dropwhile(lambda token: _needs_no_link(token) or token.tag == Tag.BE or token.text in own, rest)
    )
    if not rest:
        return True
    link, what = rest[0], rest[0].next
    if link.tag not in LINKS:
        return False
    if what.tag in AGENTS or what.next.tag == Tag.WE or (link.tag == Tag.WITH and len(rest) == 1):
        return True
    if link.text == "by":
        return name in SERVICES and not what.after_the
    # "In the annex" is a place. "On the map" and "on the radio" only look like one.
    somewhere = placed and not (link.tag == Tag.AT and what.strange)
    return somewhere or name in SERVICES or _needs_no_link(what) or what.tag == Tag.N


def _needs_no_link(token: Token) -> bool:
    clock = token.tag == Tag.N and len(token.text) == 4
    known = token.tag in (Tag.FILLER, Tag.SIZE, Tag.STORY, *AREAS, *RESULTS)
    return known or clock or token.text in (*THE_WHOLE, "room", "result", "results")
