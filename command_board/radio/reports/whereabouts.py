"""Where a crew is, and what it is doing, as several kinds of report give them."""

from accountability.crews.places import is_exposure, is_interior
from command_board.radio.statements import Statement
from command_board.radio.tags import SEARCHES, Tag
from command_board.radio.tokens import Token


def is_side(place: Token) -> bool:
    return place.value.startswith("side ")


def is_within(place: Token) -> bool:
    return (
        is_interior(place.value) or is_exposure(place.value) or place.value == "hot zone" or place.hazardous
    )


def is_an_opening(place: Token) -> bool:
    """ "The second floor window" and "the kitchen door" are reached from outside."""
    return place.next.tag == Tag.OPENING and not is_side(place)


def own_place(said: Statement) -> str | None:
    """Where the crew says it is, which is not where it sees fire or wants a ladder."""
    places = [each for each in said.all(Tag.PLACE) if each.asserted and not _is_elsewhere(each)]
    if said.crew.inside:
        places = [each for each in places if not is_side(each)]
    moved_to = [each for each in places if each.previous.tag == Tag.TO]
    return next((each.value for each in (*moved_to, *places)), None)


def place_given(said: Statement) -> str | None:
    """Where an order sends a crew. A side may be only the way there."""
    places = sorted(said.all(Tag.PLACE), key=is_side)
    return next((each.value for each in places if each.mood != "denied"), None)


def _is_elsewhere(place: Token) -> bool:
    before = place.previous
    if (
        before.tag in (Tag.FROM, Tag.OF, Tag.VIA)
        or place.next.tag == Tag.HAZARD
        or before.text in ("above", "below", "under")
    ):
        return True
    for token in place.leading(5):
        if token.tag in (Tag.OPERATING, Tag.MOVING, Tag.PAR, Tag.BE):
            break
        if token.tag in (Tag.FIRE, Tag.SHOWING, Tag.HAZARD) or (
            token.tag in (Tag.SMOKE, Tag.CONDITION) and before.tag == Tag.TO
        ):
            return before.tag in (Tag.IN, Tag.AT, Tag.TO, Tag.SHOWING, Tag.HAZARD)
    return False


def task_of(said: Statement, *moods: str) -> str | None:
    """The first task that is asserted, or in one of these moods."""
    for token in said.tokens:
        if not token.asserted and token.mood not in moods:
            continue
        if (
            token.tag == Tag.TASK
            and token.next.tag != Tag.OCCUPANCY
            and (token.text, token.next.text) not in (("hydrant", "is"), ("plug", "is"))
            and not (token.previous.text == "at" and said.gave("status"))
        ):
            return token.value
        if token.tag in SEARCHES:
            return "search"
        if token.tag == Tag.OUT and token.previous.text == "2" and not said.crew.inside:
            return "two_out"
        if token.tag == Tag.MODE and token.value == "investigating":
            return "investigation"
    return None
