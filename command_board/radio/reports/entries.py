"""An entry. A doubt about it is settled towards more people inside."""

from collections.abc import Iterator

from accountability.crews.places import is_interior
from accountability.crews.state import STANDBY_TASKS
from command_board.radio.counts import head_count, head_counts
from command_board.radio.reports.orders import may_be_told
from command_board.radio.reports.whereabouts import is_side, is_within, task_of
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import THINGS, Tag
from command_board.radio.tokens import Token

_BEFORE_BEING_ON = (Tag.UNIT, Tag.WE, Tag.BE, Tag.OPERATING, Tag.EDGE)
_GOING_OR_WORKING = (
    Tag.ENTER,
    Tag.IN,
    Tag.INSIDE,
    Tag.OPERATING,
    Tag.MOVING,
    Tag.SECOND_TEAM,
    Tag.ACTION,
    Tag.TASK,
)


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.gave("no_answer", "split", "attach"):
        return
    going = _going_in(said)
    if going is None or going.mood in ("denied", "asked", "wanted", "ordered") or said.ordered:
        return
    left = next((each.fields["count"] for each in said.read if each.kind == "exit" and each.sure), None)
    if left is not None and (
        going.tag != Tag.ENTER or going.start < said.all(Tag.OUT, Tag.WITHDRAW)[0].start
    ):
        return
    onward = [
        token
        for token in said.tokens
        if token.start >= going.previous.previous.start and token.clause >= going.clause
    ]
    count = head_count(each for each in onward if each.start > going.start) or head_count(said.tokens) or left
    restated = [each.next for each in said.all(Tag.DOUBT) if each.value == "correction"]
    count = max(
        [count or 0, *(int(each.value) for each in restated if each.tag == Tag.N and len(each.text) == 1)]
    )
    if said.shared and not said.has(Tag.EACH):
        count = None
    place, via = place_and_way_in(said)
    yield propose(
        "entry",
        sure=going.mood != "future" or _is_announced(said, going),
        unit=said.unit,
        count=count or None,
        place=place,
        via=via,
        task=_task(said),
        exception=said.value(Tag.EXCEPTION),
        separate=said.has(Tag.SECOND_TEAM) or None,
    )


def _task(said: Statement) -> str | None:
    task = task_of(said, "future")
    if task == "two_out":
        # "2 in, 2 out" leaves the two-out outside.
        return None
    return task or ("fire_attack" if said.said(Tag.ACTION) and said.has(Tag.FIRE) else None)


def _is_announced(said: Statement, going: Token) -> bool:
    """ "Will be entering" is said at the door, unless it waits on something."""
    now = going.previous.tag == Tag.BE and going.previous.previous.text == "will"
    return now and not said.has(Tag.IF, Tag.SOON, Tag.TIME)


def _going_in(said: Statement) -> Token | None:
    for token in said.tokens:
        if _is_of_the_crew(token) and (token.tag == Tag.ENTER or _says_it_is_in(said, token)):
            return token
    return _deployed(said) or _at_work_inside(said)


def _deployed(said: Statement) -> Token | None:
    """A RIC that is deployed has gone in, unless it is to a side, or it deployed a ladder."""
    word = next((each.next for each in said.all(Tag.TASK) if each.value == "ric"), None)
    if word is None or word.text not in ("deployed", "deploying") or any(map(is_side, said.all(Tag.PLACE))):
        return None
    return word if word.next.tag in (Tag.EDGE, Tag.WITH, Tag.N, Tag.TO, Tag.AT, Tag.PLACE, Tag.FOR) else None


def _at_work_inside(said: Statement) -> Token | None:
    """A crew that gives its number and a floor is in there, unless it is only being sent."""
    if said.crew.inside or head_count(said.tokens) is None or said.said("UNIT TO") or may_be_told(said):
        return None
    if said.has(
        Tag.SEND, Tag.PAR, Tag.OUT, Tag.LEAVING, Tag.STORY, Tag.SURVEY, Tag.SHOWING, Tag.ACCOUNTED
    ) or said.gave("status", "size_up"):
        return None
    roof = (each for each in said.all(Tag.PLACE) if each.value == "roof" and each.asserted)
    if on_it := next((each for each in roof if _has_the_crew_on_it(each)), None):
        return on_it
    if task_of(said) in (*STANDBY_TASKS, "ladders", "ventilation", "exposure_protection"):
        return None
    places = (each for each in said.all(Tag.PLACE) if each.previous.tag != Tag.FROM)
    through = said.said("(ACTION|MOVING) _{0,6} VIA|(IN|VIA) PLACE? OPENING|TO BUILDING")
    return (
        through[0]
        if through
        else next((each for each in places if _is_indoors(each) and each.asserted), None)
    )


