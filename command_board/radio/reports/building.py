"""The size-up and the 360."""

from collections.abc import Iterator
from typing import Any

from command_board.radio.reports.whereabouts import is_side
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

BASEMENT_STATES = {
    Tag.FIRE: "fire",
    Tag.INVOLVED: "fire",
    Tag.SMOKE: "smoke",
    Tag.UNKNOWN: "unknown",
    Tag.CLEAR: "clear",
    Tag.ALL_CLEAR: "clear",
    Tag.NOTHING_SHOWING: "clear",
}
# Smoke or an occupancy in a report of work is no size-up.
_AT_WORK = (Tag.PRIMARY, Tag.SECONDARY, Tag.ACTION, Tag.NEGATIVE)
_SIGHTS = (Tag.FIRE, Tag.SMOKE, Tag.INVOLVED, Tag.NOTHING_SHOWING)
_INDOORS = (Tag.PLACE, Tag.ROOM, Tag.INSIDE, Tag.BUILDING, Tag.OCCUPANCY)
_IN_TRAFFIC = ("traffic", "rigs", "ditch", "mud", "snow", "hose", "supply line")
_LEADS_TO_THE_BASEMENT = (Tag.LEAVING, Tag.IN, Tag.FROM, Tag.AT, Tag.OF, Tag.OUT, Tag.VIA, *BASEMENT_STATES)
# Styles of building whose names give their height.
_HEIGHTS = {"triple decker": 3, "ranch": 1, "rancher": 1, "rambler": 1}
UNABLE = ("unable", "cant", "cannot", "couldnt")
WORST_FIRST = ("fire", "smoke", "unknown", "clear")
ARE = "(BE|HAVE|FILLER|ALL|SAYS|WORD|STILL|DOUBT){0,4}"


def read_size_up(said: Statement) -> Iterator[Proposal]:
    if said.gave("report_360") or said.crew.inside or said.ordered:
        return
    found = described(said)
    built = found["stories"] or found["construction"]
    arriving = any(each.fields.get("status") == "on_scene" for each in said.read)
    occupied = found["occupancy"] and not said.has(Tag.ENTER)
    conditions = _showing(said, described=bool(built or arriving or occupied))
    built = built or found["lightweight"]
    if not (built or arriving) and said.has(*_AT_WORK):
        return
    if built or conditions or (occupied and arriving):
        sure = not _is_of_a_neighbour(said)
        yield propose("size_up", sure=sure, unit=said.unit, **found, conditions=conditions)


def described(said: Statement) -> dict[str, Any]:
    """What a size-up says of the building itself."""
    height = said.said("(N|SIZE) HALF? STORY|(N HALF|SIZE) CONSTRUCTION")
    construction, style = said.value(Tag.CONSTRUCTION), said.first(Tag.OCCUPANCY)
    by_style = _HEIGHTS.get(style.text) if style and said.has(*_SIGHTS) else None
    low = said.said("single STORY|STORY HALF")
    return {
        "lightweight": True if said.first(Tag.LIGHTWEIGHT) else None,
        "stories": int(height[0].value) if height else 1 if low else by_style,
        "construction": int(construction) if construction else None,
        "occupancy": said.value(Tag.OCCUPANCY),
    }


def _is_of_a_neighbour(said: Statement) -> bool:
    """The first building described is an exposure."""
    first = next(iter(said.all(Tag.STORY, Tag.CONSTRUCTION, Tag.SHOWING)), None)
    near = [*first.leading(), *first.trailing(3)] if first else []
    return any("exposure" in each.text or each.text == "next door" for each in near)


