"""Requests to dispatch."""

from collections.abc import Iterator
from itertools import takewhile

from command_board.incident.command.rules import Command
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

ASKS = (Tag.REQUEST, Tag.SPECIAL_CALL, Tag.NEED, Tag.ORDER)
_DECIDED = (
    "(WE|COMMAND)? BE? (will|gonna|goingtobe|goingtogo|goingtomake) (BE|REQUEST|MOVING|TO|WE|making)* PACKAGE"
)
_NAMED_ALONE = f"(MOVING|TO|WE|BE|making|box)* PACKAGE|{_DECIDED}"


def read(said: Statement) -> Iterator[Proposal]:
    # What a crew asks of Command is a need in its CAN report. Command decides what to ask of dispatch.
    commands = (
        not said.unit
        or said.call.to_dispatch
        or said.call.from_command
        or said.unit == said.board[Command].unit
    )
    if said.ordered or any(said.find("(WITHDRAW|CANCEL) (WE|FILLER)? request")):
        return
    asked = said.has(*ASKS)
    packages = [token for token in said.all(Tag.PACKAGE) if _is_wanted(token)]
    for package in packages:
        bare = (
            said.call.to_dispatch
            or said.fits(package, _NAMED_ALONE)
            or all(
                token.tag in (Tag.PACKAGE, Tag.FILLER, Tag.N, Tag.CIVILIAN, Tag.FOR, Tag.AND, Tag.COMMAND)
                for token in takewhile(
                    lambda each: each.value != "staged" or each.text == "staged", said.tokens
                )
            )
        )
        if (asked or bare or _is_sent_for(package)) and not _is_spoken_of(package):
            patients = (
                next(said.find("N WORD? CIVILIAN"), None) if package.value == "ems_task_force" else None
            )
            decided = said.fits(package, _DECIDED) and not said.has(Tag.IF, Tag.DOUBT, Tag.SOON)
            sure = (decided or package.mood not in ("future", "doubted")) and not (
                said.crew.inside and not commands
            )
            yield propose(
                "request",
                sure=sure,
                package=package.value,
                patients=int(patients[0].value) if patients else None,
            )
    if (asked or (said.said("MORE APPARATUS") and commands)) and (needs := _needs(said)):
        sure = (
            commands or said.has(Tag.SPECIAL_CALL) or (said.has(Tag.REQUEST) and not said.crew.inside)
        ) and not said.has(Tag.DOUBT, Tag.IF)
        yield propose("request", sure=sure, package="special_call", needs=needs)


def _is_sent_for(package: Token) -> bool:
    """As in "get hazmat rolling" and "have the RID respond"."""
    verb = next((each for each in package.leading(3) if each.tag != Tag.FILLER), package)
    bids = verb.tag in ASKS or (verb.text == "have" and verb.previous.tag != Tag.WE)
    return bids and package.next.value == "responding"


def _is_spoken_of(package: Token) -> bool:
    """As in "second alarm units" and "the RID is responding"."""
    if _is_sent_for(package) or (
        package.next.text in ("stage", "staging") and package.previous.tag == Tag.REQUEST
    ):
        return False
    after = package.next.next if package.next.tag == Tag.BE else package.next
    return package.next.tag == Tag.MEASURE or after.tag in (Tag.STATUS, Tag.HAVE)


def _is_wanted(token: Token) -> bool:
    if token.mood == "asked":
        return any(each.tag in ASKS for each in token.leading(4))
    return token.mood != "denied"


def _needs(said: Statement) -> dict[str, int]:
    needs: dict[str, int] = {}
    start = next((token.start for token in said.all(*ASKS, Tag.MORE)), 0)
    for token in said.tokens:
        kind = (
            token.value
            if token.tag == Tag.APPARATUS
            else {"ladder": "truck", "chief": "chief"}.get(token.text)
        )
        if not kind or token.start < start or not _is_wanted(token):
            continue
        number = next((each for each in token.leading(3) if each.tag not in (Tag.MORE, Tag.WORD)), None)
        if token.tag != Tag.APPARATUS and not (
            (number and (number.tag == Tag.N or number.text in ("a", "an"))) or token.previous.tag == Tag.MORE
        ):
            continue
        placed = said.has(Tag.PLACE, Tag.ROOM, Tag.YARD) or token.next.tag == Tag.TO
        if token.text == "ladder" and placed and not said.call.to_dispatch:
            continue
        count = int(number.value) if number and number.tag == Tag.N else 1
        if (
            kind == "medic"
            and any(each.text == "least" for each in token.leading(3))
            and "ambulance" in needs
        ):
            needs["ambulance"] -= count
        needs[kind] = needs.get(kind, 0) + count
    return {kind: count for kind, count in needs.items() if count > 0}
