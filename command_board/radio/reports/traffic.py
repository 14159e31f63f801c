"""Priority traffic, emergency buttons, safety messages and the talkgroup. They go with any other report."""

from collections.abc import Iterator

from command_board.radio.reports.evacuation import FEARED
from command_board.radio.reports.whereabouts import own_place
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token


def read(said: Statement) -> Iterator[Proposal]:
    urgent = said.first(Tag.URGENT)
    # Command's own emergency traffic has nobody to acknowledge it.
    if urgent and said.unit and not said.call.from_command and not said.has(Tag.IF):
        yield propose("priority_traffic", unit=said.unit, text=_after(said, urgent), place=own_place(said))
    if button := next((each for each in said.all(Tag.BUTTON) if each.mood != "denied"), None):
        talk = said.has(Tag.ACCIDENT, Tag.CLEAR, Tag.CANCEL, Tag.IF) or button.mood == "asked"
        yield propose("emergency_button", sure=not talk, unit=said.value(Tag.UNIT) or said.unit)
    if warning := said.first(Tag.SAFETY_MESSAGE):
        yield propose("safety_message", text=_after(said, warning))
    elif danger := next((each for each in said.tokens if _warns(each)), None):
        # It goes to everyone, so a crew's own warning waits for Command.
        text = said.words(said.tokens)
        yield propose("safety_message", sure=danger.certain and not said.unit and not said.read, text=text)
    if said.has(Tag.TALKGROUP) and (change := said.first(Tag.RESTRICT, Tag.UNRESTRICT)):
        yield propose("talkgroup", restricted=change.tag == Tag.RESTRICT)


def _warns(token: Token) -> bool:
    feared = token.tag == Tag.HAZARD and any(each.text in FEARED for each in (*token.leading(3), token.next))
    weak = token.tag == Tag.CONDITION and token.text.startswith(("hole", "sagging", "spongy", "soft", "weak"))
    return (feared or weak or token.tag in (Tag.WARNING, Tag.UTILITY_HAZARD)) and token.mood not in (
        "denied",
        "asked",
    )


def _after(said: Statement, token: Token) -> str | None:
    return said.line[token.end :].strip(" ,.:;!-") or None