def _has_the_crew_on_it(place: Token) -> bool:
    """Not "fire on the roof", or "I need you on the roof"."""
    word = place.previous
    return word.text.endswith("on") and word.previous.tag in _BEFORE_BEING_ON


def _is_indoors(place: Token) -> bool:
    return is_interior(place.value) or place.hazardous


def _is_of_the_crew(token: Token) -> bool:
    """Not "fire in the attic", "one victim inside" or "forced entry"."""
    if token.tag not in _GOING_OR_WORKING:
        return False
    owner = next(
        (each for each in token.leading(6) if each.tag not in (Tag.BE, Tag.FILLER, Tag.ALL, Tag.HAVE)), None
    )
    if token.tag == Tag.ENTER:
        if [each.text for each in token.leading(3)] == ["still", "is", "it"]:
            return False
        return owner is None or not (
            owner.tag in (Tag.CIVILIAN, Tag.FIRE, Tag.SMOKE) or owner.text.startswith("forc")
        )
    if owner and token.tag == Tag.INSIDE and owner.value == "investigating":
        return True
    return owner is None or owner.tag in (Tag.UNIT, Tag.WE, Tag.N, Tag.PEOPLE, Tag.AND, Tag.STATUS, Tag.SAYS)


def _says_it_is_in(said: Statement, token: Token) -> bool:
    if token.tag == Tag.SECOND_TEAM:
        return True
    if said.has(Tag.PAR, Tag.STILL, Tag.SURVEY) or said.gave("report_360"):
        return False
    counted = head_count(said.tokens) is not None
    if said.crew.inside and (
        not counted
        or token.tag not in (Tag.IN, Tag.INSIDE)
        or said.has(Tag.CONDITION, Tag.SMOKE, Tag.NEED, Tag.OUT)
    ):
        return False
    within = any(
        each.tag == Tag.ROOM or (each.tag == Tag.PLACE and is_within(each)) for each in token.trailing(3)
    )
    if token.tag == Tag.IN:
        if token.next.tag == Tag.PLACE and is_side(token.next):
            return token.next.text not in ("front", "rear") or token.next.next.tag == Tag.OPENING
        return (
            within
            or token.next.tag in (Tag.EDGE, Tag.WITH, Tag.VIA, Tag.FOR, Tag.TASK, Tag.PRIMARY, Tag.SIZE)
            or bool(head_counts([token.next]))
            or _says_what_for(token, counted=counted)
        )
    if token.tag in (Tag.ACTION, Tag.TASK):
        return within and counted and token.text.endswith("ing")
    return token.tag == Tag.INSIDE or (within and counted)


def _says_what_for(word: Token, *, counted: bool) -> bool:
    """As in "in investigating" and "in to check with 2". "In position with 2" is at the door."""
    after = word.next
    if word.previous.tag not in (Tag.UNIT, Tag.BE, Tag.WE, Tag.STATUS):
        return False
    if after.tag == Tag.TO:
        return after.next.tag not in (Tag.STATUS, Tag.YARD, Tag.COMMAND, Tag.EDGE) and not is_side(after.next)
    numbered = after.text[:1].isdigit() and after.next.tag not in THINGS
    return after.text == "investigating" or (counted and (numbered or after.tag == Tag.OCCUPANCY))


def place_and_way_in(said: Statement) -> tuple[str | None, str | None]:
    places = [each for each in said.all(Tag.PLACE) if each.mood not in ("wanted", "denied")]
    ways = [each for each in places if is_side(each) or each.previous.tag in (Tag.VIA, Tag.FROM)]
    ends = [each for each in places if each not in ways]
    place = next((each for each in ends if each.previous.tag == Tag.TO), next(iter(ends), None))
    if place is None and any(each.text.startswith("basement") for each in said.all(Tag.WALKOUT)):
        return "basement", ways[0].value if ways else None
    room = said.first(Tag.ROOM)
    return place.value if place else room.text if room else None, ways[0].value if ways else None
