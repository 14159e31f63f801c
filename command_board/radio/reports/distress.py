"""A call for help without the word MAYDAY. It is only offered, so a doubt is settled towards offering it."""

from accountability.crews.state import Crews
from command_board.radio.reports.pleas import pleads
from command_board.radio.reports.trouble import has_a_sign_of_trouble, is_a_name, is_indoors
from command_board.radio.statements import Statement
from command_board.radio.tags import Tag
from command_board.radio.tokens import EDGE, Token
from resources.units.rules import ON_THE_WAY, Units

# "The gas is cut off" and "a victim is not breathing" are no firefighter's trouble.
NO_FIREFIGHTER = (Tag.CIVILIAN, Tag.FIRE, Tag.SMOKE, Tag.BENCHMARK, Tag.MEASURE, Tag.SURVEY)
AID = ("rescue", "medic", "ambulance")
SERVICES = ("gas", "power", "electric", "water", "utilities", "propane")
_HELD_UP = ("caught", "jammed", "hung up", "turned around")
_ROAD = ("traffic", "road", "street", "train", "crossing", "detour", "highway")
_AFTER_A_LOST_CREW = (Tag.EDGE, Tag.PLACE, Tag.ROOM, Tag.IN, Tag.AT, Tag.AND, Tag.PEOPLE, Tag.N)


def calls_for_help(said: Statement, unit: str | None) -> bool:
    """The one check that every line gets, before it is parsed and whoever speaks."""
    delays = _delays(said, unit)
    if delays or any(token.routine for token in said.tokens):
        said = said.narrowed([token for token in said.tokens if not (token.routine or token in delays)])
    if said.has(Tag.DISTRESS) or any(_is_a_firefighters(said, each) for each in said.all(Tag.PERIL)):
        return True
    if said.has(Tag.TRAPPED, Tag.MISSING) and not said.has(Tag.CIVILIAN, Tag.SURVEY, Tag.STORY):
        return bool(unit) or _is_of_ours(said)
    inside = bool(said.board[Crews].of(unit or "").inside) or bool(said.call.crews)
    if pleads(said) or has_a_sign_of_trouble(said, inside=inside):
        return True
    if _someone_is_lost(said) and (inside or _is_of_ours(said)):
        return True
    return inside and (_wants_aid(said) or _tells_of_a_collapse(said))


def _is_of_ours(said: Statement) -> bool:
    return said.call.by_role or any(
        each.tag in (Tag.WE, Tag.PEOPLE) or each.rank or "member" in each.classes or is_a_name(said, each)
        for each in said.tokens
    )


def _delays(said: Statement, unit: str | None) -> list[Token]:
    """A unit on its way is "stuck behind a train" or "caught in traffic"."""
    named = said.board[Units].named.get(unit or "")
    if named is None or named.status not in ON_THE_WAY or is_indoors(said):
        return []
    on_the_road = any(each.text.removesuffix("s") in _ROAD for each in said.tokens)
    return [each for each in said.tokens if each.text == "stuck" or (on_the_road and each.text in _HELD_UP)]


def _is_a_firefighters(said: Statement, peril: Token) -> bool:
    for token in peril.leading(6):
        if token.tag in NO_FIREFIGHTER or token.text in SERVICES or _is_a_fixture(token, peril):
            return False
        if token.tag in (Tag.WE, Tag.PEOPLE, Tag.UNIT):
            break
    else:
        # "One victim, unconscious".
        if peril.previous.tag == Tag.EDGE and peril.before and said.has(Tag.CIVILIAN):
            return False
    what = peril.next.next if peril.next.tag == Tag.FOR else peril.next
    return peril.previous.tag != Tag.NOT and what.tag not in NO_FIREFIGHTER and what.text not in SERVICES


def _is_a_fixture(subject: Token, peril: Token) -> bool:
    """As in "the chimney fell over", but not "the chimney fell on Lee"."""
    hits = any(each.text in ("on", "onto") and not each.next.after_the for each in peril.trailing(3))
    return peril.text == "fell" and "work" in subject.classes and not hits


def _tells_of_a_collapse(said: Statement) -> bool:
    """What fell may be the floor under the crew, or one of its members."""
    return not said.ordered and any(
        token.value == "collapse" and token.asserted and token.text != "collapse"
        for token in said.all(Tag.HAZARD)
    )


def _someone_is_lost(said: Statement) -> bool:
    """ "Jones lost floor 4" and "lost a man", but not "lost water"."""
    for word in said.all(Tag.NOT):
        what = next((each for each in word.trailing(3) if each.tag not in (Tag.FILLER, Tag.WE)), EDGE)
        if word.text == "lost" and what.tag in _AFTER_A_LOST_CREW:
            return what.next.tag != Tag.MEASURE
    return False


def _wants_aid(said: Statement) -> bool:
    """The RIC, or with no civilian in the line a rescue, a medic or air."""
    asked = said.find("(NEED|REQUEST|ORDER) (WE|FILLER|IN){0,2} (TASK|APPARATUS|WORD)")
    # In "no needs, air is good" the need ends with its clause.
    asked = (run for run in asked if run[0].previous.tag != Tag.NOT or run[0].next.tag != Tag.EDGE)
    wants = [run[-1] for run in asked if run[-1].mood != "denied" and not said.ordered]
    for_its_own = not said.has(Tag.CIVILIAN, Tag.OUT, Tag.LEAVING)
    return any(
        want.value == "ric" or (for_its_own and (want.value in AID or "aid" in want.classes))
        for want in wants
    )
