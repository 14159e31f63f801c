"""Hazards, and the orders to evacuate or withdraw."""

from collections.abc import Iterator

from accountability.crews.state import Crews
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

# A hazard beside one of these has not happened.
FEARED = (
    "zone",
    "zones",
    "risk",
    "potential",
    "hazard",
    "danger",
    "imminent",
    "signs",
    "sign",
    "watch",
    "conditions",
    "pre",
    "near",
    "concern",
    "worried",
    "threat",
)


def read_hazard(said: Statement) -> Iterator[Proposal]:
    for token in said.all(Tag.HAZARD)[:3]:
        if token.mood in ("denied", "asked"):
            continue
        feared = any(each.text in FEARED for each in (*token.leading(3), token.next))
        near = (*token.leading(2), *token.trailing(4), *said.all(Tag.PLACE))
        place = next((each.value for each in near if each.tag == Tag.PLACE), None)
        if not feared:
            yield propose("hazard", sure=token.asserted, event=token.value, place=place)


def read_order(said: Statement) -> Iterator[Proposal]:
    order = next((token for token in said.tokens if _is_an_order(said, token)), None)
    if order is None:
        return
    sure = order.mood in ("", "ordered", "wanted", "hearsay") and not said.has(Tag.END)
    to = next(
        (each.value for each in order.trailing(6) if each.tag == Tag.PLACE and each.previous.tag == Tag.TO),
        None,
    )
    everyone = said.has(Tag.EVERYONE) or any(
        each.tag == Tag.ANYONE for each in (*order.leading(4), *order.trailing(4))
    )
    everyone = everyone or said.call.to_everyone or not said.unit
    own = said.unit == said.call.unit and not said.ordered
    if order.tag in (Tag.EVACUATE, Tag.EVACUATION) and (everyone or own):
        yield propose("evacuate", sure=sure and not any(each.tag == Tag.PLACE for each in order.trailing(1)))
    elif not everyone:
        yield propose("withdraw", sure=sure and not said.has(Tag.BE), units=[said.unit], to=to)
    elif order.text.startswith(("out", "get", "exit")) and not said.has(Tag.PLACE):
        yield propose("evacuate", sure=sure)
    else:
        yield from _withdrawal(said, order, to, sure=sure)


def _withdrawal(said: Statement, order: Token, to: str | None, *, sure: bool) -> Iterator[Proposal]:
    """Of everyone, or of those in the place that it is from."""
    source = next(
        (
            each.value
            for each in order.trailing(4)
            if each.tag == Tag.PLACE and each.previous.tag in (Tag.FROM, Tag.OF)
        ),
        None,
    )
    there = [crew.unit for crew in said.board[Crews].inside if source and crew.place == source]
    yield propose("withdraw", sure=sure, units=there or None, to=to)


def _is_an_order(said: Statement, token: Token) -> bool:
    if token.tag not in (Tag.EVACUATE, Tag.EVACUATION, Tag.WITHDRAW, Tag.OUT):
        return False
    if token.mood in ("denied", "asked"):
        return False
    near = (*token.leading(4), *token.trailing(4))
    if any(
        each.tag == Tag.CIVILIAN
        or each.value == "cancelled"
        or each.text in ("homes", "houses", "neighborhood")
        for each in near
    ):
        return False
    if token.tag == Tag.EVACUATION:
        return all(
            each.tag in (Tag.FILLER, Tag.EVACUATION, Tag.EVERYONE, Tag.DECLARE, Tag.OF, Tag.BUILDING)
            for each in near
        )
    if token.tag != Tag.OUT:
        return token.next.tag != Tag.DONE and not (token.next.tag == Tag.WITH and not said.ordered)
    # "Everybody out" is an order, "everybody is out" is not, and "get E12 out" is one for a crew.
    before = token.previous
    if before.tag in (Tag.EVERYONE, Tag.ANYONE):
        fetched = before.previous.tag in (Tag.ORDER, Tag.NEED) or before.previous.text == "pull"
        return fetched or (
            not said.unit
            and not said.has(Tag.SURVEY, Tag.SAYS, Tag.PAR, Tag.N, Tag.ACCOUNTED, Tag.CIVILIAN, Tag.STORY)
        )
    if before.tag in (Tag.UNIT, Tag.YOU) and (
        before.previous.tag in (Tag.ORDER, Tag.NEED) or before.previous.text == "pull"
    ):
        return before.tag == Tag.YOU or before.value == said.unit
    return (
        said.ordered
        and before.tag == Tag.EDGE
        and token.text.startswith(("exit", "out of"))
        and not said.has(Tag.N)
    )
