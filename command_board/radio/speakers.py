"""A place or a task that speaks for the crews that hold it, as in "Division 3 to Command"."""

from dataclasses import dataclass

from accountability.crews.places import level_of
from accountability.crews.state import Crews
from command_board.incident.command.organization import Organization
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from fireground.board import Board

_SUFFIXES = ("group", "division", "sector", "team", "crew", "company", "supervisor")
_SPEAKS = (
    Tag.HAVE,
    Tag.PAR,
    Tag.NEED,
    Tag.OUT,
    Tag.ENTER,
    Tag.LEAVING,
    Tag.WE,
    Tag.SAYS,
    Tag.COPY,
    Tag.MAYDAY,
)
_BEFORE_A_SPEAKER = (Tag.COMMAND, Tag.OFFICER, Tag.MAYDAY, Tag.URGENT, Tag.FILLER, Tag.TO, Tag.FROM)
_CALLED = (Tag.COMMAND, Tag.OFFICER)
# The opening of a line is no longer than this.
_REACH = 8


@dataclass(frozen=True)
class Speaker:
    place: str | None
    crews: tuple[str, ...]


def name_the_speaker(tokens: list[Token], board: Board) -> Speaker | None:
    """Makes the name a unit where one crew holds it, and otherwise a party to the call like any officer."""
    at = next((n for n, token in enumerate(tokens[:_REACH]) if token.tag not in _BEFORE_A_SPEAKER), None)
    if at is None or tokens[at].tag not in (Tag.PLACE, Tag.TASK, Tag.INSIDE):
        return None
    name = tokens[at]
    suffixed = name.next.text in _SUFFIXES
    last = name.next if suffixed else name
    if not (_is_called(name, last) or _reports(name, last)):
        return None
    if suffixed:
        del tokens[at + 1]
        name.end, name.after = last.end, last.after
        if last.after:
            last.after.before = name
    speaker = Speaker(name.value if name.tag == Tag.PLACE else None, _holders(name, board))
    name.tag, name.value = (Tag.UNIT, speaker.crews[0]) if len(speaker.crews) == 1 else (Tag.OFFICER, "")
    return speaker


def _is_called(name: Token, last: Token) -> bool:
    """It is one of the two parties to a call."""
    after, before = last.after, name.before
    if after and after.tag in (Tag.TO, Tag.FROM) and after.next.tag in _CALLED:
        return True
    if after and after.tag == Tag.COMMAND and last.next.tag == Tag.EDGE:
        return True
    if before and before.tag in (Tag.TO, Tag.FROM):
        return before.previous.tag in _CALLED and last.next.tag != Tag.UNIT
    return before is not None and before.tag in _CALLED and last.next.tag == Tag.EDGE and after is not None


def _reports(name: Token, last: Token) -> bool:
    """ "Attack is out" names a crew, where "the roof is open" and "attack is going well" do not."""
    if last.after is None or name.after_the:
        return False
    title = last is not name or "div" in name.text or name.value == "ric" or name.text.endswith("attack")
    verb = last.next.next if last.next.tag == Tag.BE else last.next
    if not title:
        return verb.tag == Tag.HAVE and verb.next.tag == Tag.PAR
    given = last.after.tag == Tag.UNIT or verb.tag in (Tag.UNIT, Tag.DONE, Tag.WILL)
    return not given and (verb.tag in (*_SPEAKS, Tag.EDGE) or name.value == "ric")


def _holders(name: Token, board: Board) -> tuple[str, ...]:
    crews = [crew for crew in board[Crews].named.values() if not crew.attached_to]
    if name.tag == Tag.INSIDE:
        return tuple(crew.unit for crew in crews if crew.inside)
    parts = board[Organization].parts
    groups = {key for key, part in parts.items() if part.place == name.value or key.startswith(name.text)}
    holders = [
        crew
        for crew in crews
        if name.value in (crew.task, level_of(crew.place)) or (crew.group or "").casefold() in groups
    ]
    return tuple(crew.unit for crew in [crew for crew in holders if crew.inside] or holders)