def _showing(said: Statement, *, described: bool) -> str | None:
    seen = [token for token in said.all(Tag.FIRE, Tag.SMOKE, Tag.INVOLVED) if token.asserted]
    if not described:
        seen = [
            token
            for token in seen
            if token.text.endswith(("involved", "engulfed"))
            or any(each.text in ("showing", "visible", "evident") for each in token.trailing(3))
        ]
    seen = [
        token for token in seen if token.previous.tag not in (Tag.FOR, Tag.WORD) or token.next.tag != Tag.WORD
    ]
    working = described and any(
        token.text.endswith("fire") and token.value == "working_incident" and token.asserted
        for token in said.tokens
    )
    if any(token.tag != Tag.SMOKE for token in seen):
        return "fire"
    if seen:
        return "smoke"
    return "fire" if working else "nothing" if said.first(Tag.NOTHING_SHOWING) else None


def read_360(said: Statement) -> Iterator[Proposal]:
    survey = next(iter(said.all(Tag.SURVEY)), None)
    if said.ordered or (
        survey is None and (said.crew.inside or said.has(Tag.ENTER, Tag.PRIMARY, Tag.SECONDARY))
    ):
        return
    if survey and survey.mood == "denied" and any(each.text in UNABLE for each in survey.leading(5)):
        yield propose("no_360", unit=said.unit)
        return
    floors = _floors(said)
    made = (
        survey is not None
        and survey.asserted
        and not any(each.tag in (Tag.FOR, Tag.WORD) for each in survey.leading(2))
    ) or bool(said.said("SURVEY BE? DONE"))
    found: dict[str, Any] = {"occupants": _occupants(said, surveyed=made)}
    if (
        made
        or "floors_charlie" in floors
        or said.has(Tag.NO_BASEMENT)
        or _tells_of_a_walkout(said)
        or (not said.unit and said.said("^PLACE BE? CLEAR$"))
    ):
        found |= floors | {"basement": _basement(said), "basement_entrance": _basement_entrance(said)}
    elif said.has(Tag.STORY, Tag.STATUS) or any(
        each.text.startswith(("patient", "pt")) for each in said.all(Tag.CIVILIAN)
    ):
        # It is a size-up, which has no field for the occupants.
        return
    given = any(value is not None for value in found.values())
    if given or (made and said.said("SURVEY BE? FILLER? DONE|DONE (WE|FILLER)? SURVEY")):
        yield propose("report_360", unit=said.unit, **found)


def _tells_of_a_walkout(said: Statement) -> bool:
    """A crew that goes "down the bilco", or finds it locked, has made no 360."""
    return any(
        token.previous.text not in ("down", "in", "through", "thru", "at")
        and not any(each.strange for each in (*token.leading(3), *token.trailing(3)))
        for token in said.all(Tag.WALKOUT)
    )


def _floors(said: Statement) -> dict[str, int]:
    floors: dict[str, int] = {}
    number, side = "(N|SIZE) HALF? STORY?", "(IN|AT|FROM)? PLACE"
    first = next(
        (
            token
            for token in said.tokens
            if token.tag in (Tag.N, Tag.SIZE) or (token.tag == Tag.PLACE and is_side(token))
        ),
        None,
    )
    side_first = first is not None and first.tag == Tag.PLACE
    for run in said.find(f"PLACE (BE|HAVE)? {number}" if side_first else f"{number} {side} (AND PLACE)?"):
        count = next(token for token in run if token.tag in (Tag.N, Tag.SIZE))
        for place in run:
            if (
                place.value in ("side alpha", "side charlie")
                and count.asserted
                and count.previous.tag != Tag.WITH
                and count.next.tag != Tag.PEOPLE
            ):
                floors.setdefault(f"floors_{place.value[5:]}", int(count.value))
    if not floors and (pair := said.said("SURVEY BE? DONE? N (OF|AND) N")):
        floors = {"floors_alpha": int(pair[-3].value), "floors_charlie": int(pair[-1].value)}
    if not floors and (height := said.said("(N|SIZE) HALF? STORY")) and said.has(Tag.SURVEY):
        floors["floors_alpha"] = int(height[0].value)
        if said.has(Tag.ALL_ROUND):
            floors["floors_charlie"] = floors["floors_alpha"]
    return floors


