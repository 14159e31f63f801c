"""A unit's status and its staffing."""

from collections.abc import Iterator

from accountability.states.par import Pars
from command_board.radio.counts import head_count
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from resources.units.rules import Units

LEAVING = ("rehab", "cancelled", "released")


def read_arrival(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.gave("no_answer") or _is_shuttling(said):
        return
    given = [token for token in said.all(Tag.STATUS) if token.value not in LEAVING and _is_its_own(token)]
    if said.has(Tag.COMMAND, Tag.PACKAGE) or any(
        token.next.tag == Tag.BE or token.next.text == "location" for token in given
    ):
        # Whoever commands is saying where staging is.
        given = [
            token
            for token in given
            if token.value != "staged" or token.previous.tag in (Tag.UNIT, Tag.BE, Tag.LEVEL)
        ]
    status = next((token for token in reversed(given) if _is_so(said, token)), None)
    level = said.first(Tag.LEVEL)
    if status and not (said.crew.inside and (status.value != "on_scene" or "here" in status.text)):
        # "On arrival you're RIT" is said to a unit that is still on its way.
        told = status.next.tag in (Tag.YOU, Tag.SEND, Tag.ORDER) and status.text == "on arrival"
        sure = (not said.ordered or status.value == "staged") and not told
        if status.value == "dispatched" and status.next.tag == Tag.UNIT:
            # "Adding E54 to Division 2" dispatches nobody.
            if said.unit in said.board[Units].named:
                return
            sure = sure and status.certain and not said.has(Tag.PLACE, Tag.TASK)
        yield propose("status", sure=sure, unit=said.unit, status=status.value, staffing=_staffing(said))
    elif level and not given and not said.crew.inside and not said.has(Tag.TAKE_COMMAND, Tag.OFFICER):
        yield propose("status", unit=said.unit, status="staged", staffing=_staffing(said))
    elif (
        said.said("^UNIT? (BE|HAVE)? (WITH N PEOPLE?|N PEOPLE)$")
        and not said.crew.inside
        and not said.ordered
    ):
        known = said.board[Units].named.get(said.unit)
        if not _answers_a_roll(said):
            yield propose(
                "status",
                unit=said.unit,
                status=known.status if known else "responding",
                staffing=_staffing(said),
            )


def _is_shuttling(said: Statement) -> bool:
    """A tanker that is "en route" to fill, or "returning" full, is still at this incident."""
    return any(each.kind == "tanker" for each in said.read)


def _is_so(said: Statement, status: Token) -> bool:
    """ "Put Tower 3 on scene" asks that it be written down."""
    leaving = (
        status.value == "responding" and status.mood == "future" and not said.has(Tag.IF, Tag.SOON, Tag.TIME)
    )
    logged = status.mood == "ordered" and (said.tokens[0].text == "put" or status.value == "dispatched")
    return (status.asserted or leaving or logged) and status.next.tag != Tag.SOON


def _answers_a_roll(said: Statement) -> bool:
    roll = said.board[Pars].open
    return roll is not None and said.unit in roll.rows


def _is_its_own(status: Token) -> bool:
    """Not "police on scene", "holding the fire" or "establishing staging"."""
    owner = next((token for token in status.leading(4) if token.tag not in (Tag.BE, Tag.FILLER)), None)
    if owner and (
        owner.tag in (Tag.CIVILIAN, Tag.APPARATUS, Tag.TAKE_COMMAND, Tag.ANYONE)
        or (owner.tag == Tag.WORD and owner.previous.tag not in (Tag.UNIT, Tag.YOU))
    ):
        return False
    return not (status.value == "staged" and status.next.tag in (Tag.FIRE, Tag.WE, Tag.DONE))


def _staffing(said: Statement) -> int | None:
    """The count that comes before any word of going in."""
    end = next(
        (n for n, token in enumerate(said.tokens) if token.tag in (Tag.ENTER, Tag.INSIDE, Tag.SURVEY)), None
    )
    # The two-out is a task, whatever the crew's size.
    own = (token for token in said.tokens[:end] if (token.text, token.next.text) != ("2", "out"))
    return 1 if said.has(Tag.DRIVER_ONLY) else head_count(own)


def read_departure(said: Statement) -> Iterator[Proposal]:
    """Rehab, cancelled or released. With people inside these raise an alarm, and lower no count."""
    if not said.unit or said.has(Tag.MAYDAY) or _is_shuttling(said):
        return
    given = [each for each in said.all(Tag.STATUS) if each.value in LEAVING and _is_its_own(each)]
    # A unit that is cancelled and returning never came.
    status = next((each for each in given if each.value == "cancelled"), given[-1] if given else None)
    if status and status.mood not in ("denied", "asked"):
        on_scene = status.text == "available" and (
            said.gave("status") or status.next.tag == Tag.FOR or said.gave("exit")
        )
        # In some cities a company "in service with" a line is at work.
        if not on_scene and not (status.text == "in service" and status.next.tag == Tag.WITH and said.read):
            sent = status.mood == "wanted" and said.tokens[0].text == "send"
            sure = status.mood in ("", "ordered") or sent
            sure = sure and not ((said.ordered or sent) and said.crew.inside)
            yield propose("status", sure=sure, unit=said.unit, status=status.value)
    elif run := next(said.find("^(YOU WORD|FILLER|AND){0,3} CANCEL UNIT|^UNIT? (YOU WORD)? CANCEL$"), None):
        if (
            said.tokens[-1].tag in (Tag.UNIT, Tag.CANCEL)
            and run[0].mood != "asked"
            and not said.has(Tag.QUERY)
        ):
            yield propose("status", unit=said.unit, status="cancelled")
    elif said.said("^UNIT? BE? CLEAR$") and not said.crew.inside:
        yield propose("status", sure=not said.ordered, unit=said.unit, status="released")