def _basement(said: Statement) -> str | None:
    states: set[str] = set()
    for place in said.all(Tag.PLACE, Tag.WALKOUT):
        if place.value == "basement" or (place.text == "walkout" and place.previous.tag == Tag.IN):
            states.update(_states(place))
    worst = next((state for state in WORST_FIRST if state in states), None)
    none = said.first(Tag.NO_BASEMENT)
    return worst or ("none" if none and none.next.tag not in (Tag.OPENING, Tag.WORD, Tag.FIRE) else None)


def _states(basement: Token) -> Iterator[str]:
    """What is said just after the word, or else before "in the basement"."""
    after = [
        token
        for token in basement.trailing(4)
        if token.tag not in (Tag.BE, Tag.HAVE, Tag.FILLER, Tag.WITH, Tag.CONDITION, Tag.WORD, Tag.DOUBT)
    ]
    before = list(basement.leading(6)) if basement.previous.tag in _LEADS_TO_THE_BASEMENT else []
    following = basement.after
    if following and basement.next.tag == Tag.EDGE and following.next.tag == Tag.EDGE:
        after = [following]
    own = after[:2] if after and after[0].tag == Tag.NOT else after[:1]
    for token in [each for each in own if each.tag in BASEMENT_STATES] or before:
        state = BASEMENT_STATES.get(token.tag)
        if token.tag == Tag.PLACE:
            break
        if state in ("fire", "smoke") and token.mood == "denied":
            yield (
                "clear"
                if Tag.SMOKE in (token.tag, token.previous.previous.tag, token.next.next.tag)
                else "unknown"
            )
        elif state:
            yield "unknown" if state == "clear" and token.mood not in ("", "hedged") else state
    if basement.mood == "denied" and not before:
        yield "unknown"


def _basement_entrance(said: Statement) -> bool | None:
    way = next(iter(said.all(Tag.WALKOUT)), None)
    if way:
        return way.mood != "denied"
    return False if next(said.find("NO_BASEMENT OPENING"), None) else None


def _is_an_occupant(held: list[Token]) -> bool:
    """Not a pet, nor someone who is "trapped in her driveway"."""
    where = next((each for each in held[-1].trailing(4) if each.tag in (*_INDOORS, Tag.YARD)), held[-1])
    parked = any(each.text in _IN_TRAFFIC for each in held[-1].trailing(4))
    return not (held[0].text.startswith(("dog", "cat", "pet")) or where.tag == Tag.YARD or parked)


def _occupants(said: Statement, *, surveyed: bool) -> str | None:
    who = "(CIVILIAN|ANYONE|ALL|PEOPLE)" if surveyed else Tag.CIVILIAN
    if surveyed and any(token.mood not in ("denied", "past") for token in said.all(Tag.TRAPPED)):
        return "trapped"
    if (held := said.said(f"{who} {ARE} TRAPPED")) and _is_an_occupant(held):
        return "trapped"
    doubtful = f"{who} {ARE} (MISSING|UNKNOWN|NOT ALL? OUT)|UNKNOWN (AT|IF)? CIVILIAN"
    if surveyed:
        doubtful += "|(UNKNOWN|cantconfirm|cannotconfirm|unabletoconfirm|no (word|info)) _? (CIVILIAN|ANYONE)"
        doubtful += "|(unknownif|unknownwhether|notsure|dontknow) IF? (CIVILIAN|ANYONE|anyone|anybody)"
    if any(run[0].mood != "asked" for run in said.find(doubtful)):
        return "unaccounted"
    for run in said.find(f"(ALL|ANYONE)? {who} {ARE} (ACCOUNTED|OUT)"):
        everyone = (
            surveyed
            or run[0].tag == Tag.ALL
            or (
                run[-1].tag == Tag.ACCOUNTED
                and run[0].previous.tag != Tag.N
                and run[0].text.startswith(("occupants", "residents"))
            )
        )
        if everyone and run[0].previous.tag != Tag.N:
            settled = all(token.mood in ("", "hearsay") for token in run) and not said.has(
                Tag.STILL, Tag.MISSING
            )
            return "accounted" if settled else "unaccounted" if surveyed else None
    return None
